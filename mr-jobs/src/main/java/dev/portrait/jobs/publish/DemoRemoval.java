package dev.portrait.jobs.publish;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.PublishedTag;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.hbase.demo.internal.DemoRows;
import dev.portrait.jobs.demo.internal.DemoRuns;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.evaluate.SavedQuality;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.tag.Centres;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Removes what the demo has left, as part of publishing a shop's own data. The publish log forgets
 * the demo last, so the next publish finishes a removal that was interrupted.
 */
record DemoRemoval(Home home, DemoRuns demoRuns, DemoRows rows) {
  static final String NOTE =
      "removed the demo's made-up users, products, ads, rankings and tags, as this is your own data; "
          + "`portrait demo --home DIR` shows it again in another home";

  /** Empty if the run is the demo's too, or if nothing of the demo is left. */
  static Optional<DemoRemoval> before(RunFolder run, Home home, Schema schema) throws IOException {
    DemoRuns demoRuns = new DemoRuns(home);
    if (demoRuns.contains(run.id())) {
      return Optional.empty();
    }
    PublishLog log = new PublishLog(schema);
    Set<Column> demo = new HashSet<>();
    Set<Column> own = new HashSet<>(run.columns());
    for (Map.Entry<Column, String> source : log.sources().entrySet()) {
      (demoRuns.contains(source.getValue()) ? demo : own).add(source.getKey());
    }
    long newest = log.finishedTimestamp();
    // A demo that was interrupted while publishing has cells, but is not yet their source.
    Optional<PublishLog.LastRun> interrupted = log.lastRun().filter(last -> !last.finished());
    if (interrupted.isPresent() && demoRuns.contains(interrupted.get().id())) {
      Optional<RunFolder> folder = home.find(interrupted.get().id());
      if (folder.isPresent()) {
        demo.addAll(folder.get().columns());
        newest = Long.MAX_VALUE;
      }
    }
    return demo.isEmpty() && !DemoRows.hasLiveEvents(schema)
        ? Optional.empty()
        : Optional.of(new DemoRemoval(home, demoRuns, new DemoRows(schema, demo, own, newest)));
  }

  /** After the run's cells, tags and centres are in place. */
  void apply() throws IOException {
    rows.remove();
    Folders folders = home.folders();
    for (FileStatus file : jsonFiles("centres")) {
      if (demoRuns.contains(Json.read(folders, file.getPath(), Centres.class).run())) {
        folders.delete(file.getPath());
      }
    }
    for (FileStatus file : jsonFiles("quality")) {
      if (Json.read(folders, file.getPath(), SavedQuality.class)
          .data()
          .equals(DemoRuns.EVALUATED)) {
        folders.delete(file.getPath());
      }
    }
    List<String> tags = new ArrayList<>();
    for (PublishedTag tag : new TagCatalogue(rows.schema()).tags()) {
      if (demoRuns.contains(tag.run())) {
        tags.add(tag.id());
      }
    }
    rows.unlist(tags);
  }

  private List<FileStatus> jsonFiles(String folder) throws IOException {
    return home.folders().list(new Path(home.path(), folder), "").stream()
        .filter(file -> file.getPath().getName().endsWith(".json"))
        .toList();
  }
}
