package dev.portrait.ingest.format.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.archive.internal.ZipMember;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.text.Compression;
import dev.portrait.ingest.text.Dialect;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.TimeStyle;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A format as URL-encoded values between ampersands. Each list is led by its length. */
public final class FormatCodec {
  /** Plain text, which an earlier release reads too. */
  private static final String PLAIN = "1";

  /** With a container after the version. */
  private static final String CONTAINED = "2";

  /** As {@link #CONTAINED}, with a mapping or a field that 0.2.0 would not apply. */
  private static final String MAPPED = "3";

  private FormatCodec() {}

  public static String encode(Format format) {
    Dialect dialect = format.dialect();
    Layout layout = format.layout();
    List<Object> values = new ArrayList<>();
    boolean mapped =
        !format.computed().isIdle()
            || !format.options().mapping().value("name").isEmpty()
            || layout.columns().keySet().stream()
                .anyMatch(field -> field.compareTo(Field.YEAR) > 0);
    addContainer(values, format.container(), mapped);
    values.add(format.kind());
    addPairs(values, format.options().given());
    values.addAll(List.of(layout.dataStart(), layout.headerText(), layout.names().size()));
    values.addAll(layout.names());
    values.add(layout.width());
    addPairs(values, layout.columns());
    values.addAll(List.of(dialect.encoding().charset().name(), dialect.encoding().guessed()));
    values.addAll(
        List.of(dialect.lineEnd(), dialect.separator().name(), dialect.separator().text()));
    values.addAll(
        List.of(format.compression(), format.timeStyle().order(), format.timeStyle().numbers()));
    values.addAll(List.of(format.decimalMark(), format.notes().size()));
    values.addAll(format.notes());
    StringJoiner line = new StringJoiner("&");
    for (Object value : values) {
      line.add(URLEncoder.encode(value.toString(), UTF_8));
    }
    return line.toString();
  }

  public static Format decode(String line) {
    List<String> values = new ArrayList<>();
    for (String value : line.split("&", -1)) {
      values.add(URLDecoder.decode(value, UTF_8));
    }
    Iterator<String> in = values.iterator();
    String version = in.next();
    if (!List.of(PLAIN, CONTAINED, MAPPED).contains(version)) {
      throw new IllegalArgumentException("not a file format of this version: " + line);
    }
    Container container = version.equals(PLAIN) ? Container.PLAIN : container(in);
    ReadRules options = ReadRules.of(InputKind.valueOf(in.next()), pairs(in));
    Layout layout =
        new Layout(
            Long.parseLong(in.next()),
            in.next(),
            list(in),
            Integer.parseInt(in.next()),
            columns(in));
    Dialect dialect =
        Format.dialect(
            new Encoding(Charset.forName(in.next()), Boolean.parseBoolean(in.next())),
            Byte.parseByte(in.next()),
            new Separator(in.next(), in.next()),
            layout,
            container);
    Compression compression = Compression.valueOf(in.next());
    TimeStyle times =
        options
            .timeStyle()
            .with(TimeStyle.Order.valueOf(in.next()))
            .with(TimeStyle.Numbers.valueOf(in.next()));
    return new Format(
        options,
        container,
        compression,
        dialect,
        layout,
        times,
        DecimalMark.valueOf(in.next()),
        list(in));
  }

  private static void addContainer(List<Object> values, Container container, boolean mapped) {
    ZipMember member = container.member();
    if (!mapped
        && container.kind() == Container.Kind.LINES
        && member == null
        && container.list().isEmpty()
        && container.folderValues().isEmpty()) {
      values.add(PLAIN);
      return;
    }
    values.addAll(List.of(mapped ? MAPPED : CONTAINED, container.kind(), member != null));
    if (member != null) {
      values.addAll(
          List.of(member.name(), member.offset(), member.method(), member.size(), member.crc()));
    }
    values.addAll(List.of(container.detail(), container.list(), container.folderValues().size()));
    values.addAll(container.folderValues());
    values.add(container.textBytes());
  }

  private static Container container(Iterator<String> in) {
    Container.Kind kind = Container.Kind.valueOf(in.next());
    ZipMember member =
        Boolean.parseBoolean(in.next())
            ? new ZipMember(
                in.next(),
                Long.parseLong(in.next()),
                Integer.parseInt(in.next()),
                Long.parseLong(in.next()),
                Long.parseLong(in.next()))
            : null;
    return new Container(kind, member, in.next(), in.next(), list(in), Long.parseLong(in.next()));
  }

  private static void addPairs(List<Object> values, Map<?, ?> pairs) {
    values.add(pairs.size());
    for (Map.Entry<?, ?> pair : pairs.entrySet()) {
      values.add(pair.getKey());
      values.add(pair.getValue());
    }
  }

  private static Map<String, String> pairs(Iterator<String> in) {
    Map<String, String> pairs = new HashMap<>();
    for (int left = Integer.parseInt(in.next()); left > 0; left--) {
      pairs.put(in.next(), in.next());
    }
    return pairs;
  }

  private static Map<Field, Integer> columns(Iterator<String> in) {
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (Map.Entry<String, String> pair : pairs(in).entrySet()) {
      columns.put(Field.valueOf(pair.getKey()), Integer.valueOf(pair.getValue()));
    }
    return columns;
  }

  private static List<String> list(Iterator<String> in) {
    List<String> list = new ArrayList<>();
    for (int left = Integer.parseInt(in.next()); left > 0; left--) {
      list.add(in.next());
    }
    return list;
  }
}
