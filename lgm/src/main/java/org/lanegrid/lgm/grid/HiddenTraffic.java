package org.lanegrid.lgm.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Overlaps;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.lgm.predict.PredictorFamily;

/**
 * The road users that may be hidden in one observed grid. They do not depend on the predictor, so
 * several forecasters may share this. Not thread-safe.
 *
 * <p>Unknown cells and their shared ground are reachable at every horizon, which leaves many lanes
 * without a cell that could be free. No work is spent on those.
 */
public final class HiddenTraffic {

  /** The covered cells that can be free at a horizon above 0, and maybe more. */
  Runs open = new Runs();

  /** The cells that are reachable at every horizon above 0, on the lanes of {@link #open}. */
  Runs alwaysReachable = new Runs();

  List<Mover> movers = List.of();

  /** The cells of {@link #open} that are not always reachable. */
  final CellSet undecided;

  private final LaneMap map;
  private final double limitMps;
  private final Travel travel;
  private final CellSet unknown;
  private final CellSet always;
  private final @Nullable Overlaps[] byLane;
  private final List<Lane> asked = new ArrayList<>();
  private @Nullable Observation current;

  /** For the observed grids of one map. */
  public HiddenTraffic(LaneMap map, PredictorFamily.Setting setting) {
    this.map = map;
    limitMps = setting.speedLimitMps();
    travel =
        new Travel(
            new double[setting.horizons() + 1],
            IntStream.rangeClosed(0, setting.horizons())
                .mapToDouble(h -> setting.speedLimitMps() * h / 10)
                .toArray(),
            1);
    unknown = new CellSet(map);
    always = new CellSet(map);
    undecided = new CellSet(map);
    byLane = new Overlaps[map.lanes().size()];
  }

  /** Turns to an observed grid, unless it is there already. */
  @SuppressWarnings("ReferenceEquality")
  void turnTo(Observation observation) {
    if (observation == current) {
      return;
    }
    current = observation;
    asked.forEach(lane -> byLane[lane.index()] = null);
    asked.clear();
    always.clear().add(unknown.clear().add(observation.unknown()));
    for (int i = 0; i < unknown.touchedLanes(); i++) {
      int lane = unknown.touchedLane(i);
      map.contacts(map.lane(lane)).overlaps().addFor(lane, unknown, always);
    }
    findOpen(observation.covered());
    // Whatever a hidden one marks on unknown cells is marked already.
    Mover.Matters adds =
        (lane, from) ->
            unknown.nextOut(lane.index(), from) < lane.cells() ? matters(lane, from) : null;
    movers = new ArrayList<>();
    for (Observation.Hidden hidden : observation.hidden()) {
      if (!hidden.follows(unknown)) {
        Mover mover = new Mover(hidden, travel, limitMps, unknown, observation.rear());
        if (mover.keep(adds)) {
          movers.add(mover);
        }
      }
    }
  }

  private void findOpen(Runs covered) {
    undecided.clear();
    open = new Runs();
    alwaysReachable = new Runs();
    for (int r = 0; r < covered.size(); r++) {
      if (always.nextOut(covered.lane(r), covered.from(r)) < covered.to(r)) {
        open.add(covered.lane(r), covered.from(r), covered.to(r));
        if (!undecided.touches(covered.lane(r))) {
          always.addRunsTo(covered.lane(r), alwaysReachable);
        }
        undecided.add(covered.lane(r), covered.from(r), covered.to(r));
      }
    }
    undecided.remove(always);
  }

  /**
   * The shared ground of a lane that the unknown cells do not mark anyway; null if marks on the
   * lane, from a cell on, cannot change the grid.
   */
  @Nullable Overlaps matters(Lane lane, int from) {
    Overlaps unmarked = byLane[lane.index()];
    if (unmarked == null) {
      unmarked = map.contacts(lane).overlaps().adding(always, undecided);
      byLane[lane.index()] = unmarked;
      asked.add(lane);
    }
    return unmarked.end() > from
            || (undecided.touches(lane.index())
                && always.nextOut(lane.index(), from) < lane.cells())
        ? unmarked
        : null;
  }
}
