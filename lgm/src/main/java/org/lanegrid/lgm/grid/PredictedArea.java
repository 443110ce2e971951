package org.lanegrid.lgm.grid;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.CellSink;
import org.lanegrid.lgm.lanes.Convex;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Region;
import org.lanegrid.schema.Margins;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.PolygonExtracter;

/**
 * The ground that a predictor gives for one road user.
 *
 * @param footprint null for a hidden road user, which gets no margins
 */
record PredictedArea(
    List<Geometry> byHorizon, @Nullable Footprint footprint, Margins.Knot[] margins) {
  /**
   * The first horizon for which the predictor has no forecast, or only part of one; beyond the last
   * if there is none.
   */
  int firstMissing() {
    int horizon = 1;
    while (horizon < byHorizon.size() && isWhole(byHorizon.get(horizon))) {
      horizon++;
    }
    return horizon;
  }

  private static boolean isWhole(Geometry area) {
    if (!(area instanceof GeometryCollection)) {
      return area.getArea() > 0;
    }
    return !area.isEmpty()
        && IntStream.range(0, area.getNumGeometries())
            .mapToObj(area::getGeometryN)
            .noneMatch(Geometry::isEmpty)
        && area.getArea() > 0;
  }

  /** The ground at a horizon, with its margins. */
  Geometry at(int horizon) {
    return grown(byHorizon.get(horizon), marginM(horizon));
  }

  /** An area has no direction, so it grows all round by the largest margin. */
  private double marginM(int horizon) {
    return footprint == null
        ? 0
        : Math.max(
            Math.max(margins[horizon].aheadM(), margins[horizon].behindM()),
            margins[horizon].across(footprint.user().speedMps()));
  }

  private static Geometry grown(Geometry area, double marginM) {
    return marginM > 0 ? area.buffer(marginM) : area;
  }

  /**
   * Marks what it passes between a horizon and the next: the hull of each part and the part that it
   * becomes.
   */
  void markBetween(LaneMap map, int horizon, CellSink marks) {
    if (footprint == null) {
      return;
    }
    List<Geometry> before = parts(horizon == 0 ? footprint.geometry() : byHorizon.get(horizon));
    List<Geometry> after = parts(byHorizon.get(horizon + 1));
    if (before.isEmpty() || after.isEmpty()) {
      return;
    }
    double marginM = Math.max(marginM(horizon), marginM(horizon + 1));
    for (int i = 0; i < after.size(); i++) {
      markHull(
          map,
          before.size() == after.size() ? before.get(i) : nearest(before, after.get(i)),
          after.get(i),
          marginM,
          marks);
    }
    for (int i = 0; before.size() > after.size() && i < before.size(); i++) {
      markHull(map, before.get(i), nearest(after, before.get(i)), marginM, marks);
    }
  }

  /**
   * Areas that follow bent lanes and overlap leave no gap along them, and their hull would take in
   * other lanes.
   */
  private static void markHull(
      LaneMap map, Geometry from, Geometry to, double marginM, CellSink marks) {
    if ((isConvex(from) && isConvex(to)) || !PreparedGeometryFactory.prepare(from).intersects(to)) {
      Geometry both = from.getFactory().createGeometryCollection(new Geometry[] {from, to});
      Slide.add(
          map,
          new Region[] {Convex.hull(grown(both.convexHull(), marginM).getCoordinates())},
          Levels.ALL,
          marks);
    }
  }

  private static boolean isConvex(Geometry area) {
    return area.getArea() >= area.convexHull().getArea() * (1 - 1e-6);
  }

  private static Geometry nearest(List<Geometry> parts, Geometry to) {
    return Collections.min(parts, Comparator.comparingDouble(to::distance));
  }

  private static List<Geometry> parts(Geometry area) {
    List<?> polygons = PolygonExtracter.getPolygons(area);
    return polygons.stream().map(Geometry.class::cast).filter(part -> part.getArea() > 0).toList();
  }
}
