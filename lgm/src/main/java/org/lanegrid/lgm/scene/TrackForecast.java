package org.lanegrid.lgm.scene;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Where a model of the user's own expects one road user at one horizon, in the map's frame.
 *
 * @param source the model's name, as in the config's {@code predictor.parameters.source}
 * @param trackId the id of one of the frame's objects
 * @param mode tells alternative futures apart; all of them count
 * @param horizonS the time after the frame
 * @param x the footprint's centre, unless there is an area
 * @param y the footprint's centre, unless there is an area
 * @param headingRad anticlockwise from the x axis; NaN to take it from the motion
 * @param area the ground that the footprint may cover, or null. A polygon that is not valid counts
 *     as its convex hull, and an empty area as no forecast.
 */
public record TrackForecast(
    String source,
    String trackId,
    String mode,
    double horizonS,
    double x,
    double y,
    double headingRad,
    @Nullable Geometry area) {
  /** Checks that it has a horizon and a place. */
  public TrackForecast {
    if (!(horizonS >= 0)
        || (area == null && !Double.isFinite(x + y))
        || Double.isInfinite(headingRad)) {
      throw new IllegalArgumentException(
          "the forecast for "
              + trackId
              + " needs a horizon of 0 or more, and either a position or an area");
    }
    if (area != null
        && !area.isEmpty()
        && (area.getDimension() != 2 || !Double.isFinite(area.getLength()))) {
      throw new IllegalArgumentException(
          "the area forecast for " + trackId + " must be a polygon with finite coordinates");
    }
  }
}
