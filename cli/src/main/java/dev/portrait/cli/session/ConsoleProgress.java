package dev.portrait.cli.session;

import dev.portrait.jobs.engine.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A bar per running stage on a terminal; elsewhere a line at each start and end. */
final class ConsoleProgress implements Progress {
  private static final int BAR_WIDTH = 30;
  private static final long REDRAW_NANOS = Duration.ofMillis(100).toNanos();
  private static final long PLAIN_LINE_NANOS = Duration.ofSeconds(30).toNanos();
  private static final String UP_AND_CLEAR = "\033[A\033[2K";

  private final Terminal terminal;
  private final List<StageBar> running = new ArrayList<>();
  private int linesDrawn;
  private long drawnAt = System.nanoTime();

  ConsoleProgress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized Bar start(String stage) {
    StageBar bar = new StageBar(stage);
    running.add(bar);
    if (terminal.interactive()) {
      draw("");
    } else {
      draw(String.format(Locale.ROOT, "%-28s started\n", stage));
    }
    return bar;
  }

  @Override
  public synchronized void note(String message) {
    draw(message + "\n");
  }

  /** Prints lines that stay, and below them the bars. */
  private void draw(String permanent) {
    StringBuilder text = new StringBuilder(UP_AND_CLEAR.repeat(linesDrawn)).append(permanent);
    if (terminal.interactive()) {
      running.forEach(bar -> text.append(bar.picture()));
      linesDrawn = running.size();
    }
    terminal.err().print(text);
    terminal.err().flush();
    drawnAt = System.nanoTime();
  }

  private final class StageBar implements Bar {
    private final String stage;
    private final long startedAt = System.nanoTime();
    private long reportedAt = startedAt;
    private double done;

    /** For shares of the work, the seconds after which they were done. */
    private final NavigableMap<Double, Double> secondsAt = new TreeMap<>();

    StageBar(String stage) {
      this.stage = stage;
    }

    @Override
    public void advance(double fraction) {
      synchronized (ConsoleProgress.this) {
        done = Math.min(1, Math.max(done, fraction));
        if (secondsAt.isEmpty() || done >= secondsAt.lastKey() + 0.01) {
          secondsAt.put(done, seconds());
        }
        long now = System.nanoTime();
        if (terminal.interactive() && now - drawnAt > REDRAW_NANOS) {
          draw("");
        } else if (!terminal.interactive() && now - reportedAt > PLAIN_LINE_NANOS) {
          reportedAt = now;
          draw(
              String.format(
                  Locale.ROOT,
                  "%-28s %.0f%% after %.0f s%s\n",
                  stage,
                  100 * done,
                  seconds(),
                  left()));
        }
      }
    }

    @Override
    public void end(String outcome) {
      synchronized (ConsoleProgress.this) {
        running.remove(this);
        draw(String.format(Locale.ROOT, "%-28s %s (%.1f s)\n", stage, outcome, seconds()));
      }
    }

    private String picture() {
      int filled = (int) (done * BAR_WIDTH);
      return String.format(
          Locale.ROOT,
          "%-28s [%s%s] %3.0f%% %.0f s%s\n",
          stage,
          "#".repeat(filled),
          ".".repeat(BAR_WIDTH - filled),
          100 * done,
          seconds(),
          left());
    }

    /**
     * At the pace of the last fifth of the work. A stage's start says little: training first
     * arranges its scores, and shares the cores with stages that end long before it.
     */
    private String left() {
      Map.Entry<Double, Double> before = secondsAt.floorEntry(done - 0.2);
      if (before == null || done < 0.35) {
        return "";
      }
      double left = (seconds() - before.getValue()) * (1 - done) / (done - before.getKey());
      return seconds() < 3
          ? ""
          : left < 100
              ? String.format(Locale.ROOT, ", about %.0f s left", left)
              : String.format(Locale.ROOT, ", about %.0f min left", left / 60);
    }

    private double seconds() {
      return (System.nanoTime() - startedAt) / 1e9;
    }
  }
}
