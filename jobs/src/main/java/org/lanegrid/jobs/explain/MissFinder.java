package org.lanegrid.jobs.explain;

import org.lanegrid.lgm.internal.grid.Footprint;
import org.lanegrid.lgm.internal.grid.Forecast;
import org.lanegrid.lgm.internal.grid.Memory;
import org.lanegrid.lgm.internal.grid.Observation;
import org.lanegrid.lgm.internal.grid.Painter;
import org.lanegrid.lgm.internal.lanes.CellSet;
import org.lanegrid.lgm.internal.lanes.LaneMap;
import org.lanegrid.lgm.internal.lanes.Runs;
import org.lanegrid.lgm.internal.replay.Moment;
import org.lanegrid.lgm.internal.replay.Replay;
import org.lanegrid.schema.internal.DriveInfo;

/**
 * Replays blocks exactly as they were counted, and hands each missed cell to one road user and one
 * cause. Not thread-safe.
 */
final class MissFinder {
  private final Focus focus;
  private final Painter painter;
  private final Diagnosis diagnosis;
  private final CellSet taken;

  MissFinder(LaneMap map, Focus focus) {
    this.focus = focus;
    painter = focus.painter(map, focus.barriers());
    diagnosis = new Diagnosis(map, focus);
    taken = new CellSet(map);
  }

  /** Searches a block, up to the frame in which the last of its {@code counted} misses is found. */
  void search(Replay replay, DriveInfo drive, int block, long counted, Findings findings) {
    double memoryS = painter.memoryS();
    Memory memory = new Memory(memoryS);
    long startUs = replay.timeline().block(block).fromUs();
    long found = 0;
    for (long timeUs : replay.frames(block, memoryS)) {
      if (found == counted) {
        return;
      }
      Moment moment = replay.at(timeUs);
      if (moment == null) {
        continue;
      }
      Observation observation = moment.observe(painter.observer(), focus.noiseM());
      if (timeUs >= startUs && moment.hasTruth(focus.horizon())) {
        Forecast forecast = painter.forecaster().forecast(observation, memory);
        Runs free = painter.free(observation, forecast, focus.horizon());
        taken.clear();
        for (Footprint truth : moment.scoredTruth(focus.horizon())) {
          Runs missed = claim(Cells.both(truth.cells(), free));
          if (!missed.isEmpty()) {
            found += missed.cells();
            findings.add(
                drive,
                block,
                timeUs,
                truth.user(),
                missed,
                diagnosis.causes(
                    new Diagnosis.Case(moment, observation, forecast, memory, truth), missed));
          }
        }
      }
      memory.add(observation.frame());
    }
  }

  /** A cell under two road users is one miss, that of the first. */
  private Runs claim(Runs cells) {
    if (cells.isEmpty()) {
      return cells;
    }
    Runs fresh = Cells.without(cells, taken.runs());
    taken.add(fresh);
    return fresh;
  }
}
