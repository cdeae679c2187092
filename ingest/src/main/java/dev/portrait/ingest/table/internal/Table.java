package dev.portrait.ingest.table.internal;

import dev.portrait.ingest.document.internal.Document;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An open file with a schema, which is read once. Ranges of its bytes stand for runs of its rows,
 * so that ranges which cover the file give every row exactly once.
 */
public interface Table extends Closeable {
  /** The paths that have one value a row; a struct's fields are joined to it by dots. */
  List<String> columns();

  /** The paths of the values in lists, and of maps. */
  List<String> nested();

  /** How many rows there are; an estimate where the file does not say. */
  long rows();

  /** Reads these of the {@link #columns}, and no others. */
  FlatRows flatRows(List<String> columns, TextRow text, long start, long end) throws IOException;

  /** Reads the paths that are wanted. The test is also put to the paths that they lie in. */
  Documents documents(Predicate<String> wanted, TextRow text, long start, long end)
      throws IOException;

  /** The first row of a range that starts at this offset, in a file that has its rows counted. */
  static long rowAt(long offset, long length, long rows) {
    return BigInteger.valueOf(Math.min(offset, length))
        .multiply(BigInteger.valueOf(rows))
        .divide(BigInteger.valueOf(length))
        .longValueExact();
  }

  /** Rows that have one value in each column. */
  interface FlatRows {
    /** Adds the next row's cells to the text, in the order of the columns; false at the end. */
    boolean next() throws IOException;
  }

  /** Rows with their lists and maps. */
  interface Documents {
    /** Null at the end. */
    @Nullable Document next() throws IOException;
  }
}
