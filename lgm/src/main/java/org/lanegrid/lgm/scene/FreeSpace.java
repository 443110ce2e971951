package org.lanegrid.lgm.scene;

import org.locationtech.jts.geom.Geometry;

/** The ground that is known to be free. Anywhere else a hidden road user may be. */
public sealed interface FreeSpace {
  /**
   * All ground that no object covers, as seen from above. Nothing is then hidden, not even beyond
   * the map's edge.
   */
  record Everywhere() implements FreeSpace {}

  /**
   * Free space as perception reports it.
   *
   * @param area a valid polygon or multipolygon in the map's frame; if empty, nothing is free.
   *     Holes may overlap each other and the shell.
   */
  record Area(Geometry area) implements FreeSpace {
    /** Checks that it is an area. */
    public Area {
      if (!area.isEmpty() && (area.getDimension() != 2 || !Double.isFinite(area.getArea()))) {
        throw new IllegalArgumentException("free space must be a polygon with finite coordinates");
      }
    }
  }

  /**
   * What rays from the ego vehicle's centre reach, around the frame's objects.
   *
   * @param rangeM how far the rays go
   */
  record RayCast(double rangeM) implements FreeSpace {
    /** Checks the range. */
    public RayCast {
      if (!(rangeM > 0 && rangeM <= 10_000)) {
        throw new IllegalArgumentException("the range must be above 0 and at most 10000 m");
      }
    }
  }
}
