package org.lanegrid.planners.reach;

import java.util.Arrays;

/**
 * A convex polygon in a plane of position p and velocity v. It may be a segment, a point or empty.
 */
final class StatePolygon {
  static final StatePolygon EMPTY = new StatePolygon(new double[0]);
  private static final double FLAT = 1e-13;
  private static final double TOUCH = 1e-9;

  /** {@code p0, v0, p1, v1, ...}, anticlockwise. */
  final double[] ring;

  final double minP;
  final double maxP;
  final double minV;
  final double maxV;

  StatePolygon(double... ring) {
    this.ring = ring;
    double p0 = Double.POSITIVE_INFINITY;
    double p1 = Double.NEGATIVE_INFINITY;
    double v0 = p0;
    double v1 = p1;
    for (int i = 0; i < ring.length; i += 2) {
      p0 = ring[i] < p0 ? ring[i] : p0;
      p1 = ring[i] > p1 ? ring[i] : p1;
      v0 = ring[i + 1] < v0 ? ring[i + 1] : v0;
      v1 = ring[i + 1] > v1 ? ring[i + 1] : v1;
    }
    minP = p0;
    maxP = p1;
    minV = v0;
    maxV = v1;
  }

  boolean isEmpty() {
    return ring.length == 0;
  }

  /**
   * The states after a time with any constant acceleration of a range; before, if it is negative.
   */
  StatePolygon after(double dt, double fromA, double toA) {
    return isEmpty() ? this : hull(moved(dt, fromA), moved(dt, toA));
  }

  private double[] moved(double dt, double a) {
    double[] moved = new double[ring.length];
    for (int i = 0; i < ring.length; i += 2) {
      moved[i] = ring[i] + ring[i + 1] * dt + a * dt * dt / 2;
      moved[i + 1] = ring[i + 1] + a * dt;
    }
    return moved;
  }

  StatePolygon positions(double from, double to) {
    if (minP > to + TOUCH || maxP < from - TOUCH) {
      return EMPTY;
    }
    StatePolygon below = maxP > to + TOUCH ? cut(1, 0, Math.max(to, minP)) : this;
    return minP < from - TOUCH ? below.cut(-1, 0, -Math.min(from, maxP)) : below;
  }

  StatePolygon velocities(double from, double to) {
    if (minV > to + TOUCH || maxV < from - TOUCH) {
      return EMPTY;
    }
    StatePolygon below = maxV > to + TOUCH ? cut(0, 1, Math.max(to, minV)) : this;
    return minV < from - TOUCH ? below.cut(0, -1, -Math.min(from, maxV)) : below;
  }

  /** The part that lies in another polygon, or within rounding of it. */
  StatePolygon meet(StatePolygon other) {
    StatePolygon part = positions(other.minP, other.maxP).velocities(other.minV, other.maxV);
    double[] r = other.ring;
    for (int i = 0, j = r.length - 2; i < r.length && !part.isEmpty(); j = i, i += 2) {
      double a = r[i + 1] - r[j + 1];
      double b = r[j] - r[i];
      part = part.cut(a, b, a * r[j] + b * r[j + 1] + TOUCH);
    }
    return part;
  }

  boolean holds(double p, double v) {
    boolean inside =
        p >= minP - TOUCH && p <= maxP + TOUCH && v >= minV - TOUCH && v <= maxV + TOUCH;
    for (int i = 0, j = ring.length - 2; inside && i < ring.length; j = i, i += 2) {
      inside = turn(ring, j, i, p, v) >= -TOUCH;
    }
    return inside;
  }

  /** The part where {@code a p + b v <= c}. */
  private StatePolygon cut(double a, double b, double c) {
    double[] out = new double[ring.length + 4];
    int n = 0;
    for (int i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      double before = a * ring[j] + b * ring[j + 1] - c;
      double here = a * ring[i] + b * ring[i + 1] - c;
      if (n + 4 > out.length) {
        out = Arrays.copyOf(out, 2 * out.length);
      }
      if (before * here < 0) {
        double share = before / (before - here);
        out[n++] = b == 0 ? c / a : ring[j] + share * (ring[i] - ring[j]);
        out[n++] = a == 0 ? c / b : ring[j + 1] + share * (ring[i + 1] - ring[j + 1]);
      }
      if (here <= 0) {
        out[n++] = ring[i];
        out[n++] = ring[i + 1];
      }
    }
    return new StatePolygon(Arrays.copyOf(out, n));
  }

  /** The convex hull of both. */
  StatePolygon join(StatePolygon other) {
    if (isEmpty()) {
      return other;
    }
    return other.isEmpty() || Arrays.equals(ring, other.ring) ? this : hull(ring, other.ring);
  }

  /** Andrew's monotone chain, in linear time since the rings are all but sorted. */
  private static StatePolygon hull(double[] first, double[] second) {
    double[] a = unrolled(first);
    double[] b = unrolled(second);
    double[] all = new double[a.length + b.length];
    for (int i = 0, j = 0; i + j < all.length; ) {
      if (j == b.length || (i < a.length && before(a, i, b[j], b[j + 1]))) {
        insert(all, i + j, a[i], a[i + 1]);
        i += 2;
      } else {
        insert(all, i + j, b[j], b[j + 1]);
        j += 2;
      }
    }
    double[] out = new double[2 * all.length];
    int n = 0;
    for (int i = 0; i < all.length; i += 2) {
      n = push(out, n, 4, all[i], all[i + 1]);
    }
    int floor = n + 2;
    for (int i = all.length - 4; i >= 0; i -= 2) {
      n = push(out, n, floor, all[i], all[i + 1]);
    }
    return new StatePolygon(Arrays.copyOf(out, n - 2));
  }

  private static int push(double[] chain, int size, int floor, double p, double v) {
    int n = size;
    while (n >= floor && redundant(chain, n - 4, n - 2, p, v)) {
      n -= 2;
    }
    chain[n] = p;
    chain[n + 1] = v;
    return n + 2;
  }

  /** A corner that is flat within rounding goes too, unless the chain doubles back there. */
  private static boolean redundant(double[] c, int i, int j, double p, double v) {
    double turn = turn(c, i, j, p, v);
    return turn <= 0
        || (turn <= FLAT
            && (c[j] - c[i]) * (p - c[j]) + (c[j + 1] - c[i + 1]) * (v - c[j + 1]) >= 0);
  }

  private static double turn(double[] c, int i, int j, double p, double v) {
    return (c[j] - c[i]) * (v - c[i + 1]) - (c[j + 1] - c[i + 1]) * (p - c[i]);
  }

  private static void insert(double[] sorted, int size, double p, double v) {
    int at = size;
    for (; at > 0 && !before(sorted, at - 2, p, v); at -= 2) {
      sorted[at] = sorted[at - 2];
      sorted[at + 1] = sorted[at - 1];
    }
    sorted[at] = p;
    sorted[at + 1] = v;
  }

  private static boolean before(double[] points, int i, double p, double v) {
    return points[i] < p || (points[i] == p && points[i + 1] <= v);
  }

  /** The corners from left to right, by walking both ways round from the leftmost. */
  private static double[] unrolled(double[] ring) {
    int n = ring.length;
    int up = 0;
    for (int i = 2; i < n; i += 2) {
      up = before(ring, up, ring[i], ring[i + 1]) ? up : i;
    }
    int down = (up == 0 ? n : up) - 2;
    double[] out = new double[n];
    for (int i = 0; i < n; i += 2) {
      int next;
      if (before(ring, up, ring[down], ring[down + 1])) {
        next = up;
        up = up + 2 == n ? 0 : up + 2;
      } else {
        next = down;
        down = (down == 0 ? n : down) - 2;
      }
      out[i] = ring[next];
      out[i + 1] = ring[next + 1];
    }
    return out;
  }
}
