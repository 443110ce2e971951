package org.lanegrid.lgm.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/**
 * A convex polygon, segment or point. Its gap to a cell comes from separating axes: minus the
 * penetration if they overlap, else at most their distance. A folded cell counts as its convex
 * hull.
 */
public final class Convex implements Region {
  /**
   * A gap this wide settles that the two are apart, so the cell's own axes are not worth trying.
   */
  private static final double CLEARLY_APART_M = 0.05;

  private static final double DEEP_M = 1e-4;
  private static final double MANY = 1e6;
  private static final double TINY = 1e-18;
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** Corners, anticlockwise, as x0, y0, x1, y1, ... */
  private final double[] corners;

  /** For each edge the outward unit normal and the edge's offset along it. */
  private final double[] edges;

  private Convex(double[] corners) {
    this.corners = corners;
    int n = corners.length;
    double[] found = new double[n / 2 * 3];
    int e = 0;
    for (int i = 0; i < n; i += 2) {
      int j = i + 2 == n ? 0 : i + 2;
      double nx = corners[j + 1] - corners[i + 1];
      double ny = corners[i] - corners[j];
      double squared = nx * nx + ny * ny;
      if (squared > TINY) {
        double scale = 1 / Math.sqrt(squared);
        found[e] = nx * scale;
        found[e + 1] = ny * scale;
        found[e + 2] = found[e] * corners[i] + found[e + 1] * corners[i + 1];
        e += 3;
      }
    }
    edges = e == found.length ? found : Arrays.copyOf(found, e);
  }

  /** A box about a centre. */
  public static Convex box(double x, double y, double headingRad, double lengthM, double widthM) {
    double cos = Math.cos(headingRad) / 2;
    double sin = Math.sin(headingRad) / 2;
    return box(x, y, cos * lengthM, sin * lengthM, -sin * widthM, cos * widthM);
  }

  /** A box about a centre, from half of each of two sides, the second to the left of the first. */
  static Convex box(double x, double y, double ax, double ay, double bx, double by) {
    return new Convex(
        new double[] {
          x + ax + bx,
          y + ay + by,
          x - ax + bx,
          y - ay + by,
          x - ax - bx,
          y - ay - by,
          x + ax - bx,
          y + ay - by
        });
  }

  /** A segment; a point if its ends coincide. */
  public static Convex segment(double x0, double y0, double x1, double y1) {
    return new Convex(new double[] {x0, y0, x1, y1});
  }

  /** A polygon that is known to be convex, from its corners in anticlockwise order. */
  public static Convex of(List<Coordinate> ring) {
    double[] corners = new double[2 * ring.size()];
    for (int i = 0; i < ring.size(); i++) {
      corners[2 * i] = ring.get(i).x;
      corners[2 * i + 1] = ring.get(i).y;
    }
    return new Convex(corners);
  }

  /** The convex hull of one or more points. */
  public static Convex hull(Coordinate... points) {
    Geometry hull = new ConvexHull(points, FACTORY).getConvexHull();
    Coordinate[] clockwise = hull.getCoordinates();
    int n = hull instanceof Polygon ? clockwise.length - 1 : clockwise.length;
    double[] corners = new double[2 * n];
    for (int i = 0; i < n; i++) {
      corners[2 * i] = clockwise[n - 1 - i].x;
      corners[2 * i + 1] = clockwise[n - 1 - i].y;
    }
    return new Convex(corners);
  }

  /** A polygon as convex pieces; its hull if it is not valid. */
  public static List<Convex> pieces(Polygon polygon) {
    if (polygon.getArea() >= polygon.convexHull().getArea() - 1e-9 || !polygon.isValid()) {
      return List.of(hull(polygon.getCoordinates()));
    }
    Geometry triangles = PolygonTriangulator.triangulate(polygon);
    return IntStream.range(0, triangles.getNumGeometries())
        .mapToObj(i -> hull(triangles.getGeometryN(i).getCoordinates()))
        .toList();
  }

  /** A base cell. */
  static Convex cell(Lane lane, int cell) {
    if (lane.folded[cell]) {
      return hull(lane.outline(cell, cell + 1));
    }
    double[] c = lane.cuts;
    int i = 4 * cell;
    return new Convex(
        new double[] {c[i], c[i + 1], c[i + 2], c[i + 3], c[i + 6], c[i + 7], c[i + 4], c[i + 5]});
  }

  /** The ground covered while sliding from {@code fromM} to {@code toM} along a unit vector. */
  public Convex swept(double ux, double uy, double fromM, double toM) {
    int n = corners.length;
    double[] out = new double[2 * n];
    int o = 0;
    boolean before = leads(n - 2, 0, ux, uy);
    for (int i = 0; i < n; i += 2) {
      boolean after = leads(i, i + 2 == n ? 0 : i + 2, ux, uy);
      if (before != after) {
        out[o++] = corners[i] + ux * (before ? toM : fromM);
        out[o++] = corners[i + 1] + uy * (before ? toM : fromM);
      }
      out[o++] = corners[i] + ux * (after ? toM : fromM);
      out[o++] = corners[i + 1] + uy * (after ? toM : fromM);
      before = after;
    }
    return new Convex(Arrays.copyOf(out, o));
  }

  private boolean leads(int i, int j, double ux, double uy) {
    return (corners[j + 1] - corners[i + 1]) * ux + (corners[i] - corners[j]) * uy > 0;
  }

  /** The corners, anticlockwise. */
  public Coordinate[] corners() {
    Coordinate[] points = new Coordinate[corners.length / 2];
    Arrays.setAll(points, i -> new Coordinate(corners[2 * i], corners[2 * i + 1]));
    return points;
  }

  /**
   * How far a ray along a unit vector goes before it hits: 0 from inside, infinite if it misses.
   */
  public double hitM(double x, double y, double ux, double uy) {
    double enter = 0;
    double leave = Double.POSITIVE_INFINITY;
    for (int e = 0; e < edges.length; e += 3) {
      double outside = edges[e] * x + edges[e + 1] * y - edges[e + 2];
      double rate = edges[e] * ux + edges[e + 1] * uy;
      if (rate < 0) {
        enter = Math.max(enter, -outside / rate);
      } else if (outside > 0) {
        return Double.POSITIVE_INFINITY;
      } else if (rate > 0) {
        leave = Math.min(leave, -outside / rate);
      }
    }
    return enter <= leave ? enter : Double.POSITIVE_INFINITY;
  }

  @Override
  public Envelope envelope() {
    Envelope envelope = new Envelope();
    for (int i = 0; i < corners.length; i += 2) {
      envelope.expandToInclude(corners[i], corners[i + 1]);
    }
    return envelope;
  }

  /**
   * How many cells from this one on surely lie outside, or as a negative number surely overlap; 0
   * if that is not plain. Unlike a gap, it reaches far where a lane runs along an edge.
   */
  int settled(Lane lane, int cell, Drift drift) {
    double[] c = lane.cuts;
    int i = 4 * cell;
    double outside = 0;
    double left = MANY;
    double right = MANY;
    for (int e = 0; e < edges.length; e += 3) {
      double nx = edges[e];
      double ny = edges[e + 1];
      double leftM = nx * c[i] + ny * c[i + 1] - edges[e + 2];
      double rightM = nx * c[i + 2] + ny * c[i + 3] - edges[e + 2];
      double outwardsM = nx * drift.x() + ny * drift.y();
      if (leftM > 0 && rightM > 0) {
        outside =
            Math.max(
                outside, Math.min(leftM, rightM) / (Math.max(0, -outwardsM) + drift.spreadM()));
        left = 0;
        right = 0;
      } else if (left + right > 0) {
        double cutsPerM = 1 / (Math.max(0, outwardsM) + drift.spreadM());
        left = leftM < -DEEP_M ? Math.min(left, 1 - (leftM + DEEP_M) * cutsPerM) : 0;
        right = rightM < -DEEP_M ? Math.min(right, 1 - (rightM + DEEP_M) * cutsPerM) : 0;
      }
    }
    return outside > 0 ? (int) Math.min(outside, MANY) : -(int) Math.max(left, right);
  }

  @Override
  public double gap(Lane lane, int cell) {
    double[] c = lane.cuts;
    int i = 4 * cell;
    double ax = c[i];
    double ay = c[i + 1];
    double bx = c[i + 2];
    double by = c[i + 3];
    double cx = c[i + 6];
    double cy = c[i + 7];
    double dx = c[i + 4];
    double dy = c[i + 5];
    double gap = -Double.MAX_VALUE;
    for (int e = 0; e < edges.length; e += 3) {
      double nx = edges[e];
      double ny = edges[e + 1];
      double nearest =
          Math.min(
              Math.min(nx * ax + ny * ay, nx * bx + ny * by),
              Math.min(nx * cx + ny * cy, nx * dx + ny * dy));
      gap = Math.max(gap, nearest - edges[e + 2]);
    }
    if (gap > CLEARLY_APART_M) {
      return gap;
    }
    if (lane.folded[cell]) {
      return Math.max(gap, gapToHull(c, i));
    }
    return Math.max(
        Math.max(gap, Math.max(beyond(ax, ay, bx, by), beyond(cx, cy, dx, dy))),
        Math.max(beyond(bx, by, cx, cy), beyond(dx, dy, ax, ay)));
  }

  /** How far this lies to the right of the line from one point to another. */
  private double beyond(double x0, double y0, double x1, double y1) {
    double nx = y1 - y0;
    double ny = x0 - x1;
    return (least(corners, 0, corners.length, nx, ny) - (nx * x0 + ny * y0))
        / Math.sqrt(nx * nx + ny * ny);
  }

  /** The hull's edges are among the lines through any two corners, and further axes do no harm. */
  private double gapToHull(double[] cuts, int first) {
    double gap = -Double.MAX_VALUE;
    for (int a = first; a < first + 8; a += 2) {
      for (int b = a + 2; b < first + 8; b += 2) {
        double nx = cuts[b + 1] - cuts[a + 1];
        double ny = cuts[a] - cuts[b];
        double squared = nx * nx + ny * ny;
        if (squared > TINY) {
          gap = Math.max(gap, apartAlong(cuts, first, nx, ny) / Math.sqrt(squared));
        }
      }
    }
    return gap;
  }

  /** How far this lies from a cell along a vector, on either side, times the vector's length. */
  private double apartAlong(double[] cuts, int first, double nx, double ny) {
    double a = nx * cuts[first] + ny * cuts[first + 1];
    double b = nx * cuts[first + 2] + ny * cuts[first + 3];
    double c = nx * cuts[first + 4] + ny * cuts[first + 5];
    double d = nx * cuts[first + 6] + ny * cuts[first + 7];
    double least = Double.MAX_VALUE;
    double most = -Double.MAX_VALUE;
    for (int i = 0; i < corners.length; i += 2) {
      double along = nx * corners[i] + ny * corners[i + 1];
      least = Math.min(least, along);
      most = Math.max(most, along);
    }
    return Math.max(
        least - Math.max(Math.max(a, b), Math.max(c, d)),
        Math.min(Math.min(a, b), Math.min(c, d)) - most);
  }

  private static double least(double[] points, int from, int to, double nx, double ny) {
    double least = Double.MAX_VALUE;
    for (int i = from; i < to; i += 2) {
      least = Math.min(least, nx * points[i] + ny * points[i + 1]);
    }
    return least;
  }
}
