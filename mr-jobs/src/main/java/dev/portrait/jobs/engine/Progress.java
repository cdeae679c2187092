package dev.portrait.jobs.engine;

import java.io.IOException;
import java.util.function.DoubleConsumer;

/** Where long work tells its user how it is going. Called from several threads. */
public interface Progress {
  /** One stage, from its start to its end. */
  interface Bar {
    void advance(double fraction);

    /** Ends the bar, with a few words on the outcome. */
    void end(String outcome);
  }

  Bar start(String stage);

  /** One line that the user should see. */
  void note(String message);

  /** Work that reports its progress, from 0 to 1. */
  interface Work<T> {
    T run(DoubleConsumer progress) throws IOException;
  }

  /** Shows a bar for as long as {@code work} takes. */
  default <T> T during(String stage, Work<T> work) throws IOException {
    Bar bar = start(stage);
    String outcome = "stopped";
    try {
      T result = work.run(bar::advance);
      outcome = "done";
      return result;
    } finally {
      bar.end(outcome);
    }
  }

  /** Maps a step's own progress into the part {@code [from, to]} of a whole. */
  static DoubleConsumer part(DoubleConsumer whole, double from, double to) {
    return fraction -> whole.accept(from + (to - from) * fraction);
  }
}
