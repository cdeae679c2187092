package dev.portrait.stream;

import dev.portrait.ingest.InputException;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.HBaseConfiguration;

/**
 * The consumer by itself, for a configured Kafka and HBase: {@code [--drain] [-Dkey=value…]}. Site
 * files are read from the class path. {@code portrait consume} is the same loop.
 */
public final class ConsumerMain {
  private ConsumerMain() {}

  public static void main(String[] args) {
    CountDownLatch ended = new CountDownLatch(1);
    int code = 0;
    try {
      run(args, ended);
    } catch (UsageException | InputException | IOException e) {
      System.err.println("portrait: " + e.getMessage());
      code = e instanceof IOException ? 1 : 2;
    } finally {
      ended.countDown();
    }
    System.exit(code);
  }

  private static void run(String[] args, CountDownLatch ended) throws IOException {
    Configuration conf = HBaseConfiguration.create();
    conf.addResource("portrait-site.xml");
    for (String arg : args) {
      if (arg.matches("-D[^=]+=.*")) {
        conf.set(arg.substring(2, arg.indexOf('=')), arg.substring(arg.indexOf('=') + 1));
      } else if (!arg.equals("--drain")) {
        throw new UsageException("the consumer takes --drain and -Dkey=value, not " + arg);
      }
    }
    Settings settings = Settings.checked(conf);
    if (settings.get(LiveKeys.BROKERS).isEmpty()) {
      throw new UsageException(
          "set "
              + LiveKeys.BROKERS.key()
              + "; only `portrait consume` can start a broker of its own");
    }
    ConsumerMetrics metrics = new ConsumerMetrics();
    Consumer<String> notes = System.err::println;
    LiveConsumer consumer =
        new LiveConsumer(
            new KafkaAccess(settings.get(LiveKeys.BROKERS), settings), conf, metrics, notes);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(consumer, ended), "stop-consumer"));
    try (MetricsServer server = new MetricsServer(settings, metrics, notes)) {
      consumer.run(List.of(args).contains("--drain"));
    }
    System.out.println(metrics.summary());
  }

  private static void stop(LiveConsumer consumer, CountDownLatch ended) {
    consumer.stop();
    try {
      ended.await(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
