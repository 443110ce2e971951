package org.lanegrid.ingest.internal.geo;

/** WGS84 degrees, earth-centred coordinates (ECEF) and local east, north and up. */
public final class Ellipsoid {
  /** The equator's radius in metres. */
  static final double A = 6_378_137;

  private static final double FLATTENING = 1 / 298.257223563;
  private static final double E2 = FLATTENING * (2 - FLATTENING);

  private Ellipsoid() {}

  /** ECEF x, y and z in metres. */
  public static double[] ecef(double latDeg, double lonDeg, double heightM) {
    double lat = Math.toRadians(latDeg);
    double lon = Math.toRadians(lonDeg);
    double n = normalRadius(lat);
    return new double[] {
      (n + heightM) * Math.cos(lat) * Math.cos(lon),
      (n + heightM) * Math.cos(lat) * Math.sin(lon),
      (n * (1 - E2) + heightM) * Math.sin(lat)
    };
  }

  /** Latitude and longitude in degrees, and height, of a point near the surface. */
  public static double[] geodetic(double[] ecef) {
    double p = Math.hypot(ecef[0], ecef[1]);
    double lat = Math.atan2(ecef[2], p * (1 - E2));
    for (int i = 0; i < 5; i++) {
      lat = Math.atan2(ecef[2] + E2 * normalRadius(lat) * Math.sin(lat), p);
    }
    return new double[] {
      Math.toDegrees(lat),
      Math.toDegrees(Math.atan2(ecef[1], ecef[0])),
      p * Math.cos(lat) + ecef[2] * Math.sin(lat) - A * A / normalRadius(lat)
    };
  }

  /** The unit vectors east, north and up at a place, in ECEF. */
  public static double[][] axes(double latDeg, double lonDeg) {
    double sinLat = Math.sin(Math.toRadians(latDeg));
    double cosLat = Math.cos(Math.toRadians(latDeg));
    double sinLon = Math.sin(Math.toRadians(lonDeg));
    double cosLon = Math.cos(Math.toRadians(lonDeg));
    return new double[][] {
      {-sinLon, cosLon, 0},
      {-sinLat * cosLon, -sinLat * sinLon, cosLat},
      {cosLat * cosLon, cosLat * sinLon, sinLat}
    };
  }

  private static double normalRadius(double latRad) {
    return A / Math.sqrt(1 - E2 * Math.sin(latRad) * Math.sin(latRad));
  }
}
