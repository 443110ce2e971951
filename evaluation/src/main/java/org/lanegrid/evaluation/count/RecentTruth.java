package org.lanegrid.evaluation.count;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lanegrid.evaluation.replay.Moment;
import org.lanegrid.lgm.grid.Observation;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.schema.values.Tenths;

/**
 * The truth at each horizon of a frame. From above, every frame covers the same cells, so the truth
 * of one time serves all the frames that look ahead to it, until a late road user is late no
 * longer. Not thread-safe.
 */
final class RecentTruth {
  private record Kept(long timeUs, int late, Runs covered, TruthRuns runs) {}

  private final TruthCells cells;
  private final @Nullable Kept[] kept;
  private @Nullable Observation started;

  RecentTruth(LaneMap map, int horizons) {
    cells = new TruthCells(map);
    kept = new Kept[horizons + 1];
  }

  /** Must be called before the frames of another drive. */
  void forget() {
    Arrays.fill(kept, null);
  }

  @SuppressWarnings("ReferenceEquality")
  TruthRuns at(Moment moment, Observation observation, int horizon, boolean excuseFollowers) {
    if (moment.frame().ego() != null || !observation.unknown().isEmpty()) {
      return workOut(moment, observation, horizon, excuseFollowers);
    }
    long timeUs = moment.later(horizon);
    int late = moment.lateAt(horizon);
    int index = Math.floorMod(Math.floorDiv(timeUs, Tenths.MICROS), kept.length);
    Kept known = kept[index];
    if (known == null
        || known.timeUs != timeUs
        || known.late != late
        || known.covered != observation.covered()) {
      known =
          new Kept(
              timeUs, late, observation.covered(), workOut(moment, observation, horizon, false));
      kept[index] = known;
    }
    return known.runs;
  }

  @SuppressWarnings("ReferenceEquality")
  private TruthRuns workOut(
      Moment moment, Observation observation, int horizon, boolean excuseFollowers) {
    if (observation != started) {
      started = observation;
      cells.start(observation);
    }
    cells.fill(moment, horizon, excuseFollowers);
    return new TruthRuns(cells);
  }
}
