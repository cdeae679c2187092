package dev.portrait.jobs.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.run.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;

/**
 * Which kept rows a job reads.
 *
 * @param segments for each, the URIs of its parts; a user's hash says which part has their rows
 * @param files by number, the first millisecond whose rows count and the one after the last
 * @param guests whether rows without a user are wanted
 */
public record KeptPlan(
    InputKind kind, List<List<String>> segments, Map<Integer, long[]> files, boolean guests) {
  /** Set where the reducers merge the segments themselves, and mappers bring only aliases' rows. */
  public static final String MERGED = "dev.portrait.kept.merged";

  private static final JobPath PATH = new JobPath("kept.plan");

  public void applyTo(Job job, Path file) throws IOException {
    Json.write(new Folders(job.getConfiguration()), file, this);
    PATH.set(job, file);
  }

  public static KeptPlan of(JobContext job) throws IOException {
    return Json.parse(
        new String(new Folders(job.getConfiguration()).read(PATH.get(job)), UTF_8), KeptPlan.class);
  }

  public static boolean isMerged(Configuration conf) {
    return conf.getBoolean(MERGED, false);
  }
}
