package dev.portrait.ingest.detect.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.archive.internal.Workbook;
import dev.portrait.ingest.archive.internal.ZipArchive;
import dev.portrait.ingest.archive.internal.ZipMember;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.Container.Kind;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.text.BinaryKinds;
import dev.portrait.ingest.value.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells by its first bytes what kind of file one is, and opens archives. */
public final class ContainerDetector {
  private static final int HEAD_BYTES = 512;
  private static final String HIDDEN = "(?i)(.*/)?([_.][^/]*(/.*)?|thumbs\\.db|desktop\\.ini)";
  private static final String NO_DATA =
      "(?i)(.*/)?((read_?me|licen[cs]e|notice|copying)[^/]*|[^/]*\\.(md|pdf|docx?|html?|png|jpe?g|gif))";

  private final ByteSource source;
  private final ReadRules options;

  public ContainerDetector(ByteSource source, ReadRules options) {
    this.source = source;
    this.options = options;
  }

  /** Where the lines are in a file for which no setting can choose: text, or a workbook's sheet. */
  public Container ofText() throws IOException {
    StoredFile file = new StoredFile(source, null, options);
    byte[] head = file.content().read(0, HEAD_BYTES);
    Optional<ZipArchive> zip =
        ZipArchive.startsLike(head) ? Optional.of(file.zip()) : Optional.empty();
    if (zip.isPresent() && Workbook.isOne(zip.get())) {
      List<Workbook.Sheet> filled = filled(new Workbook(zip.get()));
      if (filled.size() == 1) {
        return Container.PLAIN.as(Kind.WORKBOOK, filled.get(0).part());
      }
    }
    if (zip.isPresent() || tableKind(file.content(), head).isPresent()) {
      throw new UnreadableException("this is neither text nor a workbook with one sheet");
    }
    return Container.PLAIN;
  }

  /** The file's format, or that of each wanted member with rows if it is a zip archive. */
  public List<Format> detect(Predicate<String> wanted) throws IOException {
    StoredFile file = new StoredFile(source, null, options);
    try {
      byte[] head = file.content().read(0, HEAD_BYTES);
      if (ZipArchive.startsLike(head)) {
        ZipArchive zip = file.zip();
        if (!isDocument(zip)) {
          return members(zip, wanted);
        }
      }
      return List.of(single(file, Container.PLAIN, head));
    } catch (IOException e) {
      throw file.explain(e);
    }
  }

  /** The format of a file that is no archive of several. */
  public Format detectOne() throws IOException {
    List<Format> formats = detect(name -> true);
    if (formats.size() > 1) {
      throw new InputException(source.name() + ": the zip archive has several data files");
    }
    return formats.get(0);
  }

  private static boolean isDocument(ZipArchive zip) {
    return Workbook.isOne(zip)
        || zip.find("[Content_Types].xml").isPresent()
        || (zip.find("mimetype").isPresent() && zip.find("content.xml").isPresent());
  }

  private List<Format> members(ZipArchive zip, Predicate<String> wanted) throws IOException {
    List<Format> formats = new ArrayList<>();
    List<String> passedOver = new ArrayList<>();
    List<ZipMember> members =
        zip.members().stream()
            .filter(member -> wanted.test(member.name()) && !member.name().matches(HIDDEN))
            .toList();
    NoRowsException empty =
        new NoRowsException(source.name() + ": the zip archive has no data files");
    for (ZipMember member : members) {
      StoredFile file = new StoredFile(source, member, options);
      try {
        if (member.name().matches(NO_DATA)) {
          passedOver.add(member.name());
        } else {
          formats.add(single(file, Container.PLAIN.in(member), file.content().read(0, HEAD_BYTES)));
        }
      } catch (NoRowsException e) {
        empty = e;
      } catch (InputException e) {
        String choice =
            "\nTo read only some of the archive's files, name them: " + source.name() + "/NAME";
        throw members.size() > 1 ? new InputException(e.getMessage() + choice, e) : e;
      } catch (IOException e) {
        throw file.explain(e);
      }
    }
    if (formats.isEmpty()) {
      throw empty;
    }
    if (!passedOver.isEmpty()) {
      formats.set(
          0, formats.get(0).withNote("passed over " + listed(passedOver) + " in the archive"));
    }
    return formats;
  }

  private Format single(StoredFile file, Container container, byte[] head) throws IOException {
    if (ZipArchive.startsLike(head)) {
      ZipArchive zip = file.zip();
      if (!Workbook.isOne(zip)) {
        throw new UnreadableException(
            isDocument(zip)
                ? "this is an office document, but no .xlsx workbook; save it as .xlsx or CSV"
                : "this is an archive inside an archive; unpack it first");
      }
      Workbook.Sheet sheet = sheet(new Workbook(zip));
      return FormatDetector.detect(file, container.as(Kind.WORKBOOK, sheet.part()), options);
    }
    Optional<Kind> table = tableKind(file.content(), head);
    return table.isPresent()
        ? TableDetector.detect(file, container.as(table.get(), ""), options)
        : FormatDetector.detect(file, container, options);
  }

  // A text may start with the same letters, but has no such trailer and no control bytes.
  private static Optional<Kind> tableKind(Source content, byte[] head) throws IOException {
    String start = new String(head, 0, Math.min(head.length, 5), ISO_8859_1);
    if (start.startsWith("Obj\001") && start.length() == 5 && head[4] < ' ') {
      return Optional.of(Kind.AVRO);
    }
    if (!start.startsWith("PAR1") && !start.startsWith("PARE") && !start.startsWith("ORC")) {
      return Optional.empty();
    }
    String end = new String(content.read(Math.max(0, content.length() - 4), 4), ISO_8859_1);
    boolean binary = BinaryKinds.looksBinary(head);
    if (start.startsWith("ORC")) {
      return binary || (end.startsWith("ORC") && content.length() > 16 && !end.endsWith("\n"))
          ? Optional.of(Kind.ORC)
          : Optional.empty();
    }
    return binary || start.endsWith("\025") ? Optional.of(Kind.PARQUET) : Optional.empty();
  }

  private Workbook.Sheet sheet(Workbook workbook) throws IOException {
    List<Workbook.Sheet> all = workbook.sheets();
    String setting = options.kind().setting(ReadSettings.SHEET);
    Optional<String> told = options.sheet();
    if (told.isPresent()) {
      for (Workbook.Sheet sheet : all) {
        if (Texts.tidy(sheet.name()).equalsIgnoreCase(told.get())) {
          return sheet;
        }
      }
      int position = told.get().matches("\\d{1,6}") ? Integer.parseInt(told.get()) : 0;
      if (position < 1 || position > all.size()) {
        throw new UnreadableException(
            setting + " is " + Texts.quote(told.get()) + ", but the sheets are " + names(all));
      }
      return all.get(position - 1);
    }
    List<Workbook.Sheet> filled = filled(workbook);
    if (filled.size() > 1) {
      throw new UnreadableException(
          "the workbook has the sheets " + names(filled) + "; choose one with " + setting);
    }
    if (filled.isEmpty()) {
      throw new NoRowsException(source.name() + ": the workbook's visible sheets are empty");
    }
    return filled.get(0);
  }

  private static List<Workbook.Sheet> filled(Workbook workbook) throws IOException {
    List<Workbook.Sheet> filled = new ArrayList<>();
    for (Workbook.Sheet sheet : workbook.sheets()) {
      if (!sheet.hidden() && filled.size() < 20 && workbook.hasCells(sheet)) {
        filled.add(sheet);
      }
    }
    return filled;
  }

  private static String names(List<Workbook.Sheet> sheets) {
    return listed(sheets.stream().map(Workbook.Sheet::name).toList());
  }

  private static String listed(List<String> names) {
    return names.stream()
        .limit(10)
        .map(Texts::quote)
        .collect(Collectors.joining(", ", "", names.size() > 10 ? ", ..." : ""));
  }
}
