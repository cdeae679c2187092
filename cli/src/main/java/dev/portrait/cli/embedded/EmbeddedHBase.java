package dev.portrait.cli.embedded;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** A home's HBase, run by this process or by another. */
public final class EmbeddedHBase implements Closeable {
  private final SharedService service;

  private EmbeddedHBase(SharedService service) {
    this.service = service;
  }

  /**
   * Starts or attaches to the HBase in {@code folder}.
   *
   * @param mustOwn wait until this process can run it, and never attach
   */
  public static EmbeddedHBase open(
      Configuration conf, Path folder, boolean mustOwn, Consumer<String> notes) throws IOException {
    return new EmbeddedHBase(
        SharedService.open(
            "HBase", folder, mustOwn, notes, port -> HBaseServers.start(conf, folder, port)));
  }

  /** The client's site file, which exists while HBase is up. */
  public static Path siteFile(Path folder) {
    return HBaseServers.siteFile(folder);
  }

  /** Points a client's configuration at this HBase. */
  public void configure(Configuration client) {
    HBaseServers.clientKeys(service.port()).forEach(client::set);
  }

  /** Completes with the reason if this process runs the server, and that gives up. */
  public CompletionStage<String> failure() {
    return service.failure();
  }

  @Override
  public void close() throws IOException {
    service.close();
  }
}
