package dev.portrait.jobs.engine;

import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;

/** A path that a driver hands to its tasks through the job's configuration. */
public record JobPath(String name) {
  /** As a URI, in which nothing looks like one of Hadoop's {@code ${variables}}. */
  public void set(Job job, Path path) {
    job.getConfiguration().set("dev.portrait." + name, path.toUri().toASCIIString());
  }

  public Path get(JobContext job) {
    return new Path(URI.create(job.getConfiguration().get("dev.portrait." + name)));
  }
}
