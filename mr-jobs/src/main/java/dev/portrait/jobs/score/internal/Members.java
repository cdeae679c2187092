package dev.portrait.jobs.score.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * A score task's side output of which ids were seen with each category and brand: for each {@link
 * Membership}, a {@code SequenceFile<Text, Packed>} of a row key with the membership's ordinal and
 * some ids. It works in bounded chunks, so an id may be written more than once.
 */
public final class Members implements Closeable {
  private static final int CHUNK = 1 << 18;

  private final TaskInputOutputContext<?, ?, ?, ?> task;
  private final List<Membership> wanted;
  private final Map<Membership, SequenceFile.Writer> files = new EnumMap<>(Membership.class);

  /** The distinct triples of category, brand and item, each as one id. */
  private final IdTable triples = new IdTable();

  private int last = -1;

  private Members(TaskInputOutputContext<?, ?, ?, ?> task, Membership... wanted) {
    this.task = task;
    this.wanted = List.of(wanted);
  }

  /** For a behaviour log, whose items count only if they are scored. */
  public static Members ofLog(TaskInputOutputContext<?, ?, ?, ?> task, boolean items) {
    return items
        ? new Members(task, Membership.CATE_BRANDS, Membership.CATE_ITEMS, Membership.BRAND_ITEMS)
        : new Members(task, Membership.CATE_BRANDS);
  }

  public static Members ofOrders(TaskInputOutputContext<?, ?, ?, ?> task) {
    return new Members(task, Membership.CATE_PURCHASES, Membership.BRAND_PURCHASES);
  }

  /** Takes the three ids of an event, as {@link EventCodec} lays them out. */
  public void add(byte[] bytes, int from, int to) throws IOException {
    // Most events follow one with the same ids, and comparing is cheaper than a look-up.
    if (last >= 0
        && Arrays.equals(
            bytes,
            from,
            to,
            triples.bytes(),
            triples.offset(last),
            triples.offset(last) + triples.length(last))) {
      return;
    }
    last = triples.add(bytes, from, to - from);
    if (triples.size() == CHUNK) {
      flush();
    }
  }

  private void flush() throws IOException {
    for (Membership membership : wanted) {
      write(membership);
    }
    triples.clear();
    last = -1;
  }

  private void write(Membership membership) throws IOException {
    IdTable facets = new IdTable();
    List<Packed> records = new ArrayList<>();
    byte[] bytes = triples.bytes();
    int facetPlace = membership.facetPlace();
    int memberPlace = membership.memberPlace();
    for (int triple = 0; triple < triples.size(); triple++) {
      int facet = skip(bytes, triples.offset(triple), facetPlace);
      int member = skip(bytes, facet, memberPlace - facetPlace);
      if (EventCodec.idLength(bytes, facet) > 0 && EventCodec.idLength(bytes, member) > 0) {
        int index =
            facets.add(bytes, EventCodec.idStart(bytes, facet), EventCodec.idLength(bytes, facet));
        if (index == records.size()) {
          records.add(new Packed());
          records.get(index).putCount(membership.ordinal());
        }
        records
            .get(index)
            .putSized(bytes, EventCodec.idStart(bytes, member), EventCodec.idLength(bytes, member));
      }
    }
    byte[] prefix = ItemKeys.of(membership.facet, "").getBytes(UTF_8);
    Text row = new Text();
    for (int index = 0; index < records.size(); index++) {
      row.set(prefix);
      row.append(facets.bytes(), facets.offset(index), facets.length(index));
      file(membership).append(row, records.get(index));
    }
  }

  private static int skip(byte[] bytes, int from, int ids) {
    int at = from;
    for (int id = 0; id < ids; id++) {
      at = EventCodec.idStart(bytes, at) + EventCodec.idLength(bytes, at);
    }
    return at;
  }

  /** Opened when first needed, so that a folder shows that the input has such ids. */
  private SequenceFile.Writer file(Membership membership) throws IOException {
    SequenceFile.Writer file = files.get(membership);
    if (file == null) {
      file = TaskFiles.sequence(task, membership.folder() + "/part", Text.class, Packed.class);
      files.put(membership, file);
    }
    return file;
  }

  @Override
  public void close() throws IOException {
    flush();
    for (SequenceFile.Writer file : files.values()) {
      file.close();
    }
  }
}
