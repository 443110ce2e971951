package org.lanegrid.evaluation.count;

import java.util.HashMap;
import java.util.Map;
import org.lanegrid.schema.run.Counts;

/** The running counts of one variant at one horizon, at every step, without and with barriers. */
public final class Tally {
  /** The cells called free. */
  final FreeCells free;

  /** At horizon 0, the cells called free or unknown; later, the same as {@link #free}. */
  final FreeCells unoccupied;

  /** What barriers add to {@link #free}. */
  final FreeCells freedByBarriers;

  /** The frames with a clear way at each step, without and with barriers. */
  final long[] clearFrames;

  final long[] clearFramesWithBarriers;

  long wayFrames;
  long cells;

  private final int steps;
  private final Map<Boolean, StepCounts> finished = new HashMap<>();

  /** The occupied cells in each {@link TruthRuns#slot}. */
  private final long[] occupied = new long[TruthRuns.SLOTS];

  Tally(int steps, int horizon) {
    this.steps = steps;
    free = new FreeCells(steps);
    unoccupied = horizon == 0 ? new FreeCells(steps) : free;
    freedByBarriers = new FreeCells(steps);
    clearFrames = new long[steps];
    clearFramesWithBarriers = new long[steps];
  }

  void addTruth(TruthRuns truth) {
    for (int slot = 0; slot < occupied.length; slot++) {
      occupied[slot] += truth.cells[slot];
    }
  }

  private long occupied(int kind, boolean seen) {
    return occupied[TruthRuns.slot(kind, seen)];
  }

  /** The six counts at a step, by its index, once the block has been counted. */
  public Counts counts(int step, boolean barriers) {
    return finished.computeIfAbsent(barriers, this::all).counts(step);
  }

  /** Every count at every step. */
  public StepCounts all(boolean barriers) {
    StepCounts counts = new StepCounts(steps);
    for (int k = 0; k < steps; k++) {
      long added = barriers ? freedByBarriers.all.at(k) : 0;
      long called = free.all.at(k);
      long notOccupied = unoccupied.all.at(k);
      // Every cell starts as truly free, and the kinds of truth then take theirs.
      counts.add(CountColumn.TN, k, called + added);
      counts.add(CountColumn.UN, k, notOccupied - called);
      counts.add(CountColumn.FP, k, cells - notOccupied - added);
      counts.add(CountColumn.WAY_FRAMES, k, wayFrames);
      counts.add(
          CountColumn.CLEAR_FRAMES, k, (barriers ? clearFramesWithBarriers : clearFrames)[k]);
    }
    for (int kind = 0; kind < TruthCells.KINDS; kind++) {
      if (occupied(kind, true) + occupied(kind, false) > 0) {
        addKind(kind, barriers, counts);
      }
    }
    return counts;
  }

  private void addKind(int kind, boolean barriers, StepCounts counts) {
    long seen = occupied(kind, true);
    long hidden = occupied(kind, false);
    CountColumn missedOfClass = CountColumn.missed(TruthCells.type(kind));
    CountColumn caughtOfClass = CountColumn.caught(TruthCells.type(kind));
    for (int k = 0; k < steps; k++) {
      long freed = barriers ? freedByBarriers.under(kind, true, k) : 0;
      long missed = free.under(kind, true, k) + freed;
      if (kind == TruthCells.LATE) {
        counts.add(CountColumn.LATE, k, seen);
        counts.add(CountColumn.LATE_FREE, k, missed);
        continue;
      }
      long caughtSeen = seen - unoccupied.under(kind, true, k) - freed;
      long caught = caughtSeen + hidden - unoccupied.under(kind, false, k);
      long unknown = seen + hidden - caught - missed;
      counts.add(CountColumn.TN, k, -missed);
      counts.add(CountColumn.FP, k, -caught);
      counts.add(CountColumn.UN, k, -unknown);
      if (kind == TruthCells.EXCUSED) {
        counts.add(CountColumn.EXCUSED, k, seen + hidden);
        counts.add(CountColumn.EXCUSED_FREE, k, missed);
        continue;
      }
      counts.add(CountColumn.FN, k, missed);
      counts.add(CountColumn.TP, k, caught);
      counts.add(CountColumn.UP, k, unknown);
      counts.add(CountColumn.TP_SEEN, k, caughtSeen);
      counts.add(missedOfClass, k, missed);
      counts.add(caughtOfClass, k, caughtSeen);
      if (TruthCells.moves(kind)) {
        counts.add(CountColumn.MOVING_FN, k, missed);
        counts.add(CountColumn.MOVING_TP_SEEN, k, caughtSeen);
      }
    }
  }
}
