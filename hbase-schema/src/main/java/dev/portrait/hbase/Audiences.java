package dev.portrait.hbase;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.audience.internal.UserFacts;
import dev.portrait.tags.internal.audience.Analysis;
import dev.portrait.tags.steering.internal.Expressions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * Answers questions about audiences, among the users who have any tag, and those whom a test of
 * events or of an experiment names. It reads the index where there is one, and otherwise the
 * profiles. No text of an expression is sent to HBase. It knows the tags that were published when
 * it was made, and can be shared by threads.
 */
public final class Audiences {
  /** How many of an audience's users have each value of a column, and the sum of those. */
  public record Distribution(long total, SortedMap<String, Long> byValue) {}

  /** One optimistic read, which is thrown away if the index changes meanwhile. */
  private interface Attempt<T> {
    T from(String generation) throws IOException;
  }

  private final Schema schema;
  private final AudienceIndex index;
  private final List<Attribute> attributes;

  Audiences(Schema schema, List<Attribute> attributes) {
    this.schema = schema;
    this.index = new AudienceIndex(schema);
    this.attributes = attributes;
  }

  public static Audiences of(Schema schema) throws IOException {
    return new Audiences(schema, new TagCatalogue(schema).attributes());
  }

  /** What {@link Audience#parse} needs; none if nothing has been published. */
  public List<Attribute> attributes() {
    return attributes;
  }

  public long count(Audience audience) throws IOException {
    return counts(List.of(audience))[0];
  }

  /** Of some audiences, in one pass. */
  long[] counts(List<Audience> audiences) throws IOException {
    return withRetry(
        generation -> {
          long[] counts = new long[audiences.size()];
          Audience any = new Audience.Any(audiences);
          Set<String> unseen = named(any);
          read(
              generation,
              Query.of(any, List.of()),
              (block, users) -> {
                users.forEach(unseen::remove);
                for (int i = 0; i < counts.length; i++) {
                  counts[i] += audiences.get(i).in(block).cardinality();
                }
                return true;
              });
          for (int i = 0; i < counts.length && !unseen.isEmpty(); i++) {
            counts[i] +=
                untagged(audiences.get(i), Sets.intersection(unseen, named(audiences.get(i))))
                    .count();
          }
          return counts;
        });
  }

  /** Works something out from passes over everyone, such as an insight or a lookalike. */
  public <T> T analyse(Analysis<T> analysis) throws IOException {
    return withRetry(
        generation ->
            analysis.of(
                (columns, withUsers, sink) ->
                    read(
                        generation,
                        new Query(columns, true, "", withUsers),
                        (block, users) -> {
                          sink.accept(block, users);
                          return true;
                        })));
  }

  /** Up to {@code limit} users in key order, after the last of the page before, or after "". */
  public List<String> page(Audience audience, String after, int limit) throws IOException {
    byte[] start = Bytes.toBytes(after);
    return withRetry(
        generation -> {
          List<String> page = new ArrayList<>();
          Set<String> unseen = named(audience);
          read(
              generation,
              Query.of(audience, List.of()).usersFrom(after),
              (block, users) -> {
                users.forEach(unseen::remove);
                audience.in(block).stream()
                    .mapToObj(users::get)
                    .dropWhile(user -> Bytes.compareTo(Bytes.toBytes(user), start) <= 0)
                    .limit(limit - page.size())
                    .forEach(page::add);
                return page.size() < limit;
              });
          // Those beyond the last block that was read sort after a full page.
          return Stream.concat(page.stream(), untagged(audience, unseen))
              .map(Bytes::toBytes)
              .filter(user -> Bytes.compareTo(user, start) > 0)
              .sorted(Bytes::compareTo)
              .limit(limit)
              .map(Bytes::toString)
              .toList();
        });
  }

  /** The members who are in no block, such as a visitor whose first events came after the batch. */
  private static Stream<String> untagged(Audience audience, Set<String> unseen) {
    return unseen.stream()
        .filter(
            user ->
                Expressions.holds(
                    audience,
                    column -> column.equals(Audience.USER_ID) ? List.of(user) : List.of()));
  }

  /** The users of whom its tests of events and experiments know. */
  private static Set<String> named(Audience audience) {
    Set<String> named = new HashSet<>();
    addNamed(audience, named);
    return named;
  }

  private static void addNamed(Audience audience, Set<String> named) {
    if (audience instanceof Audience.Any any) {
      any.parts().forEach(part -> addNamed(part, named));
    } else if (audience instanceof Audience.Not not) {
      addNamed(not.others(), named);
    } else if (((Audience.Match) audience).test() instanceof UserFacts.Test test) {
      named.addAll(test.named().get());
    }
  }

  /** Of one of the {@link #attributes}. Each entry of a list counts. */
  public Distribution distribution(Audience audience, String column) throws IOException {
    return requireNonNull(distributions(audience, List.of(column), any -> true).get(column));
  }

  /** Over everyone; by value only for labels, since a number may differ for every user. */
  Map<String, Distribution> labelsOf(List<String> columns) throws IOException {
    return distributions(
        new Audience.Any(
            columns.stream()
                .<Audience>map(column -> new Audience.Match(column, value -> true))
                .toList()),
        columns,
        column ->
            attributes.stream()
                .anyMatch(
                    known -> known.id().equals(column) && known.type() == Attribute.Type.LABEL));
  }

  private Map<String, Distribution> distributions(
      Audience audience, List<String> columns, Predicate<String> byValue) throws IOException {
    return withRetry(
        generation -> {
          long[] totals = new long[columns.size()];
          List<Map<String, Long>> counts =
              columns.stream().<Map<String, Long>>map(column -> new HashMap<>()).toList();
          read(
              generation,
              Query.of(audience, columns),
              (block, users) -> {
                BitSet members = audience.in(block);
                for (int i = 0; i < totals.length; i++) {
                  int column = i;
                  boolean kept = byValue.test(columns.get(column));
                  block.count(
                      columns.get(column),
                      members,
                      (value, count) -> {
                        totals[column] += count;
                        if (kept) {
                          counts.get(column).merge(value, (long) count, Long::sum);
                        }
                      });
                }
                return true;
              });
          return IntStream.range(0, totals.length)
              .boxed()
              .collect(
                  Collectors.toMap(
                      columns::get,
                      i -> new Distribution(totals[i], new TreeMap<>(counts.get(i)))));
        });
  }

  private record Query(Set<String> columns, boolean everyRow, String from, boolean withUsers) {
    static Query of(Audience audience, List<String> more) {
      return new Query(
          Stream.concat(audience.columns(), more.stream()).collect(Collectors.toSet()),
          audience.takesUntagged(),
          "",
          false);
    }

    Query usersFrom(String user) {
      return new Query(columns, everyRow, user, true);
    }
  }

  private void read(String generation, Query query, ProfileBlocks.Sink reader) throws IOException {
    boolean byId = query.columns().contains(Audience.USER_ID);
    ProfileBlocks.Sink sink =
        byId ? (block, users) -> reader.accept(block.with(Audience.USER_ID, users), users) : reader;
    if (!generation.isEmpty()) {
      index.read(generation, query.from(), query.columns(), byId || query.withUsers(), sink);
      return;
    }
    Scan scan =
        query.everyRow()
            ? ProfileBlocks.scanOfAll()
            : RowStore.scanOf(query.columns().stream().map(Column::tag).toList(), true);
    new ProfileBlocks(
            ProfileBlocks.columns(
                attributes.stream().filter(known -> query.columns().contains(known.id())).toList()))
        .scan(schema, scan.withStartRow(Bytes.toBytes(query.from())), sink);
  }

  private <T> T withRetry(Attempt<T> attempt) throws IOException {
    while (true) {
      String generation = index.generation();
      T answer = attempt.from(generation);
      if (generation.isEmpty() || generation.equals(index.generation())) {
        return answer;
      }
    }
  }
}
