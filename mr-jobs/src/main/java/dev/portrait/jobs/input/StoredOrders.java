package dev.portrait.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.live.Event;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.RowReader;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The order lines among the {@link StoredEvents}. */
final class StoredOrders {
  /** After the user and the time. A price means the same however the shop's amounts are read. */
  static final String COLUMNS = "order_id,product_id,category,brand,quantity,unit_price";

  private StoredOrders() {}

  static String fields(Event.Ordered line) {
    return Stream.of(line.order(), line.product(), line.cate(), line.brand())
            .map(ListCell::quote)
            .collect(Collectors.joining(","))
        + (line.returned() ? ",-1," : ",1,")
        + BigDecimal.valueOf(Math.abs(line.value())).toPlainString();
  }

  /**
   * Rewrites the files of stored lines without the orders that the shop's own files have, since
   * there the same order has other columns. It holds the stored lines, and streams the others.
   *
   * @return the sum of the hashes of the lines that were dropped
   */
  static long dropFiled(Folders folders, Path folder, Optional<InputFiles> filed)
      throws IOException {
    if (filed.isEmpty() || !folders.exists(folder)) {
      return 0;
    }
    Map<List<String>, List<String>> lines = new LinkedHashMap<>();
    read(
        InputFiles.find(
            folders,
            new Settings(new Configuration(false)),
            InputKind.ORDERS,
            List.of(folder.toString())),
        row -> lines.computeIfAbsent(key(row), first -> new ArrayList<>()).add(row.raw() + "\n"));
    List<String> dropped = new ArrayList<>();
    read(
        filed.get(),
        row -> dropped.addAll(Objects.requireNonNullElse(lines.remove(key(row)), List.of())));
    folders.delete(folder);
    if (!lines.isEmpty()) {
      String kept = lines.values().stream().flatMap(List::stream).collect(Collectors.joining());
      folders.replace(
          new Path(folder, "part"),
          out -> out.write(("user,time," + COLUMNS + "\n" + kept).getBytes(UTF_8)));
    }
    return dropped.stream()
        .map(line -> line.getBytes(UTF_8))
        .mapToLong(line -> ByteHash.of(line, 0, line.length))
        .sum();
  }

  /** An order is known by its id; a return may have the id of what it gives back. */
  private static List<String> key(Row row) {
    return row.has(Field.ORDER)
        ? List.of(row.text(Field.ORDER), String.valueOf(row.isReturn()))
        : List.of(row.text(Field.USER), row.text(Field.TIME), row.text(Field.PRODUCT));
  }

  /** The run's stages report the rejected rows. */
  private static void read(InputFiles files, Consumer<Row> sink) throws IOException {
    for (InputFiles.Entry file : files.files()) {
      try (RowReader reader =
          RowReader.open(file.source(), file.format(), 0, file.source().length(), rejected -> {})) {
        while (reader.next()) {
          sink.accept(reader.row());
        }
      }
    }
  }
}
