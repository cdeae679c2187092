package dev.portrait.cli;

import dev.portrait.cli.session.LibraryLog;
import dev.portrait.cli.session.Terminal;
import dev.portrait.jobs.warehouse.internal.ParquetLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * The training run for the launcher's archive of classes: whatever it loads, later commands find
 * there. Its one argument is a scratch folder.
 */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Terminal terminal = Terminal.standard();
    LibraryLog.capture();
    Path folder = Path.of(args[0]);
    Path home = folder.resolve("home");
    String where = "--home=" + home;
    int code =
        Portrait.run(new Configuration(), terminal, "demo", where, "-Dportrait.als.iterations=1");

    Path parquet = folder.resolve("log.parquet");
    ParquetLog.convert(
        Files.writeString(
            folder.resolve("log.csv"),
            "user,time_stamp,btag,cate,brand\n" + "1,1500000000,pv,2,3\n".repeat(100)),
        parquet);
    code |= Portrait.run(new Configuration(), terminal, "score", where, "--behavior=" + parquet);

    // Nobody listens there, but the attempt loads the client.
    Files.createDirectories(CommandProtocol.folder(home));
    Files.createFile(CommandProtocol.socket(home));
    var unused = CommandClient.ask(List.of("get", where));
    System.exit(code | Portrait.run(new Configuration(), terminal, "--help"));
  }
}
