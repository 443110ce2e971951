package org.lanegrid.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Two or more points in the map's frame, in metres. The arrays are not copied and must not change.
 *
 * @param x east
 * @param y north
 * @param z height, or null where the map has none
 */
public record Polyline(double[] x, double[] y, double @Nullable [] z) implements Serializable {
  /** Checks that there are at least two points, all finite. */
  public Polyline {
    if (x.length < 2 || y.length != x.length || (z != null && z.length != x.length)) {
      throw new IllegalArgumentException("a line needs two or more points, each with x and y");
    }
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i] + y[i] + (z == null ? 0 : z[i]))) {
        throw new IllegalArgumentException("point " + i + " of a line is not a finite number");
      }
    }
  }

  /** A line without heights, from {@code x0, y0, x1, y1, ...}. */
  public static Polyline of(double... xy) {
    return new Polyline(
        IntStream.range(0, (xy.length + 1) / 2).mapToDouble(i -> xy[2 * i]).toArray(),
        IntStream.range(0, xy.length / 2).mapToDouble(i -> xy[2 * i + 1]).toArray(),
        null);
  }

  /** The number of points. */
  public int size() {
    return x.length;
  }

  /** The same points, last first. */
  public Polyline reversed() {
    return new Polyline(reverse(x), reverse(y), z == null ? null : reverse(z));
  }

  /** For each point, the share of the line's length that lies before it, from 0 to 1. */
  public double[] shares() {
    double[] shares = new double[size()];
    for (int i = 1; i < shares.length; i++) {
      shares[i] = shares[i - 1] + Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
    }
    double length = shares[shares.length - 1];
    for (int i = 1; i < shares.length; i++) {
      shares[i] = length > 0 ? shares[i] / length : i / (shares.length - 1.0);
    }
    return shares;
  }

  /** The points at two or more ascending shares of the line's length. */
  public Polyline at(double... wanted) {
    double[] shares = shares();
    return new Polyline(
        sample(x, shares, wanted),
        sample(y, shares, wanted),
        z == null ? null : sample(z, shares, wanted));
  }

  private static double[] sample(double[] values, double[] shares, double[] wanted) {
    double[] out = new double[wanted.length];
    int i = 0;
    for (int w = 0; w < wanted.length; w++) {
      while (i < shares.length - 2 && shares[i + 1] < wanted[w]) {
        i++;
      }
      double span = shares[i + 1] - shares[i];
      out[w] =
          values[i] + (span > 0 ? (wanted[w] - shares[i]) / span : 0) * (values[i + 1] - values[i]);
    }
    return out;
  }

  private static double[] reverse(double[] values) {
    double[] reversed = new double[values.length];
    Arrays.setAll(reversed, i -> values[values.length - 1 - i]);
    return reversed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polyline p
        && Arrays.equals(x, p.x)
        && Arrays.equals(y, p.y)
        && Arrays.equals(z, p.z);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(x) + Arrays.hashCode(y);
  }
}
