package dev.portrait.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Ad recall for many users from a large catalogue. */
@Command(
    name = "recall",
    description = "A whole run on a log and a catalogue of ads, in a 4 GB heap.")
final class AdRecall implements Callable<Integer> {
  private static final int EVENTS_PER_USER = 30;
  private static final Zipf CATEGORY = new Zipf(LogGenerator.CATEGORIES, 12, 1.05);
  private static final Zipf BRAND = new Zipf(100_000, 90, 1.235);

  @ParentCommand Bench bench;

  @Option(names = "--users", description = "Users in the log (default: 100000).")
  int users = 100_000;

  @Option(names = "--ads", description = "Ads in the catalogue (default: 850000).")
  int ads = 850_000;

  @Override
  public Integer call() throws IOException {
    Path log = bench.input("recall-log-" + users + ".csv", this::writeLog);
    Path catalogue = bench.input("ads-" + ads + ".csv", this::writeAds);
    Bench.portrait(
            "Ad recall for " + users + " users from " + ads + " ads",
            "4g",
            bench.fresh("home"),
            List.of("run", "--behavior", log.toString(), "--ads", catalogue.toString()))
        .print();
    return 0;
  }

  private static String categoryAndBrand(SplittableRandom random) {
    return CATEGORY.at(random.nextDouble()) + "," + BRAND.at(random.nextDouble()) + "\n";
  }

  private void writeLog(Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    out.write("user,time_stamp,btag,cate,brand\n");
    for (long event = 0; event < (long) users * EVENTS_PER_USER; event++) {
      out.write(
          event % users
              + ","
              + (LogGenerator.START + event)
              + (random.nextInt(20) == 0 ? ",buy," : ",pv,")
              + categoryAndBrand(random));
    }
  }

  private void writeAds(Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(6);
    out.write("adgroup_id,cate_id,brand\n");
    for (int ad = 1; ad <= ads; ad++) {
      out.write(ad + "," + categoryAndBrand(random));
    }
  }
}
