package org.lanegrid.lgm.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.geometry.Box;
import org.lanegrid.lgm.lanes.Contacts;
import org.lanegrid.lgm.lanes.Convex;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Region;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.lgm.lanes.SweptBox;
import org.lanegrid.lgm.scene.RoadUser;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** A shape that moves in a straight line along a course, without turning. */
final class SlidingShape {
  /** The point of it from which distances count. */
  final double x;

  final double y;

  /** The course, as a unit vector. */
  final double courseX;

  final double courseY;

  /** The box, or else the outline in convex pieces. */
  private final @Nullable SweptBox box;

  private final List<Convex> outline;

  private SlidingShape(
      double x, double y, double courseRad, @Nullable SweptBox box, List<Convex> outline) {
    this.x = x;
    this.y = y;
    courseX = Math.cos(courseRad);
    courseY = Math.sin(courseRad);
    this.box = box;
    this.outline = outline;
  }

  static SlidingShape of(RoadUser user) {
    return user.outline() == null
        ? new SlidingShape(
            user.x(), user.y(), user.courseRad(), SweptBox.of(Box.of(user)), List.of())
        : new SlidingShape(
            user.x(), user.y(), user.courseRad(), null, Convex.pieces(user.outline()));
  }

  /**
   * A lane's last cut, going straight on. It is a little narrower, so that it does not graze the
   * lanes beside it.
   */
  static SlidingShape endOf(Lane lane) {
    return ofCut(lane, lane.cells(), lane.directionRad(lane.cells() - 1));
  }

  /** The same for a lane's first cut, going backwards. */
  static SlidingShape startOf(Lane lane) {
    return ofCut(lane, 0, lane.directionRad(0) + Math.PI);
  }

  private static SlidingShape ofCut(Lane lane, int index, double courseRad) {
    LineSegment cut = new LineSegment(lane.left(index), lane.right(index));
    double inset = Math.min(0.5, Contacts.SHARED_M / cut.getLength());
    Coordinate left = cut.pointAlong(inset);
    Coordinate right = cut.pointAlong(1 - inset);
    return new SlidingShape(
        cut.midPoint().x,
        cut.midPoint().y,
        courseRad,
        null,
        List.of(Convex.segment(left.x, left.y, right.x, right.y)));
  }

  List<Convex> pieces() {
    return box != null ? List.of(box.convex()) : outline;
  }

  /** The cells under it where it stands, sorted. */
  Runs under(LaneMap map) {
    return box != null
        ? map.overlapping(box)
        : Runs.union(outline.stream().map(map::overlapping).toList());
  }

  /** The ground that it covers between two distances along its course, widened on either side. */
  Region[] slid(double fromM, double toM, double acrossM) {
    if (box != null) {
      return new Region[] {box.slid(courseX, courseY, fromM, toM, acrossM)};
    }
    Region[] regions = new Region[outline.size()];
    for (int i = 0; i < regions.length; i++) {
      Convex slide = outline.get(i).swept(courseX, courseY, fromM, toM);
      regions[i] = acrossM > 0 ? slide.swept(-courseY, courseX, -acrossM, acrossM) : slide;
    }
    return regions;
  }

  /** How far it reaches from its point along the course ({@code sense} 1) or against it (-1). */
  double extentM(int sense) {
    double mostM = Double.NEGATIVE_INFINITY;
    for (Convex piece : pieces()) {
      for (Coordinate corner : piece.corners()) {
        mostM = Math.max(mostM, sense * ((corner.x - x) * courseX + (corner.y - y) * courseY));
      }
    }
    return mostM;
  }
}
