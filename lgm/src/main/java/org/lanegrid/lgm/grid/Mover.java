package org.lanegrid.lgm.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.CellSink;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.Overlaps;

/**
 * A road user, real or hidden, on one lane, with the tree of lanes that it can reach from there.
 * Distances run from the start of that lane.
 */
final class Mover {
  /**
   * Where a road user is along a lane.
   *
   * @param firstM nothing before this is marked, since it comes onto the lane there
   * @param lastM nothing after this is marked, since it reverses onto the lane there
   */
  record Place(Lane lane, double rearM, double frontM, double firstM, double lastM) {
    /** The place of one that is on the lane already. */
    Place(Lane lane, double rearM, double frontM) {
      this(lane, rearM, frontM, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  /** The detected road user, or null for a hidden one. */
  final @Nullable Footprint footprint;

  /**
   * Whether barriers can hold it. They hold only those who drive along the lanes in their
   * direction.
   */
  final boolean yields;

  final double rearM;
  final double frontM;
  final double topSpeedMps;
  final Travel travel;

  /**
   * The tree in depth-first order: the lanes beyond node {@code i} are the nodes up to {@code
   * subtreeEnd[i]}.
   */
  Lane[] lanes = new Lane[4];

  double[] offsetM = new double[4];
  int[] subtreeEnd = new int[4];

  /** The nodes from here on lie upstream, for bounds that reach backwards. */
  final int forwardNodes;

  /** Nothing before this is marked. */
  private final double backM;

  /** Nothing after this is marked. */
  private final double lastM;

  /** On each node, how far its front may get: to the ego's rear, if it follows the ego there. */
  private double[] limitM = new double[4];

  /** Where its rear is once the ego holds it back. It may stay there, whatever its bounds say. */
  private double heldFromM = Double.POSITIVE_INFINITY;

  private int nodes;

  /** The nodes that are marked, and the shared ground of each that matters. */
  private int[] active = {};

  private Overlaps[] shared = {};

  /** A detected road user. */
  Mover(
      Footprint footprint,
      Place place,
      Travel travel,
      double topSpeedMps,
      boolean yields,
      @Nullable EgoRear ego) {
    this(footprint, place, travel, topSpeedMps, yields, null, ego);
  }

  /**
   * A hidden road user. It is not followed past a lane with unknown cells ahead of it: another one
   * hides in those, which gets everywhere beyond sooner, and which no barrier holds that does not
   * hold this one too.
   */
  Mover(
      Observation.Hidden hidden,
      Travel travel,
      double topSpeedMps,
      CellSet unknown,
      @Nullable EgoRear ego) {
    this(
        null,
        new Place(hidden.lane(), hidden.frontM(), hidden.frontM()),
        travel,
        topSpeedMps,
        true,
        unknown,
        ego);
  }

  private Mover(
      @Nullable Footprint footprint,
      Place place,
      Travel travel,
      double topSpeedMps,
      boolean yields,
      @Nullable CellSet stops,
      @Nullable EgoRear ego) {
    this.footprint = footprint;
    this.travel = travel;
    this.topSpeedMps = topSpeedMps;
    this.yields = yields;
    rearM = place.rearM;
    frontM = place.frontM;
    lastM = place.lastM;
    addDownstream(place.lane, 0, Math.min(lastM, frontM + travel.furthestM()), stops, ego);
    forwardNodes = nodes;
    backM = Double.isFinite(place.firstM) ? place.firstM : rearM + travel.hindmostM();
    addUpstream(place.lane, 0, backM);
  }

  private void addDownstream(
      Lane lane, double startM, double reachM, @Nullable CellSet stops, @Nullable EgoRear ego) {
    int node = add(lane, startM);
    double endM = startM + lane.lengthM();
    double egoM = ego == null ? Double.NaN : startM + ego.alongM(lane);
    if (egoM >= frontM - EgoRear.ROUNDING_M) {
      limitM[node] = Math.max(egoM, frontM);
      heldFromM = Math.min(heldFromM, limitM[node] - (frontM - rearM));
    } else if (endM < reachM
        && (stops == null
            || stops.nextIn(lane.index(), lane.firstCellFrom(frontM - startM)) == lane.cells())) {
      for (Lane next : lane.successors()) {
        addDownstream(next, nudged(startM, endM), reachM, stops, ego);
      }
    }
    subtreeEnd[node] = nodes;
  }

  /** A ring of lanelets without length must not be walked for ever. */
  private static double nudged(double startM, double endM) {
    return endM > startM + Lane.TOUCH_M ? endM : startM + Lane.CELL_M;
  }

  private void addUpstream(Lane lane, double startM, double reachM) {
    if (startM > reachM) {
      for (Lane before : lane.predecessors()) {
        double beforeM = startM - nudged(0, before.lengthM());
        add(before, beforeM);
        addUpstream(before, beforeM, reachM);
      }
    }
  }

  private int add(Lane lane, double startM) {
    if (nodes == lanes.length) {
      lanes = Arrays.copyOf(lanes, 2 * nodes);
      offsetM = Arrays.copyOf(offsetM, 2 * nodes);
      limitM = Arrays.copyOf(limitM, 2 * nodes);
      subtreeEnd = Arrays.copyOf(subtreeEnd, 2 * nodes);
    }
    lanes[nodes] = lane;
    offsetM[nodes] = startM;
    limitM[nodes] = Double.POSITIVE_INFINITY;
    return nodes++;
  }

  /** How many nodes the tree has, those upstream included. */
  int nodes() {
    return nodes;
  }

  /** Whether the ego holds it back on a node. */
  boolean isHeldOn(int node) {
    return limitM[node] < Double.POSITIVE_INFINITY;
  }

  /** Asks of a lane whether marks on it, from a cell on, can change the grid. */
  interface Matters {
    /** The part of its shared ground that can, or null if nothing can. */
    @Nullable Overlaps sharedGround(Lane lane, int fromCell);
  }

  /** Chooses the lanes to mark, and returns whether there are any. It marks none before. */
  boolean keep(Matters matters) {
    active = new int[nodes];
    shared = new Overlaps[nodes];
    int kept = 0;
    for (int n = 0; n < nodes; n++) {
      Overlaps ground = matters.sharedGround(lanes[n], lanes[n].firstCellFrom(backM - offsetM[n]));
      if (ground != null) {
        shared[kept] = ground;
        active[kept++] = n;
      }
    }
    active = kept < nodes ? Arrays.copyOf(active, kept) : active;
    return kept > 0;
  }

  /**
   * Marks the cells that it may reach, and those that share their ground; {@code capsM} limits its
   * front on each forward node.
   */
  void mark(int horizon, double @Nullable [] capsM, CellSink marks) {
    if (horizon >= travel.firstHorizon()) {
      mark(travel.leastM()[horizon], travel.mostM()[horizon], capsM, marks);
    }
  }

  /**
   * Marks what it passes between a horizon and the next, if the marks of those two may leave some
   * of that out.
   */
  void markBetween(int horizon, CellSink marks) {
    if (footprint != null && travel.skips(horizon, frontM - rearM)) {
      double beforeM = travel.leastM()[horizon];
      double afterM = travel.leastM()[horizon + 1];
      mark(Math.min(beforeM, afterM), Math.max(beforeM, afterM), null, marks);
    }
  }

  private void mark(double leastM, double mostM, double @Nullable [] capsM, CellSink marks) {
    double fromM = rearM + leastM < heldFromM ? rearM + leastM : heldFromM;
    fromM = fromM > backM ? fromM : backM;
    double toM = frontM + mostM < lastM ? frontM + mostM : lastM;
    if (toM <= fromM) {
      return;
    }
    for (int i = 0; i < active.length; i++) {
      int n = active[i];
      double endM = toM < limitM[n] ? toM : limitM[n];
      endM = (capsM == null || n >= forwardNodes ? endM : Math.min(endM, capsM[n])) - offsetM[n];
      Lane lane = lanes[n];
      if (endM > 0 && fromM - offsetM[n] < lane.lengthM()) {
        int from = lane.firstCellFrom(fromM - offsetM[n]);
        int to = lane.endCellUpTo(endM);
        if (from < to) {
          marks.add(lane.index(), from, to);
          shared[i].add(from, to, marks);
        }
      }
    }
  }
}
