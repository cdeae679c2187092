package dev.portrait.ingest;

import dev.portrait.ingest.ids.internal.IdFile;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.EncodingSniffer;
import java.io.IOException;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads a file that a person has made for one command, such as a list of ids. */
public final class SmallFile {
  private SmallFile() {}

  /**
   * The ids of a file that has one on each line, or all on one line, or is a table: then those in
   * the column that a header names, or else in the first.
   *
   * @param field what the ids are, which decides between a header's columns. Users must stand one
   *     on a line, or under a header that names them.
   * @throws InputException if one of them cannot be read
   */
  public static Set<String> ids(ByteSource source, Field field, Consumer<String> notes)
      throws IOException {
    return IdFile.ids(source, field, notes);
  }

  /**
   * Passes on pairs of a user and an id: the columns that a header names, or else the first two, in
   * bounded memory.
   *
   * @throws InputException after the last line, if any was no pair
   */
  public static void pairs(
      ByteSource source, Field field, Consumer<String> notes, BiConsumer<String, String> sink)
      throws IOException {
    IdFile.pairs(source, field, notes, sink);
  }

  /**
   * The same for pairs of a user and the arm of an experiment.
   *
   * @throws InputException after the last line, if any was no pair
   */
  public static void arms(
      ByteSource source, Consumer<String> notes, BiConsumer<String, String> sink)
      throws IOException {
    IdFile.arms(source, notes, sink);
  }

  /**
   * Its text, without a byte-order mark.
   *
   * @throws InputException unless it is UTF-8, or in a Unicode form that its first bytes show
   */
  public static String text(String name, byte[] content) {
    String text =
        new String(content, EncodingSniffer.marked(content).orElse(Encoding.UTF8).charset());
    if (text.indexOf(0xfffd) >= 0 || text.indexOf(0) >= 0) {
      throw new InputException(name + ": this is not UTF-8; save the file as UTF-8");
    }
    return text.replace("\uFEFF", "");
  }
}
