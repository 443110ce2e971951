package org.lanegrid.jobs.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lanegrid.lgm.grid.Footprint;
import org.lanegrid.lgm.grid.Step;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.RunSets;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.report.page.Clip;
import org.lanegrid.report.page.Ink;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Turns the cells and road users within a window of a map into the shapes of a page. */
public final class Sketch {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final double DETAIL = 2000;

  private final LaneMap map;
  private final Clip.Window window;
  private final Runs visible;

  /** By lane, first cell and end. The stills of a clip have many runs in common. */
  private final Map<List<Integer>, double[]> polygons = new HashMap<>();

  /** Cells that lie well outside the window are left out of all shapes. */
  public Sketch(LaneMap map, Clip.Window window) {
    this.map = map;
    this.window = window;
    double dx = window.widthM() / 2 + 2;
    double dy = window.heightM() / 2 + 2;
    visible =
        map.overlapping(
            (Polygon)
                FACTORY.toGeometry(
                    new Envelope(
                        window.x() - dx, window.x() + dx, window.y() - dy, window.y() + dy)));
  }

  /** The lanes themselves. */
  public List<Clip.Shape> lanes() {
    return cells(Ink.LANE, visible, "");
  }

  /** Their edges, to be drawn over cells. */
  public List<Clip.Shape> edges() {
    return cells(Ink.EDGE, visible, "");
  }

  /** A polygon for each run of sorted runs. */
  public List<Clip.Shape> cells(Ink ink, Runs cells, String hover) {
    Runs shown = RunSets.both(cells, visible);
    return IntStream.range(0, shown.size())
        .mapToObj(
            r ->
                new Clip.Shape(
                    ink, polygon(shown.lane(r), shown.from(r), shown.to(r)), true, hover))
        .toList();
  }

  private double[] polygon(int lane, int from, int to) {
    return polygons.computeIfAbsent(
        List.of(lane, from, to), unused -> simplified(map.lane(lane).outline(from, to)));
  }

  /** The cuts between the cells of a step, in base cells, within some runs. */
  List<Clip.Shape> cuts(Runs cells, int step) {
    Runs shown = RunSets.both(cells, visible);
    List<Clip.Shape> cuts = new ArrayList<>();
    for (int r = 0; r < shown.size(); r++) {
      Lane lane = map.lane(shown.lane(r));
      for (int cut = Step.up(lane, step, shown.from(r));
          cut < shown.to(r);
          cut = Step.up(lane, step, cut + 1)) {
        cuts.add(new Clip.Shape(Ink.EDGE, flat(lane.left(cut), lane.right(cut)), false, ""));
      }
    }
    return cuts;
  }

  /** The outline of a road user; none if it is outside the window. */
  public List<Clip.Shape> outline(Ink ink, Footprint footprint, String hover) {
    RoadUser user = footprint.user();
    boolean inside =
        Math.abs(user.x() - window.x()) < window.widthM() / 2 + user.lengthM()
            && Math.abs(user.y() - window.y()) < window.heightM() / 2 + user.lengthM();
    return inside
        ? List.of(
            new Clip.Shape(ink, simplified(footprint.geometry().getCoordinates()), true, hover))
        : List.of();
  }

  private double[] simplified(Coordinate[] ring) {
    return ring.length < 2
        ? flat(ring)
        : flat(
            DouglasPeuckerSimplifier.simplify(
                    FACTORY.createLineString(ring), window.widthM() / DETAIL)
                .getCoordinates());
  }

  private static double[] flat(Coordinate... points) {
    return Stream.of(points).flatMapToDouble(p -> DoubleStream.of(p.x, p.y)).toArray();
  }
}
