package dev.portrait.jobs.input;

import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;

/** The users whose rows a job leaves out, known by the digests of their ids. */
public record ForgottenList(Set<String> digests) {
  private static final JobPath FOLDER = new JobPath("forgotten");

  /** Lets the job's tasks call {@link #of(JobContext)}. */
  public static void applyTo(Job job, RunFolder run) {
    FOLDER.set(job, run.forgotten());
  }

  public static ForgottenList of(JobContext job) throws IOException {
    return read(new Folders(job.getConfiguration()), FOLDER.get(job));
  }

  public static ForgottenList of(RunFolder run) throws IOException {
    return read(run.folders(), run.forgotten());
  }

  public static ForgottenList of(Home home) throws IOException {
    return read(home.folders(), Home.forgotten(home.path()));
  }

  private static ForgottenList read(Folders folders, Path folder) throws IOException {
    return new ForgottenList(
        folders.list(folder, "").stream()
            .map(file -> file.getPath().getName())
            .collect(Collectors.toSet()));
  }

  public boolean contains(Text user) {
    return !digests.isEmpty()
        && digests.contains(ForgottenUsers.digest(user.getBytes(), user.getLength()));
  }
}
