package org.lanegrid.lgm.scene;

import org.jspecify.annotations.Nullable;
import org.lanegrid.schema.RoadUserClass;
import org.locationtech.jts.geom.Polygon;

/**
 * A road user at one moment, in the map's frame.
 *
 * @param id its track, the same from frame to frame
 * @param type its class
 * @param x the footprint's centre, in metres
 * @param y the footprint's centre, in metres
 * @param headingRad anticlockwise from the x axis
 * @param vx velocity over ground, in m/s
 * @param vy velocity over ground, in m/s
 * @param lengthM the box along the heading
 * @param widthM the box across it
 * @param outline the footprint, in place of the box, or null
 */
public record RoadUser(
    String id,
    RoadUserClass type,
    double x,
    double y,
    double headingRad,
    double vx,
    double vy,
    double lengthM,
    double widthM,
    @Nullable Polygon outline) {
  private static final double COURSE_FROM_MPS = 1;
  private static final double FASTEST_MPS = 1e4;

  /** Refuses values that would silently mark nothing. */
  public RoadUser {
    if (!Double.isFinite(
            x + y + headingRad + lengthM + widthM + (outline == null ? 0 : outline.getLength()))
        || !(Math.abs(vx) + Math.abs(vy) < FASTEST_MPS)) {
      throw new IllegalArgumentException(
          "road user "
              + id
              + " has a position, heading, velocity or size that is not a usable number");
    }
    if (outline == null ? lengthM <= 0 || widthM <= 0 : outline.isEmpty()) {
      throw new IllegalArgumentException(
          "road user " + id + " needs a length and width above 0, or an outline");
    }
  }

  /** A vehicle that moves along its heading. */
  public static RoadUser vehicle(
      String id,
      double x,
      double y,
      double headingRad,
      double speedMps,
      double lengthM,
      double widthM) {
    return new RoadUser(
        id,
        RoadUserClass.VEHICLE,
        x,
        y,
        headingRad,
        speedMps * Math.cos(headingRad),
        speedMps * Math.sin(headingRad),
        lengthM,
        widthM,
        null);
  }

  /** The size of its velocity. */
  public double speedMps() {
    return Math.sqrt(vx * vx + vy * vy);
  }

  /**
   * The direction of its velocity above 1 m/s, else its heading. Recorded headings are often
   * flipped.
   */
  public double courseRad() {
    return speedMps() > COURSE_FROM_MPS ? Math.atan2(vy, vx) : headingRad;
  }
}
