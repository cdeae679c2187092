package dev.portrait.jobs.plan;

import dev.portrait.hbase.Schema;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.Stage;
import java.io.IOException;
import java.util.List;

/** The stages that compute profile tags. */
public final class TagPlan {
  /** Reaches HBase, starting the embedded one if need be. */
  public interface HBaseSupplier {
    Schema get() throws IOException;
  }

  /**
   * What tag stages need beside their inputs.
   *
   * @param refit find new cluster centres in place of the saved ones
   */
  public record Context(Home home, HBaseSupplier hbase, Progress progress, boolean refit) {}

  private TagPlan() {}

  public static List<Stage> of(Inputs inputs, Context context) throws IOException {
    return List.of();
  }
}
