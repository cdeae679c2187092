package dev.portrait.tags.ranker.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Gives each id its index in a model, or -1. */
public interface IdLookup {
  /** For an id in UTF-8. */
  int indexOf(byte[] bytes, int from, int length);

  default int indexOf(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    return indexOf(bytes, 0, bytes.length);
  }
}
