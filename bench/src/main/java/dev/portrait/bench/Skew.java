package dev.portrait.bench;

import java.io.IOException;
import java.io.Writer;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** The two keys that break a naive job: a crawler, and a category that everyone visits. */
@Command(
    name = "skew",
    description =
        "A log in which one user has 20 million events and one category has every user, in a 4 GB heap.")
final class Skew implements Callable<Integer> {
  private static final long CRAWLER_EVENTS = 20_000_000;
  private static final int USERS = 1_141_729;

  @ParentCommand Bench bench;

  @Override
  public Integer call() throws IOException {
    bench.mainJob("Skewed log", bench.input("skew.csv", Skew::write)).print();
    return 0;
  }

  private static void write(Writer out) throws IOException {
    new LogGenerator(10_000_000, 1).write(out);
    for (int user = 0; user <= USERS; user++) {
      out.write(user + "," + LogGenerator.START + ",pv,1,1\n");
    }
    SplittableRandom random = new SplittableRandom(2);
    for (long event = 1; event < CRAWLER_EVENTS; event++) {
      out.write(
          "0,"
              + (LogGenerator.START + event / 11)
              + ",pv,"
              + (1 + random.nextInt(LogGenerator.CATEGORIES))
              + ","
              + (1 + random.nextInt(LogGenerator.BRANDS))
              + "\n");
    }
  }
}
