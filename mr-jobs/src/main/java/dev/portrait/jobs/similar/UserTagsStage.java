package dev.portrait.jobs.similar;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.UserTags;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;

/**
 * Copies the tags that users have put on products from HBase into the run, as a {@code
 * SequenceFile<Text, Text>} of each product and its tags, joined by {@code |}, once for each user.
 *
 * @param version of the tags when the run was planned
 */
public record UserTagsStage(UserTags tags, String version) implements Stage {
  static final String NAME = "user-tags";

  /** Empty if no user has ever given a tag. */
  public static Optional<UserTagsStage> of(Schema schema) throws IOException {
    UserTags tags = new UserTags(schema);
    return tags.version().map(version -> new UserTagsStage(tags, version));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> needs() {
    return List.of();
  }

  @Override
  public SortedMap<String, String> recipe() {
    return new TreeMap<>(Map.of("version", version));
  }

  @Override
  public void run(StageContext context) throws IOException {
    AtomicLong count = new AtomicLong();
    try (SequenceFile.Writer out =
        context
            .folders()
            .writeSequence(new Path(context.output(), "part-0"), Text.class, Text.class)) {
      tags.forEach(
          (product, given) -> {
            StringBuilder field = new StringBuilder();
            given.forEach(
                (tag, users) -> {
                  field.append((tag + "|").repeat(users));
                  count.addAndGet(users);
                });
            out.append(new Text(product), new Text(field.toString()));
          });
    }
    context.reportCount("tags", count.get());
  }

  /** Each product's field of tags; none if the run has no such stage. */
  static Map<String, String> read(Folders folders, Path run) throws IOException {
    Map<String, String> fields = new HashMap<>();
    folders.forEachRecord(
        new Path(run, NAME),
        new Text(),
        new Text(),
        (product, tags) -> fields.put(product.toString(), tags.toString()));
    return fields;
  }
}
