package dev.portrait.ingest.meaning.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.List;

/** Knows the ids under which exports put everyone who is not signed in. */
public final class Guests {
  public static final String NONE = "none";

  /** Shared, since a reader is made for every Kafka message. */
  private static final Guests USUAL_ONLY = new Guests(List.of());

  private final List<byte[]> ids = new ArrayList<>();
  // A bit for each length that an id has, by its first byte: most users cost one look-up.
  private final long[] lengths = new long[256];

  public static Guests of(ReadRules options) {
    List<String> own = options.guests();
    return own.isEmpty() ? USUAL_ONLY : new Guests(own);
  }

  private Guests(List<String> own) {
    List<String> given = new ArrayList<>(own);
    if (!given.remove(NONE)) {
      given.addAll(MappingFiles.words("guests"));
    }
    for (String id : given) {
      byte[] bytes = Texts.tidy(id).getBytes(UTF_8);
      if (bytes.length > 0) {
        ids.add(bytes);
        lengths[lower(bytes[0])] |= 1L << bytes.length;
      }
    }
  }

  /** Whether the row has no user, or one that stands for none. */
  public boolean include(Row row) {
    return !row.has(Field.USER)
        || include(row.bytes(Field.USER), row.offset(Field.USER), row.length(Field.USER));
  }

  public boolean include(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    return Texts.isMissing(id) || include(bytes, 0, bytes.length);
  }

  private boolean include(byte[] b, int from, int length) {
    if ((lengths[lower(b[from])] & (1L << length)) == 0) {
      return false;
    }
    for (byte[] id : ids) {
      int same = 0;
      while (id.length == length && same < length && lower(id[same]) == lower(b[from + same])) {
        same++;
      }
      if (same == length) {
        return true;
      }
    }
    return false;
  }

  private static int lower(byte b) {
    return b >= 'A' && b <= 'Z' ? b | 0x20 : b & 0xff;
  }
}
