package dev.portrait.ingest;

import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.EncodingSniffer;

/** Decodes a short file that a person has written, such as a list of ids. */
public final class SmallFile {
  private SmallFile() {}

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
