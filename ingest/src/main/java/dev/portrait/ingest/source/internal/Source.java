package dev.portrait.ingest.source.internal;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read from any offset. */
public interface Source {
  long length();

  /** A new stream from this offset to the end. The caller closes it. */
  InputStream open(long offset) throws IOException;

  /** Up to so many bytes from this offset. */
  default byte[] read(long offset, int most) throws IOException {
    try (InputStream in = open(offset)) {
      return in.readNBytes(most);
    }
  }
}
