package dev.portrait.ingest;

import java.util.Locale;

/** What a user did: viewed, marked as a favourite, put in the cart, or bought. */
public enum Btag {
  PV,
  FAV,
  CART,
  BUY;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
