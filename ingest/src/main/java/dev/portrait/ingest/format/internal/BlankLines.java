package dev.portrait.ingest.format.internal;

import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.Texts;

/** Lines that hold no data: empty rows, and the rules and fences around a pasted table. */
public final class BlankLines {
  private static final char END_OF_FILE = 0x1a;

  private BlankLines() {}

  public static boolean matches(String line, Separator separator) {
    String text = Texts.tidy(line);
    if (text.startsWith("```") && text.length() < 12) {
      return true;
    }
    String marks =
        separator.isJson() ? "[]" : separator.text() + (text.contains("--") ? "-+|:" : "");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (text.startsWith("\"\"", i)) {
        i++;
      } else if (c != ' ' && c != '\t' && c != END_OF_FILE && marks.indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }
}
