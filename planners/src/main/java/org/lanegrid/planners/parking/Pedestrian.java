package org.lanegrid.planners.parking;

/**
 * A detected pedestrian, who is taken to be within a square of 1 m about a point.
 *
 * @param x in the garage's frame, in metres
 * @param y in the garage's frame, in metres
 * @param speedMps the tracked speed, or 0 if unknown. It counts only where above the assumed one.
 */
public record Pedestrian(double x, double y, double speedMps) {
  /** Refuses numbers that would mark nothing. */
  public Pedestrian {
    if (!Double.isFinite(x + y + speedMps) || speedMps < 0) {
      throw new IllegalArgumentException(
          "a pedestrian needs a finite place, and a speed of 0 or more");
    }
  }
}
