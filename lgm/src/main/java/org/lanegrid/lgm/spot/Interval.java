package org.lanegrid.lgm.spot;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A span of time after the present frame, both ends included. They may be equal.
 *
 * @param fromS 0 or more
 * @param toS at most 60
 */
public record Interval(double fromS, double toS) {
  /**
   * Checks the ends.
   *
   * @throws IllegalArgumentException if they are out of order or range
   */
  public Interval {
    if (!(0 <= fromS && fromS <= toS && toS <= 60)) {
      throw new IllegalArgumentException(
          "an interval must run forward within 0 to 60 s, not from " + fromS + " to " + toS);
    }
  }

  /** Intervals of equal length that follow each other from 0 on; the last must end within 60 s. */
  public static List<Interval> steps(double stepS, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Interval(i * stepS, (i + 1) * stepS))
        .toList();
  }
}
