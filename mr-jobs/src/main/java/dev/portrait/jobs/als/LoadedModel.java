package dev.portrait.jobs.als;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.settings.Model;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.ItemIndex;
import dev.portrait.tags.rank.TopSearch;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.hadoop.mapreduce.JobContext;

/** A whole model in memory, shared by the tasks of one JVM. */
public record LoadedModel(
    Model model,
    IdTable users,
    IdTable items,
    Factors userFactors,
    Factors itemFactors,
    Supplier<ItemIndex> index) {
  static final JobPath PATH = new JobPath("model");

  /** The files of the model that {@link ModelFiles#runWith} gave the job. */
  public static ModelFiles files(JobContext job) {
    return new ModelFiles(new Folders(job.getConfiguration()), PATH.get(job));
  }

  public static LoadedModel of(JobContext job) throws IOException {
    return SharedLoads.get(job, LoadedModel.class, () -> from(files(job)));
  }

  private static LoadedModel from(ModelFiles files) throws IOException {
    ModelFiles.Description description = files.describe();
    Factors items = files.itemFactors(description);
    return new LoadedModel(
        Model.named(description.model()),
        files.users(),
        files.items(),
        files.userFactors(description),
        items,
        com.google.common.base.Suppliers.memoize(() -> new ItemIndex(items)));
  }

  /** A search over the items, for one thread. */
  public TopSearch search() {
    return new TopSearch(index.get(), Kernels.fastest());
  }

  public float predict(int user, int item) {
    return Kernels.fastest()
        .dot(
            userFactors.values(),
            userFactors.offset(user),
            itemFactors.values(),
            itemFactors.offset(item),
            itemFactors.width());
  }

  /** An id's index in one of the dictionaries, or -1. */
  public static int indexOf(IdTable dictionary, String id) {
    byte[] bytes = id.getBytes(UTF_8);
    return dictionary.indexOf(bytes, 0, bytes.length);
  }
}
