package org.lanegrid.ingest;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.lanegrid.schema.BadInputException;

/**
 * How a map in degrees becomes a map in metres. It has no effect on coordinates that are stored in
 * metres.
 *
 * @param origin the place that becomes {@code (0, 0)}; null to take it from the map or from an
 *     Autoware projector file beside it
 * @param projection null for that of the projector file, else UTM as in Lanelet2
 */
public record MapOptions(@Nullable Origin origin, @Nullable Projection projection) {
  /** Leaves both to the map. */
  public static final MapOptions DEFAULT = new MapOptions(null, null);

  /** A way to flatten the earth about the origin. */
  public enum Projection {
    /** The origin's UTM zone, also for points beyond its edge. */
    UTM,
    /** Spherical Mercator, scaled to be true at the origin's latitude. */
    MERCATOR,
    /** East and north in the plane that touches the WGS84 ellipsoid at the origin. */
    ENU
  }

  /**
   * A place on the WGS84 ellipsoid.
   *
   * @param latDeg north of the equator, between -90 and 90 exclusive
   * @param lonDeg east of Greenwich, from -180 to 180
   */
  public record Origin(double latDeg, double lonDeg) implements Serializable {
    /** Throws {@link BadInputException} if either is out of range. */
    public Origin {
      if (!(Math.abs(latDeg) < 90 && Math.abs(lonDeg) <= 180)) {
        throw new BadInputException(
            "the origin "
                + latDeg
                + ", "
                + lonDeg
                + " is not on earth; give latitude, then longitude, in degrees");
      }
    }
  }
}
