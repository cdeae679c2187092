package dev.portrait.jobs.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Model;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.live.Rating;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.io.Text;

/** Writes a run's events or scores as CSV. */
public final class ScoreExport {
  private ScoreExport() {}

  /** {@code user,id,pv,fav,cart,buy,score}, with each user's rows together and sorted by id. */
  public static void scores(RunFolder run, Model model, Appendable out) throws IOException {
    if (!ScoreFiles.has(run.require(model.scoreStage()), model)) {
      throw new UsageException("run " + run.id() + " has no " + model.key() + " scores");
    }
    ForgottenList forgotten = ForgottenList.of(run);
    out.append("user,id,pv,fav,cart,buy,score\n");
    run.folders()
        .forEachRecord(
            ScoreFiles.folder(run, model),
            new Text(),
            new Packed(),
            (user, record) -> {
              if (forgotten.contains(user)) {
                return;
              }
              SortedMap<String, StringBuilder> rows = new TreeMap<>();
              for (ScoreFiles.Cursor pair = new ScoreFiles.Cursor(record); pair.next(); ) {
                // What was only returned has a place for the history's sake.
                if (pair.score() == 0
                    && Arrays.stream(Btag.values()).allMatch(btag -> pair.count(btag) == 0)) {
                  continue;
                }
                StringBuilder row = new StringBuilder(ListCell.quote(pair.id()));
                for (Btag btag : Btag.values()) {
                  row.append(',').append(pair.count(btag));
                }
                rows.put(
                    pair.id(),
                    row.append(',')
                        .append(
                            ListCell.formatScore(
                                pair.score() == Rating.asScore(0) ? 0 : pair.score())));
              }
              String prefix = ListCell.quote(user.toString()) + ",";
              for (StringBuilder row : rows.values()) {
                out.append(prefix).append(row).append('\n');
              }
            });
  }

  /** The dedup stage's events, with the columns that the log had and times as ISO 8601 in UTC. */
  public static void events(RunFolder run, Appendable out) throws IOException {
    StageRecord dedup = run.require(DedupStage.NAME);
    List<Field> columns =
        Arrays.stream(Events.DIMENSIONS).filter(DedupStage.columns(dedup)).toList();
    out.append("user,time,btag,")
        .append(columns.stream().map(Field::key).collect(Collectors.joining(",")))
        .append('\n');

    run.folders()
        .forEachRecord(
            run.stage(DedupStage.NAME),
            new Text(),
            new Packed(),
            (user, block) -> {
              if (GuestScores.isGuest(user)) {
                return;
              }
              String prefix = ListCell.quote(user.toString()) + ",";
              DistinctEvents.forEach(
                  block,
                  (bytes, event, length) -> {
                    out.append(prefix)
                        .append(Instant.ofEpochMilli(EventCodec.time(bytes, event)).toString());
                    out.append(',').append(Event.BTAGS.get(EventCodec.btag(bytes, event)));
                    int at = event + EventCodec.HEAD;
                    for (Field field : Events.DIMENSIONS) {
                      int idLength = EventCodec.idLength(bytes, at);
                      at = EventCodec.idStart(bytes, at) + idLength;
                      if (columns.contains(field)) {
                        out.append(',')
                            .append(
                                ListCell.quote(new String(bytes, at - idLength, idLength, UTF_8)));
                      }
                    }
                    out.append('\n');
                  });
            });
  }
}
