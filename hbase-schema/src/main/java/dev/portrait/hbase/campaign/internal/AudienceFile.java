package dev.portrait.hbase.campaign.internal;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ItemLists;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.SpreadsheetCsv;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.history.internal.Histories;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.hbase.steering.internal.Shopper;
import dev.portrait.hbase.steering.internal.ShownRows;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.NamedHistory;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.UserIds;
import dev.portrait.tags.steering.internal.ListRules;
import dev.portrait.tags.steering.internal.ProductFacts;
import dev.portrait.tags.steering.internal.StoredList;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that an audience's CSV has beside the id, as in {@code email,psm,purchase_next:3}.
 */
public final class AudienceFile {
  private static final int MOST_COLUMNS = 50;
  private static final int MOST_ENTRIES = 20;
  private static final int USERS_PER_READ = 1000;

  /** The shop's rules, which are read only for a file that has a list. */
  public interface Source {
    Steering get() throws IOException;
  }

  private record User(
      String id, Optional<StoredRow> profile, Map<String, String> personal, List<String> cart) {}

  private interface Cells {
    Stream<String> of(User user) throws IOException;
  }

  private final Schema schema;
  private final Instant now;
  private final Source source;
  private final List<String> header = new ArrayList<>();
  private final List<Cells> columns = new ArrayList<>();
  private boolean personal;
  private boolean carts;
  private @Nullable Steering steering;

  /**
   * Takes the columns, joined by commas; blank for none.
   *
   * @throws IllegalArgumentException for a mistake in them, with a message for people
   */
  public AudienceFile(
      Schema schema, String wanted, List<Attribute> tags, Source source, Instant now)
      throws IOException {
    this.schema = schema;
    this.now = now;
    this.source = source;
    List<String> names =
        Arrays.stream(wanted.split("[,，]"))
            .map(String::strip)
            .filter(name -> !name.isEmpty() && !name.equalsIgnoreCase("id"))
            .distinct()
            .toList();
    if (names.size() > MOST_COLUMNS) {
      throw new IllegalArgumentException("a file has at most " + MOST_COLUMNS + " columns");
    }
    Set<String> published = names.isEmpty() ? Set.of() : PersonalColumns.names(schema);
    for (String name : names) {
      add(name, tags, published);
    }
  }

  private void add(String given, List<Attribute> tags, Set<String> published) throws IOException {
    String[] nameAndLength = given.split(":", 2);
    String name = AttributeNames.of(nameAndLength[0]);
    Optional<Attribute> tag =
        tags.stream().filter(known -> AttributeNames.of(known.id()).equals(name)).findAny();
    if (tag.isEmpty() && !published.contains(name)) {
      throw new IllegalArgumentException(
          "there is no column `"
              + nameAndLength[0]
              + "`; there are "
              + Stream.concat(published.stream(), tags.stream().map(Attribute::id))
                  .collect(Collectors.joining(", "))
              + ". A column of the users file is published once portrait.users.personal names it");
    }
    boolean isList = tag.isPresent() && tag.get().type() == Attribute.Type.LIST;
    carts |= isList && name.equals(RankerColumns.CART_LEFT.qualifier());
    if (nameAndLength.length > 1) {
      Integer length = Ints.tryParse(nameAndLength[1].strip());
      if (!isList || length == null || length < 1 || length > MOST_ENTRIES) {
        throw new IllegalArgumentException(
            "`"
                + given
                + "` must be a list and how many of its entries, up to "
                + MOST_ENTRIES
                + ", such as purchase_next:3");
      }
      addEntries(tag.get().id(), length);
    } else if (isList) {
      String list = tag.get().id();
      header.add(list);
      columns.add(user -> Stream.of(ListCell.join(shown(user, list).stream())));
    } else if (tag.isPresent()) {
      Column column = Column.tag(tag.get().id());
      header.add(column.qualifier());
      columns.add(user -> Stream.of(user.profile.flatMap(row -> row.value(column)).orElse("")));
    } else {
      personal = true;
      header.add(name);
      columns.add(user -> Stream.of(user.personal.getOrDefault(name, "")));
    }
  }

  private void addEntries(String list, int length) throws IOException {
    boolean products = ShownRows.listsProducts(list);
    List<String> details = products ? List.of(AttributeNames.NAME, AttributeNames.URL) : List.of();
    for (int place = 1; place <= length; place++) {
      header.add(list + "_" + place);
      for (String detail : details) {
        header.add(list + "_" + place + "_" + detail);
      }
    }
    boolean recommends = products && list.matches(".*_(top|next)");
    List<String> popular =
        recommends
            ? new ItemLists(schema)
                .ranking(ItemKeys.popular(list.substring(0, list.indexOf('_')))).stream()
                    .map(Ranking.Scored::id)
                    .toList()
            : List.of();
    columns.add(
        user -> {
          List<String> ids = recommends ? steered(user, list, popular, length) : shown(user, list);
          List<String> cells = new ArrayList<>();
          for (int place = 0; place < length; place++) {
            String id = place < ids.size() ? ids.get(place) : "";
            cells.add(id);
            for (String detail : details) {
              cells.add(steering().products().value(id, detail));
            }
          }
          return cells.stream();
        });
  }

  /** With all rules, and filled up with what is popular. */
  private List<String> steered(User user, String list, List<String> popular, int length)
      throws IOException {
    ProductFacts products = steering().products();
    StoredList stored =
        new StoredList(
            Lists.transform(stored(user, list), id -> new Ranking.Scored(id, 0)),
            () -> Stream.concat(popular.stream(), products.popular()).distinct());
    return rules(user).apply(stored, length).stream().map(placed -> placed.entry().id()).toList();
  }

  /** Without what may not be shown, and with nothing added. */
  private List<String> shown(User user, String list) throws IOException {
    Predicate<String> allowed = id -> true;
    if (ShownRows.listsProducts(list)) {
      allowed = rules(user).allowed();
    } else if (list.equals(Columns.ads().qualifier())) {
      allowed = Predicate.not(steering()::isAdWithdrawn);
    }
    return stored(user, list).stream().filter(allowed).toList();
  }

  private ListRules rules(User user) throws IOException {
    return steering()
        .rulesFor(Optional.of(new Shopper(user.id, user::profile)), now)
        .only(steering().products()::isOffered);
  }

  /** The consumer's list while it is fresh, and otherwise the batch's. */
  private static List<String> stored(User user, String list) {
    if (list.equals(RankerColumns.CART_LEFT.qualifier())) {
      return user.cart;
    }
    Column live = new Column(TableKind.PROFILE, LiveColumns.FAMILY, list);
    return user.profile
        .flatMap(
            row ->
                row.value(
                    row.value(live).isPresent() && !LiveColumns.isStale(row, live)
                        ? live
                        : Column.tag(list)))
        .map(ListCell::split)
        .orElse(List.of());
  }

  private Steering steering() throws IOException {
    if (steering == null) {
      steering = source.get();
    }
    return steering;
  }

  /** Whether it has a column of the users file. */
  public boolean isPersonal() {
    return personal;
  }

  /**
   * The first line, without its end. Takes the names of the columns that the caller writes itself.
   */
  public String header(String... first) {
    return SpreadsheetCsv.line(Stream.concat(Arrays.stream(first), header.stream()));
  }

  /** Writes a line for each user. Takes the cells with which a user's line starts. */
  public void write(List<String> users, Function<String, Stream<String>> first, Appendable out)
      throws IOException {
    for (List<String> some : Lists.partition(users, USERS_PER_READ)) {
      Map<String, StoredRow> profiles =
          columns.isEmpty() ? Map.of() : new RowStore(schema, TableKind.PROFILE).getAll(some);
      Map<String, Map<String, String>> own =
          personal ? PersonalColumns.read(schema, some) : Map.of();
      Map<String, List<String>> left = carts ? cartsOf(some) : Map.of();
      for (String id : some) {
        User user =
            new User(
                id,
                Optional.ofNullable(profiles.get(id)),
                own.getOrDefault(id, Map.of()),
                left.getOrDefault(id, List.of()));
        out.append(SpreadsheetCsv.line(first.apply(id)));
        for (Cells column : columns) {
          out.append(',').append(SpreadsheetCsv.line(column.of(user)));
        }
        out.append('\n');
      }
    }
  }

  /** With the events since the batch, so that nobody is reminded of what they have just bought. */
  private Map<String, List<String>> cartsOf(List<String> users) throws IOException {
    HistoryView view =
        new HistoryView(
            List.of(ItemColumns.ITEM, ItemKeys.PURCHASE),
            StoredHistory.NO_LOG.rule(),
            new TimeSpan(0, TimeSpan.END_OF_TIME / 1000),
            0);
    Map<String, List<String>> left = new HashMap<>();
    new Histories(schema)
        .forEach(
            users,
            true,
            (user, history) -> {
              NamedHistory named = history.named(view, new UserIds());
              left.put(
                  user, Arrays.stream(named.history().leftInCart()).mapToObj(named::id).toList());
            });
    return left;
  }
}
