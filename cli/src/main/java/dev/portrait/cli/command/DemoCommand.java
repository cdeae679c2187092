package dev.portrait.cli.command;

import dev.portrait.cli.demo.SyntheticShop;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.TableKind;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.run.Home;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;

/** Runs everything on a made-up shop. */
@Command(
    name = "demo",
    description = "Make a small synthetic shop, run everything on it, and show a profile.")
public final class DemoCommand implements Action {
  @Override
  public void run(Session session) throws IOException {
    Terminal terminal = session.terminal();
    Home home = session.writableHome();
    Path log = new Path(home.path(), "demo/behavior_log.csv");
    OutputFile.writeText(session, Optional.of(log.toString()), SyntheticShop::writeBehavior);
    terminal.printf(
        "This shop is synthetic: %,d made-up users in groups of taste. Its log is %s\n",
        SyntheticShop.USERS, Folders.display(log));
    terminal.out().flush();

    Inputs inputs =
        new Inputs(
            session.folders(),
            session.settings(),
            Map.of(InputKind.BEHAVIOR, List.of(log.toString())),
            Optional.empty());
    RunCommand.execute(
        session, inputs, false, Optional.of(home.newId(Home.DEMO_PREFIX)), new PublishOptions());

    String user = SyntheticShop.user(1);
    terminal.printf(
        "\nRead back from HBase, the profile of a user who was made to like %s:",
        SyntheticShop.tasteOf(1));
    RowFormats.print(
        terminal,
        new RowStore(session.schema(), TableKind.PROFILE)
            .get(user)
            .orElseThrow(() -> new NegativeAnswer("user " + user + " has no profile")));
    boolean usualHome = home.path().equals(session.folders().resolve(Session.DEFAULT_HOME));
    String homeOption = usualHome ? "" : " --home '" + Folders.display(home.path()) + "'";
    String program = System.getProperty("dev.portrait.program", "portrait");
    terminal.println(
        "\n_fav is what the user did most; _top is what ALS expects them to like. Try next:");
    for (String next :
        List.of(
            "get " + SyntheticShop.user(2),
            "export --format csv",
            "stats --behavior your_log.csv",
            "run --behavior your_log.csv")) {
      terminal.println("  " + program + " " + next + homeOption);
    }
  }
}
