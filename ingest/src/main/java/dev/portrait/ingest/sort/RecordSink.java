package dev.portrait.ingest.sort;

import java.io.IOException;

/** Takes records one by one. The array is reused, so what is to be kept must be copied. */
@FunctionalInterface
public interface RecordSink {
  void accept(byte[] b, int off, int len) throws IOException;
}
