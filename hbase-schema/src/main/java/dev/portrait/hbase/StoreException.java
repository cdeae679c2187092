package dev.portrait.hbase;

import java.io.IOException;

/** HBase holds something that this release cannot work with, or is in use. One line for a user. */
public final class StoreException extends IOException {
  public StoreException(String message) {
    super(message);
  }

  /** Throws unless a stored cell has the format that this release knows. */
  public static void requireFormat(String what, String stored, String known) throws StoreException {
    if (!stored.equals(known)) {
      throw new StoreException(
          what
              + " has format "
              + stored
              + " and this release knows format "
              + known
              + "; upgrade Portrait");
    }
  }
}
