package dev.portrait.ingest;

/**
 * A record that could not be used.
 *
 * @param offset of its first byte; in the unpacked, UTF-8 text if the file is not splittable
 * @param line its first line, counted from 1 within the reader's split
 * @param text the record, or the start of a long one
 * @param cutOff whether it is the file's last record and lacks its line end
 */
public record Reject(long offset, long line, String reason, String text, boolean cutOff) {
  /** The most characters of a record that are kept. */
  public static final int MAX_TEXT = 1000;
}
