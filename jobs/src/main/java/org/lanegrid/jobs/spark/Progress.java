package org.lanegrid.jobs.spark;

import java.io.PrintWriter;
import java.util.Locale;

/**
 * Shows how far a stage has come: one line that is redrawn on a terminal, and a plain line now and
 * then elsewhere.
 */
public final class Progress {
  private static final long PLAIN_EVERY_MS = 15_000;

  private final PrintWriter err;
  private final boolean terminal;
  private final String stage;
  private final String unit;
  private final long total;
  private final long startMs = System.currentTimeMillis();
  private long shownMs = startMs;

  Progress(PrintWriter err, boolean terminal, String stage, long total, String unit) {
    this.err = err;
    this.terminal = terminal;
    this.stage = stage;
    this.total = total;
    this.unit = total == 1 ? unit.replaceFirst("s$", "") : unit;
  }

  void show(long done) {
    long nowMs = System.currentTimeMillis();
    if (terminal || nowMs - shownMs >= PLAIN_EVERY_MS) {
      shownMs = nowMs;
      err.print(
          terminal ? "\r\033[K" + line(done, nowMs - startMs) : line(done, nowMs - startMs) + "\n");
      err.flush();
    }
  }

  String line(long done, long elapsedMs) {
    // A task that was run again has been counted twice.
    long shown = Math.min(done, total);
    String line = String.format(Locale.ROOT, "%s: %,d of %,d %s", stage, shown, total, unit);
    double rate = 1000.0 * shown / Math.max(1, elapsedMs);
    return shown == 0
        ? line
        : String.format(
            Locale.ROOT, "%s, %.1f/s, %s left", line, rate, duration((total - shown) / rate));
  }

  void end(boolean finished) {
    err.print(terminal ? "\r\033[K" : "");
    if (finished) {
      err.printf(
          Locale.ROOT,
          "%s: %,d %s in %s%n",
          stage,
          total,
          unit,
          duration((System.currentTimeMillis() - startMs) / 1000.0));
    }
    err.flush();
  }

  private static String duration(double seconds) {
    return seconds < 600
        ? String.format(Locale.ROOT, "%.1f s", seconds)
        : seconds < 6000
            ? Math.round(seconds / 60) + " min"
            : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }
}
