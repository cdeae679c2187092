package dev.portrait.hbase.experiment.internal;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.changes.internal.Definitions;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.experiment.internal.Experiment.Member;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.CheckAndMutate;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * The experiments: the shop table's row {@code experiments}. A user's arm is a cell of their own
 * row there, so it is backed up, is forgotten with them, and is touched by no run.
 */
public record Experiments(Schema schema) {
  private static final String FORMAT = "1";
  private static final Definitions ROW = new Definitions("experiments");
  private static final int FIRST_ARM = 8;
  private static final String USERS = "user:";

  /** The family {@code tags} of a user's row is for their tags alone. */
  private static final String FAMILY = "interests";

  private static final int ROWS_PER_CALL = 5_000;

  /** By name. */
  public List<Experiment> list() throws IOException {
    List<Experiment> all = new ArrayList<>();
    if (schema.exists(TableKind.SHOP)) {
      try (Table shop = schema.open(TableKind.SHOP)) {
        for (Map.Entry<String, String> cell : ROW.read(shop).entrySet()) {
          all.add(decode(cell.getKey(), cell.getValue()));
        }
      }
    }
    return all;
  }

  public Optional<Experiment> find(String name) throws IOException {
    return list().stream()
        .filter(known -> known.name().equals(name.toLowerCase(Locale.ROOT)))
        .findAny();
  }

  /**
   * Stores the users' arms and then the experiment, which so appears whole or not at all.
   *
   * @return false if the name is taken
   */
  public boolean create(Experiment experiment, Map<String, String> arms) throws IOException {
    schema.create(TableKind.SHOP, List.of());
    try (Table shop = schema.open(TableKind.SHOP)) {
      for (List<Map.Entry<String, String>> some :
          Iterables.partition(arms.entrySet(), ROWS_PER_CALL)) {
        shop.put(
            some.stream()
                .map(
                    user ->
                        put(
                            experiment,
                            user.getKey(),
                            new Member(user.getValue(), experiment.from())))
                .toList());
      }
      // Whoever was forgotten while these were written.
      remove(experiment, new ForgottenUsers(schema).among(arms.keySet()));
      if (ROW.create(shop, experiment.name(), encode(experiment))) {
        return true;
      }
    }
    remove(experiment, arms.keySet());
    return false;
  }

  /** Ends it: later orders do not count, nobody else enters, and everyone gets their own list. */
  public Experiment stop(Experiment experiment, Instant now) throws IOException {
    Experiment stopped =
        experiment.stopped() == null
            ? experiment.stoppedAt(now.truncatedTo(ChronoUnit.MILLIS))
            : experiment;
    try (Table shop = schema.open(TableKind.SHOP)) {
      ROW.write(shop, experiment.name(), encode(stopped));
    }
    return stopped;
  }

  public void delete(Experiment experiment) throws IOException {
    try (Table shop = schema.open(TableKind.SHOP)) {
      ROW.delete(shop, experiment.name());
    }
    remove(experiment, members(experiment).keySet());
  }

  private void remove(Experiment experiment, Collection<String> users) throws IOException {
    Column column = column(experiment);
    try (Table shop = schema.open(TableKind.SHOP)) {
      for (List<String> some : Iterables.partition(users, ROWS_PER_CALL)) {
        shop.delete(
            new ArrayList<>(
                Lists.transform(
                    some,
                    user ->
                        new Delete(Bytes.toBytes(USERS + user))
                            .addColumns(column.familyBytes(), column.qualifierBytes()))));
      }
    }
  }

  /** All of its users. */
  public Map<String, Member> members(Experiment experiment) throws IOException {
    Column column = column(experiment);
    Map<String, Member> members = new LinkedHashMap<>();
    Map<String, Member> alike = new HashMap<>();
    new RowStore(schema, TableKind.SHOP)
        .scan(
            RowStore.scanOf(List.of(column), true)
                .setStartStopRowForPrefixScan(Bytes.toBytes(USERS)),
            row ->
                members.put(
                    row.id().substring(USERS.length()),
                    alike.computeIfAbsent(row.value(column).orElseThrow(), Experiments::member)));
    return members;
  }

  /** Empty if the user is not in it. */
  public Optional<Member> memberOf(Experiment experiment, String user) throws IOException {
    Column column = column(experiment);
    return new RowStore(schema, TableKind.SHOP)
        .get(USERS + user, List.of(column))
        .flatMap(row -> row.value(column))
        .map(Experiments::member);
  }

  /**
   * The arm of a user who asks for a list, who enters now unless they have under any of their ids.
   *
   * @return empty for a user who has been forgotten
   */
  public Optional<String> enter(
      Experiment experiment, String user, List<String> aliases, Instant now) throws IOException {
    List<Member> entered = new ArrayList<>();
    for (String id : Iterables.concat(List.of(user), aliases)) {
      memberOf(experiment, id).ifPresent(entered::add);
    }
    if (!entered.isEmpty()) {
      return entered.stream().min(Comparator.comparing(Member::since)).map(Member::arm);
    }
    ForgottenUsers forgotten = new ForgottenUsers(schema);
    if (forgotten.contains(user)) {
      return Optional.empty();
    }
    Column column = column(experiment);
    Put put =
        put(
            experiment,
            user,
            new Member(experiment.armOf(user), now.truncatedTo(ChronoUnit.SECONDS)));
    try (Table shop = schema.open(TableKind.SHOP)) {
      shop.checkAndMutate(
          CheckAndMutate.newBuilder(put.getRow())
              .ifNotExists(column.familyBytes(), column.qualifierBytes())
              .build(put));
    }
    if (forgotten.contains(user)) {
      remove(experiment, List.of(user));
      return Optional.empty();
    }
    return Optional.of(experiment.armOf(user));
  }

  private static Column column(Experiment experiment) {
    return new Column(TableKind.SHOP, FAMILY, "experiment:" + experiment.id());
  }

  private static Put put(Experiment experiment, String user, Member member) {
    Column column = column(experiment);
    return new Put(Bytes.toBytes(USERS + user))
        .addColumn(
            column.familyBytes(),
            column.qualifierBytes(),
            Bytes.toBytes(ListCell.join(Stream.of(member.arm(), member.since().toString()))));
  }

  private static Member member(String cell) {
    List<String> parts = ListCell.split(cell);
    return new Member(parts.get(0), Instant.parse(parts.get(1)));
  }

  static String encode(Experiment experiment) {
    return ListCell.join(
        Stream.concat(
            Stream.<Object>of(
                FORMAT,
                experiment.id(),
                experiment.kind(),
                experiment.audience(),
                experiment.holdout(),
                experiment.seed(),
                experiment.from(),
                Objects.toString(experiment.stopped(), "")),
            experiment.arms().stream()));
  }

  static Experiment decode(String name, String cell) throws StoreException {
    List<String> parts = ListCell.split(cell);
    StoreException.requireFormat("the experiment " + name, parts.get(0), FORMAT);
    return new Experiment(
        name,
        parts.get(1),
        parts.get(2),
        parts.get(3),
        List.copyOf(parts.subList(FIRST_ARM, parts.size())),
        Double.parseDouble(parts.get(4)),
        Integer.parseInt(parts.get(5)),
        Instant.parse(parts.get(6)),
        parts.get(7).isEmpty() ? null : Instant.parse(parts.get(7)));
  }
}
