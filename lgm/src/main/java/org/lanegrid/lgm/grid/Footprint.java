package org.lanegrid.lgm.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.Convex;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.lgm.tracks.BodyShape;
import org.lanegrid.schema.RoadUserClass;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** A road user laid on the map: the cells under it, and the lanes that it may follow. */
public final class Footprint {
  static final double WITHIN_45_DEGREES = Math.sqrt(0.5);

  /**
   * Shared ground is looked for this many cells beyond a footprint, whose end may only just touch a
   * cell.
   */
  private static final int SLACK_CELLS = 2;

  /**
   * What it lies on beyond the ground of its start lanes.
   *
   * @param against such lanes that run against its course
   * @param across whether there is any other such lane
   */
  record Strays(List<Start> against, boolean across) {}

  /**
   * A lane that it is on, with the cells {@code [from, to)} from the first to the last that the
   * footprint overlaps.
   *
   * @param nearest the overlapped cell whose centre is nearest to the road user's
   */
  public record Start(Lane lane, int from, int to, int nearest, double squaredDistance) {
    double rearM() {
      return lane.cutM(from);
    }

    double frontM() {
      return lane.cutM(to);
    }
  }

  final SlidingShape shape;

  /** The levels that it may be on. */
  final Levels levels;

  /** The lanes under it that run against its course, within 45°. */
  private final List<Start> against = new ArrayList<>(0);

  /** The other lanes under it that are no start lanes. */
  private final List<Start> across = new ArrayList<>(0);

  private final RoadUser user;
  private final List<Start> starts = new ArrayList<>(4);
  private final Runs possible;
  private final Runs likely;
  private final boolean placed;
  private final boolean onSeveralLevels;

  /** What every predictor asks, once it has been worked out: two overhangs for each start lane. */
  private double @Nullable [] overhangsM;

  private @Nullable Boolean besideItsLanes;
  private @Nullable Strays strays;

  /**
   * Places a road user. A height that fits no lane under it may be on another scale, and so rules
   * out no level.
   */
  public Footprint(LaneMap map, RoadUser user) {
    this.user = user;
    shape = SlidingShape.of(user);
    Runs under = shape.under(map);
    Levels stated =
        user.heightM() == null ? Levels.ALL : Levels.of(user.x(), user.y(), user.heightM());
    Runs fitting = user.heightM() == null ? under : stated.among(map, under);
    placed = user.heightM() != null && !fitting.isEmpty();
    levels = placed ? stated : Levels.ALL;
    possible = placed ? fitting : under;
    findLanes(map);
    onSeveralLevels = spansLevels(map);
    Levels followed = this::levelWithAStart;
    likely = onSeveralLevels && !starts.isEmpty() ? followed.among(map, possible) : possible;
  }

  private void findLanes(LaneMap map) {
    for (int r = 0; r < possible.size(); ) {
      Lane lane = map.lane(possible.lane(r));
      int from = possible.from(r);
      int to = from;
      int nearest = from;
      double least = Double.MAX_VALUE;
      for (;
          r < possible.size()
              && possible.lane(r) == lane.index()
              && possible.from(r) - to <= Lane.PASS_CELLS;
          r++) {
        to = possible.to(r);
        int cell = lane.nearestCell(user.x(), user.y(), possible.from(r), to);
        double squared = lane.squaredDistance(cell, user.x(), user.y());
        if (squared < least) {
          least = squared;
          nearest = cell;
        }
      }
      double alignment = lane.alignment(nearest, shape.courseX, shape.courseY);
      (alignment >= WITHIN_45_DEGREES ? starts : alignment <= -WITHIN_45_DEGREES ? against : across)
          .add(new Start(lane, from, to, nearest, least));
    }
  }

  private boolean spansLevels(LaneMap map) {
    double lowestM = Double.POSITIVE_INFINITY;
    double highestM = Double.NEGATIVE_INFINITY;
    for (int r = 0; r < possible.size(); r++) {
      double heightM = map.lane(possible.lane(r)).heightM(possible.from(r));
      if (!Double.isNaN(heightM)) {
        lowestM = Math.min(lowestM, heightM);
        highestM = Math.max(highestM, heightM);
      }
    }
    return highestM - lowestM >= LaneMap.HEADROOM_M;
  }

  boolean levelWithAStart(Lane lane, int cell) {
    for (Start start : starts) {
      if (start.lane.levelWith(start.nearest, lane, cell)) {
        return true;
      }
    }
    return false;
  }

  public RoadUser user() {
    return user;
  }

  /**
   * The cells that it overlaps on every level that it may be on, sorted. A detection occupies
   * these.
   */
  public Runs possibleCells() {
    return possible;
  }

  /**
   * The cells that it overlaps on the levels of its start lanes, sorted. Ground truth has no
   * heights, and occupies these.
   */
  public Runs cells() {
    return likely;
  }

  /** Whether it lies over lanes of several levels, and nothing says which it is on. */
  public boolean onSeveralLevels() {
    return onSeveralLevels;
  }

  /**
   * Whether it may be under or over its start lanes, on ground that the map does not show. Only
   * vehicles are taken to keep to lanes.
   */
  boolean mayBeOffItsLevel() {
    return !placed
        && (user.heightM() != null || user.type() != RoadUserClass.VEHICLE)
        && starts.stream().anyMatch(start -> !Double.isNaN(start.lane.heightM(start.nearest)));
  }

  /**
   * Whether its course is within 45° of the opposite of its heading, and its centre on no start
   * lane. Detectors often mistake a vehicle's front for its back, which must not send it up the
   * oncoming lanes.
   */
  boolean reverses() {
    return Math.cos(user.courseRad() - user.headingRad()) <= -WITHIN_45_DEGREES
        && !onAStart(new Coordinate(user.x(), user.y()));
  }

  /** The lanes under it that run within 45° of its course. */
  public List<Start> starts() {
    return starts;
  }

  List<Convex> pieces() {
    return shape.pieces();
  }

  /** The start lane with the cell centre nearest to its own, or null if it has none. */
  public @Nullable Start ownLane() {
    Start own = null;
    for (Start start : starts) {
      if (own == null || start.squaredDistance < own.squaredDistance) {
        own = start;
      }
    }
    return own;
  }

  /**
   * How far it reaches beyond the cells of a start lane, given by its index, forwards ({@code
   * sense} 1) or backwards (-1), with corners that lie on no start lane, or past an end of this one
   * that nothing joins. That part is not on the lanes yet, and will follow the rest onto them.
   */
  double overhangM(int start, int sense) {
    double[] known = overhangsM;
    if (known == null) {
      known = new double[2 * starts.size()];
      Arrays.setAll(known, i -> overhangM(starts.get(i / 2), i % 2 == 0 ? -1 : 1));
      overhangsM = known;
    }
    return known[2 * start + (sense > 0 ? 1 : 0)];
  }

  @SuppressWarnings("ReferenceEquality")
  private double overhangM(Start start, int sense) {
    Lane lane = start.lane;
    int cut = sense > 0 ? start.to : start.from;
    if (cut > 0 && cut < lane.cells() && start != ownLane()) {
      return 0;
    }
    boolean mapEnds =
        sense > 0
            ? cut == lane.cells() && lane.successors().isEmpty()
            : cut == 0 && lane.predecessors().isEmpty();
    double mostM = 0;
    for (Convex piece : pieces()) {
      for (Coordinate corner : piece.corners()) {
        double beyondM = sense * lane.pastCutM(cut, corner.x, corner.y);
        if (beyondM > mostM + Lane.TOUCH_M && (mapEnds || !onAStart(corner))) {
          mostM = beyondM;
        }
      }
    }
    return mostM;
  }

  /**
   * Whether it is mostly beside its start lanes. For anyone but a vehicle, which keeps to its lane,
   * a corner is enough.
   */
  boolean isBesideItsLanes() {
    if (besideItsLanes == null) {
      besideItsLanes =
          !onAStart(new Coordinate(user.x(), user.y()))
              || (user.type() != RoadUserClass.VEHICLE
                  && !pieces().stream()
                      .flatMap(piece -> Stream.of(piece.corners()))
                      .allMatch(this::onAStart));
    }
    return besideItsLanes;
  }

  Strays strays(LaneMap map, CellSet scratch) {
    if (strays == null) {
      CellSet shared = scratch.clear();
      for (int i = 0; i < starts.size() && against.size() + across.size() > 0; i++) {
        Start start = starts.get(i);
        map.contacts(start.lane)
            .overlaps()
            .add(start.from - SLACK_CELLS, start.to + SLACK_CELLS, shared);
      }
      List<Start> opposed = new ArrayList<>(0);
      for (Start other : against) {
        if (!shared.holdsAll(other.lane.index(), other.from, other.to)) {
          opposed.add(other);
        }
      }
      boolean any = false;
      for (Start other : across) {
        any |= !shared.holdsAll(other.lane.index(), other.from, other.to);
      }
      strays = new Strays(opposed, any);
    }
    return strays;
  }

  private boolean onAStart(Coordinate point) {
    for (Start start : starts) {
      if (start.lane.holds(start.nearest, start.to, point.x, point.y)
          || start.lane.holds(start.from, start.nearest, point.x, point.y)) {
        return true;
      }
    }
    return false;
  }

  /** The footprint as a valid area. */
  public Geometry geometry() {
    return BodyShape.geometry(user);
  }

  /** The area in m² that it has in common with another. */
  public double overlapM2(Footprint other) {
    double reachM =
        (user.lengthM() + user.widthM() + other.user.lengthM() + other.user.widthM()) / 2;
    if (user.outline() == null
        && other.user.outline() == null
        && (Math.abs(user.x() - other.user.x()) > reachM
            || Math.abs(user.y() - other.user.y()) > reachM)) {
      return 0;
    }
    Geometry mine = geometry();
    Geometry theirs = other.geometry();
    return mine.getEnvelopeInternal().intersects(theirs.getEnvelopeInternal())
        ? OverlayNGRobust.overlay(mine, theirs, OverlayNG.INTERSECTION).getArea()
        : 0;
  }
}
