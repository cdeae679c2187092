package dev.portrait.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Archives and workbooks for tests. */
final class Archives {
  private Archives() {}

  /** A file that another program wrote: Hadoop's codecs, zstd, lz4 or XlsxWriter. */
  static byte[] resource(String name) {
    try {
      return Files.readAllBytes(
          Path.of(System.getProperty("portrait.root"), "ingest/src/test/resources", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes names, each followed by its text or bytes. */
  static byte[] zip(Object... members) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < members.length; i += 2) {
        ZipEntry entry = new ZipEntry((String) members[i]);
        entry.setTime(1_700_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(
            members[i + 1] instanceof String text ? text.getBytes(UTF_8) : (byte[]) members[i + 1]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** One sheet with this XML. Its style 1 is a date; its days count from 1904. */
  static byte[] workbook(Object sheet) {
    return workbook("", sheet);
  }

  /** The same, with more elements in the workbook's index. */
  static byte[] workbook(String properties, Object sheet) {
    return zip(
        "xl/workbook.xml",
        "<workbook xmlns:r='r'><workbookPr date1904='1'/><sheets><sheet name='S' r:id='a'/></sheets>"
            + properties
            + "</workbook>",
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Type='x/worksheet' Target='/xl/s.xml'/></Relationships>",
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>",
        "xl/s.xml",
        sheet);
  }

  /**
   * A row of cells that have no references: texts, numbers, and dates that are led by {@code @}.
   */
  static String row(String... values) {
    StringBuilder row = new StringBuilder("<row>");
    for (String value : values) {
      row.append(
          value.matches("@?[\\d.]*")
              ? "<c s='"
                  + (value.startsWith("@") ? 1 : 0)
                  + "'><v>"
                  + value.replace("@", "")
                  + "</v></c>"
              : "<c t='inlineStr'><is><t>" + value + "</t><rPh><t>x</t></rPh></is></c>");
    }
    return row + "</row>";
  }
}
