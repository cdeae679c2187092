package dev.portrait.hbase;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.primitives.Ints;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.catalogue.Tag;
import dev.portrait.tags.cluster.Elbow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The published tags: a row {@code tag:ID} of the meta table each, whose lists are as in a profile.
 */
public final class TagCatalogue {
  private static final String PREFIX = "tag:";

  private final Schema schema;

  public TagCatalogue(Schema schema) {
    this.schema = schema;
  }

  /** By id. */
  public List<PublishedTag> tags() throws IOException {
    List<PublishedTag> tags = new ArrayList<>();
    new RowStore(schema, TableKind.META)
        .scan(RowStore.scanOfPrefix(PREFIX), row -> tags.add(decode(row)));
    return tags;
  }

  /** All that an audience can ask about: the tags, their scores, and the published lists. */
  public List<Attribute> attributes() throws IOException {
    return attributesWith(List.of(), List.of());
  }

  /** The same as it will be once these columns and tags are published too. */
  public List<Attribute> attributesWith(Collection<Column> columns, List<PublishedTag> tags)
      throws IOException {
    SortedMap<String, Attribute> attributes = new TreeMap<>();
    Set<Column> published = new HashSet<>(new PublishLog(schema).sources().keySet());
    published.addAll(columns);
    for (Column column : published) {
      String id = column.qualifier();
      if (column.equals(Column.tag(id))
          && !id.endsWith(ListCell.SCORES_SUFFIX)
          && !id.endsWith(Tag.SCORE_SUFFIX)
          && !Columns.isReasons(column)) {
        attributes.put(id, new Attribute(id, id, Attribute.Type.LIST, Map.of()));
      }
    }
    Map<String, PublishedTag> byId = new TreeMap<>();
    Stream.concat(tags().stream(), tags.stream()).forEach(tag -> byId.put(tag.id(), tag));
    byId.values().stream()
        .flatMap(PublishedTag::attributes)
        .forEach(attribute -> attributes.put(attribute.id(), attribute));
    return List.copyOf(attributes.values());
  }

  /** Adds or replaces a tag. The caller holds the publish lock. */
  public void write(PublishedTag tag) throws IOException {
    new MetaRows(schema).write(PREFIX + tag.id(), encode(tag));
  }

  static Map<String, String> encode(PublishedTag tag) {
    Map<String, String> cells =
        new HashMap<>(counts(tag.users(), tag.values().stream().map(PublishedTag.Value::users)));
    cells.put("name", tag.name());
    cells.put("name_en", Strings.nullToEmpty(tag.englishName()));
    cells.put("days", Objects.toString(tag.days(), ""));
    cells.put("kind", tag.kind());
    cells.put("source", tag.source());
    cells.put("type", tag.type().name().toLowerCase(Locale.ROOT));
    cells.put("score", String.valueOf(tag.hasScore()));
    cells.put("run", tag.run());
    cells.put("values", ListCell.join(tag.values().stream().map(PublishedTag.Value::id)));
    cells.put("values_names", ListCell.join(tag.values().stream().map(PublishedTag.Value::name)));
    cells.put(
        "values_names_en",
        ListCell.join(
            tag.values().stream().map(value -> Strings.nullToEmpty(value.englishName()))));
    cells.put("centres", String.valueOf(tag.centres()));
    Elbow elbow = tag.elbow() == null ? new Elbow(0, new TreeMap<>()) : tag.elbow();
    cells.put("elbow_users", String.valueOf(elbow.users()));
    cells.put("elbow_k", ListCell.join(elbow.wssse().keySet().stream()));
    cells.put("elbow_wssse", ListCell.join(elbow.wssse().values().stream()));
    return cells;
  }

  /** Counts the users of some tags as the profiles now are. The caller holds the publish lock. */
  public void recount(Predicate<PublishedTag> changed) throws IOException {
    List<PublishedTag> tags = tags().stream().filter(changed).toList();
    if (tags.isEmpty()) {
      return;
    }
    Map<String, Audiences.Distribution> found =
        new Audiences(schema, tags.stream().flatMap(PublishedTag::attributes).toList())
            .labelsOf(tags.stream().map(PublishedTag::id).toList());
    for (PublishedTag tag : tags) {
      Audiences.Distribution users = requireNonNull(found.get(tag.id()));
      new MetaRows(schema)
          .write(
              PREFIX + tag.id(),
              counts(
                  users.total(),
                  tag.values().stream()
                      .map(value -> users.byValue().getOrDefault(value.id(), 0L))));
    }
  }

  private static Map<String, String> counts(long users, Stream<Long> byValue) {
    return Map.of("users", String.valueOf(users), "values_users", ListCell.join(byValue));
  }

  static PublishedTag decode(StoredRow row) {
    Function<String, String> cell =
        name -> row.value(new Column(TableKind.META, "m", name)).orElse("");
    Function<String, List<String>> list = cell.andThen(ListCell::split);
    List<String> ids = list.apply("values");
    List<String> names = list.apply("values_names");
    // A row need not have English names.
    List<String> english = list.apply("values_names_en");
    List<String> users = list.apply("values_users");
    List<String> ks = list.apply("elbow_k");
    SortedMap<Integer, Double> wssse = new TreeMap<>();
    for (int i = 0; i < ks.size(); i++) {
      wssse.put(Integer.valueOf(ks.get(i)), Double.valueOf(list.apply("elbow_wssse").get(i)));
    }
    return new PublishedTag(
        row.id().substring(PREFIX.length()),
        cell.apply("name"),
        cell.apply("kind"),
        cell.apply("source"),
        Attribute.Type.valueOf(cell.apply("type").toUpperCase(Locale.ROOT)),
        Boolean.parseBoolean(cell.apply("score")),
        cell.apply("run"),
        Long.parseLong(cell.apply("users")),
        IntStream.range(0, ids.size())
            .mapToObj(
                i ->
                    new PublishedTag.Value(
                        ids.get(i),
                        names.get(i),
                        Long.parseLong(users.get(i)),
                        english.size() == ids.size() ? Strings.emptyToNull(english.get(i)) : null))
            .toList(),
        Integer.parseInt(cell.apply("centres")),
        wssse.isEmpty() ? null : new Elbow(Long.parseLong(cell.apply("elbow_users")), wssse),
        Strings.emptyToNull(cell.apply("name_en")),
        Ints.tryParse(cell.apply("days")));
  }
}
