package dev.portrait.ingest;

import dev.portrait.ingest.archive.internal.ZipMember;
import dev.portrait.ingest.detect.internal.ContainerDetector;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.Extras;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.FormatCodec;
import dev.portrait.ingest.format.internal.Proposal;
import dev.portrait.ingest.text.Compression;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** How one file is to be read. Worked out once, immutable, and small enough to hand to a task. */
public final class FileFormat {
  final Format format;

  FileFormat(Format format) {
    this.format = format;
  }

  /**
   * Works out the form from a bounded sample.
   *
   * @throws NoRowsException if the file is empty or only a header
   * @throws InputException if it is no table of this kind, or can be read in more than one way
   */
  public static FileFormat detect(ByteSource source, ReadOptions options) throws IOException {
    return new FileFormat(new ContainerDetector(source, options.rules()).detectOne());
  }

  /**
   * As {@link #detect}, but a zip archive gives a format for each of its wanted files that has
   * rows. Each is then read from the whole archive.
   */
  public static List<FileFormat> detectAll(
      ByteSource source, ReadOptions options, Predicate<String> wanted) throws IOException {
    return new ContainerDetector(source, options.rules())
        .detect(wanted).stream().map(FileFormat::new).toList();
  }

  /** The format that {@link #encode} wrote. */
  public static FileFormat decode(String line) {
    return new FileFormat(FormatCodec.decode(line));
  }

  /** One line of printable ASCII without {@code $}, which holds the options too. */
  public String encode() {
    return FormatCodec.encode(format);
  }

  /** The same format, whose readers also return the rows that name no user. */
  public FileFormat withAnonymous() {
    return new FileFormat(format.with(format.options().withAnonymous()));
  }

  /** Whether this is a format {@link #withAnonymous}. */
  public boolean returnsAnonymous() {
    return format.options().keepsAnonymous();
  }

  /** The same format, whose readers also return a catalogue's hidden products and variants. */
  public FileFormat withHidden() {
    return new FileFormat(format.with(format.options().withHidden()));
  }

  /** The mapping, as YAML, by which other files of this layout are read in the same way. */
  public String mapping() {
    return Proposal.of(format).text();
  }

  /** The names of a header or a schema. JSON has none, since it omits what is missing. */
  public List<String> columnNames() {
    return format.columnNames();
  }

  /** What messages call the file: the source's name, and then its name in a zip archive. */
  public String nameIn(ByteSource source) {
    return format.nameIn(source);
  }

  /** About how many bytes of text reading the file amounts to. */
  public long textBytes(ByteSource source) {
    Container container = format.container();
    if (container.textBytes() > 0) {
      return container.textBytes();
    }
    ZipMember member = container.member();
    long stored = member == null ? source.length() : member.size();
    boolean packed =
        format.compression() != Compression.NONE || container.kind() == Container.Kind.WORKBOOK;
    return packed ? 4 * stored : stored;
  }

  public InputKind kind() {
    return format.kind();
  }

  /** Whether a reader can start in the middle of the file. */
  public boolean splittable() {
    return format.splittable();
  }

  /** Whether the file has a column for the field. */
  public boolean has(Field field) {
    return format.layout().columns().containsKey(field);
  }

  /** What the field's column is called; empty if the file has none. */
  public Optional<String> columnName(Field field) {
    return format.columnName(field);
  }

  /** The names of the columns that {@link Row#extras} can hold, as far as the sample showed. */
  public List<String> extraNames() {
    return List.copyOf(Extras.of(format.options(), format.layout()).values());
  }

  /** The line of names, decoded, under which each {@link Row#raw} can stand. */
  public Optional<String> headerText() {
    return format.headerText();
  }

  /** What the user should know about choices made for this file. They do not name it. */
  public List<String> notes() {
    return format.notes();
  }

  /** How the file was understood, in order, for people. */
  public Map<String, String> describe() {
    return format.describe();
  }
}
