package dev.portrait.ingest.archive.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.UnreadableException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** A workbook's distinct texts, to which its cells refer by number. */
final class SharedStrings {
  private static final long MAX_BYTES = Math.min(1L << 29, Runtime.getRuntime().maxMemory() / 8);

  private byte[] bytes = new byte[1 << 12];
  private int[] offsets = new int[1 << 8];
  private int count;

  SharedStrings(Optional<Source> part) throws IOException {
    if (part.isPresent()) {
      try (XmlPart xml = new XmlPart(part.get())) {
        while (xml.nextWithin(0)) {
          if (xml.is("si")) {
            add(xml.richText().getBytes(UTF_8));
          }
        }
      }
    }
  }

  String get(int index) throws IOException {
    if (index < 0 || index >= count) {
      throw UnreadableException.damaged("workbook", null);
    }
    return new String(bytes, offsets[index], offsets[index + 1] - offsets[index], UTF_8);
  }

  private void add(byte[] text) throws IOException {
    int end = offsets[count] + text.length;
    if (end + 4L * count > MAX_BYTES) {
      throw new UnreadableException(
          "the workbook's distinct texts take more than "
              + (MAX_BYTES >> 20)
              + " MB of memory; save the sheet as CSV");
    }
    bytes = end > bytes.length ? Arrays.copyOf(bytes, end + end / 2) : bytes;
    offsets = count + 1 == offsets.length ? Arrays.copyOf(offsets, 2 * count) : offsets;
    System.arraycopy(text, 0, bytes, offsets[count], text.length);
    offsets[++count] = end;
  }
}
