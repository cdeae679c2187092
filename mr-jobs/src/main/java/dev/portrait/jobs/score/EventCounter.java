package dev.portrait.jobs.score;

import dev.portrait.ingest.Btag;
import org.apache.hadoop.mapreduce.Counters;

/** What the jobs count beside the reader's own figures. */
enum EventCounter {
  DUPLICATES,
  OUTSIDE_WINDOW,
  FORGOTTEN,
  PV,
  FAV,
  CART,
  BUY;

  static EventCounter of(Btag btag) {
    return valueOf(btag.name());
  }

  long in(Counters counters) {
    return counters.findCounter(this).getValue();
  }
}
