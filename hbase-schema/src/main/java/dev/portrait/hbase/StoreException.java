package dev.portrait.hbase;

import java.io.IOException;

/** HBase holds something that this release cannot work with, or is in use. One line for a user. */
public final class StoreException extends IOException {
  public StoreException(String message) {
    super(message);
  }
}
