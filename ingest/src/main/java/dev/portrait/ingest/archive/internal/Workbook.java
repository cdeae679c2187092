package dev.portrait.ingest.archive.internal;

import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An Excel workbook (.xlsx): its sheets, and each of them as CSV.
 *
 * <p>Not fastexcel or POI, which read a sheet with a wrong checksum and hold cells of any size.
 */
public final class Workbook {
  /** The text of a cell whose formula was saved without its result. */
  public static final String UNCALCULATED = "#UNCALCULATED!";

  private static final String INDEX = "xl/workbook.xml";
  private static final int MAX_ENTRIES = 1 << 17;

  /** A sheet's name for people, and the archive's file that holds its cells. */
  public record Sheet(String name, String part, boolean hidden) {}

  private final ZipArchive zip;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<String, String> partsByType = new HashMap<>();
  private boolean from1904;
  private boolean recalculates;

  public static boolean isOne(ZipArchive zip) {
    return zip.find(INDEX).isPresent();
  }

  public Workbook(ZipArchive zip) throws IOException {
    this.zip = zip;
    Map<String, String> partsById = new HashMap<>();
    try (XmlPart xml = new XmlPart(part("xl/_rels/workbook.xml.rels"))) {
      while (xml.nextWithin(0)) {
        String target = xml.attribute("Target");
        String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
        String type = xml.attribute("Type");
        partsById.put(xml.attribute("Id"), part);
        partsByType.put(type.substring(type.lastIndexOf('/') + 1), part);
        checkCount(partsById.size() + partsByType.size());
      }
    }
    try (XmlPart xml = new XmlPart(part(INDEX))) {
      while (xml.nextWithin(0)) {
        if (xml.is("workbookPr")) {
          from1904 |= xml.attribute("date1904").matches("1|true");
        } else if (xml.is("calcPr")) {
          recalculates = xml.attribute("fullCalcOnLoad").matches("1|true");
        } else if (xml.is("sheet")) {
          String part = partsById.getOrDefault(xml.attribute("id"), "");
          boolean hidden = xml.attribute("state").endsWith("idden");
          sheets.add(new Sheet(xml.attribute("name"), part, hidden));
          checkCount(sheets.size());
        }
      }
    }
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  /** Whether any cell of the sheet has a value. */
  public boolean hasCells(Sheet sheet) throws IOException {
    try (XmlPart xml = new XmlPart(part(sheet.part()))) {
      while (xml.nextWithin(0)) {
        if (xml.is("v") || xml.is("is")) {
          return true;
        }
      }
    }
    return false;
  }

  /** A sheet as CSV in UTF-8, with a line for each row. Only the shared strings are held. */
  public InputStream csv(String part, char decimalMark) throws IOException {
    SharedStrings strings = new SharedStrings(typed("sharedStrings"));
    List<CellFormat> formats = formats();
    return new SheetText(
        new SheetRows(new XmlPart(part(part)), strings, formats, from1904, decimalMark),
        recalculates);
  }

  private List<CellFormat> formats() throws IOException {
    List<CellFormat> formats = new ArrayList<>();
    Optional<Source> styles = typed("styles");
    if (styles.isEmpty()) {
      return formats;
    }
    Map<Integer, CellFormat> own = new HashMap<>();
    try (XmlPart xml = new XmlPart(styles.get())) {
      while (xml.nextWithin(0)) {
        boolean codes = xml.is("numFmts");
        boolean wanted = codes || xml.is("cellXfs");
        for (int list = xml.depth(); wanted && xml.nextWithin(list); ) {
          int id = SheetRows.index(xml.attribute("numFmtId"));
          if (codes) {
            own.put(id, CellFormat.of(xml.attribute("formatCode")));
          } else if (xml.is("xf")) {
            formats.add(own.getOrDefault(id, CellFormat.builtIn(id)));
          }
          checkCount(own.size() + formats.size());
        }
      }
    }
    return formats;
  }

  private Optional<Source> typed(String type) {
    return zip.find(partsByType.getOrDefault(type, "xl/" + type + ".xml"));
  }

  private Source part(String name) throws IOException {
    return zip.find(name).orElseThrow(() -> UnreadableException.damaged("workbook", null));
  }

  private static void checkCount(int entries) throws IOException {
    if (entries > MAX_ENTRIES) {
      throw UnreadableException.damaged("workbook", null);
    }
  }
}
