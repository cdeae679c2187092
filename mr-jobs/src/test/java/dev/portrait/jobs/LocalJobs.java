package dev.portrait.jobs;

import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.LocalMapReduce;
import dev.portrait.jobs.engine.NioFileSystem;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A home in a temporary folder, with Hadoop's in-process runner and no server. */
public final class LocalJobs implements Progress {
  public final List<String> notes = new CopyOnWriteArrayList<>();
  public final List<String> started = new CopyOnWriteArrayList<>();
  public final Folders folders;
  public final Engine engine;
  public final Home home;
  public final Chain chain;

  /** What a {@link Step} does. */
  public interface Body {
    void run(StageContext context) throws IOException;
  }

  /** A stage whose work the test supplies. */
  public record Step(String name, List<String> needs, SortedMap<String, String> recipe, Body body)
      implements Stage {
    public static Step of(String name, String setting, String... needs) {
      return new Step(name, List.of(needs), new TreeMap<>(Map.of("setting", setting)), stage -> {});
    }

    public Step doing(Body work) {
      return new Step(name, needs, recipe, work);
    }

    @Override
    public void run(StageContext context) throws IOException {
      body.run(context);
    }
  }

  public LocalJobs(java.nio.file.Path folder) throws IOException {
    this(folder, Map.of());
  }

  public LocalJobs(java.nio.file.Path folder, Map<String, String> settings) throws IOException {
    Configuration conf = new org.apache.hadoop.mapred.JobConf();
    settings.forEach(conf::set);
    NioFileSystem.install(conf);
    LocalMapReduce.configure(conf, folder.resolve("scratch"));
    folders = new Folders(conf);
    engine = new Engine(conf, new Settings(conf));
    home = new Home(folders, folders.resolve(folder.resolve("home").toString()));
    chain = new Chain(engine, home, this);
  }

  public Path path(String name) {
    return new Path(home.path(), name);
  }

  @Override
  public Bar start(String stage) {
    started.add(stage);
    return new Bar() {
      @Override
      public void advance(double fraction) {}

      @Override
      public void end(String outcome) {}
    };
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }
}
