package dev.portrait.ingest;

import java.io.IOException;

/** Takes the records that a reader refuses, in the order of the file. */
@FunctionalInterface
public interface RejectSink {
  void reject(Reject r) throws IOException;
}
