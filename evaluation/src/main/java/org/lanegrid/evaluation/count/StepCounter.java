package org.lanegrid.evaluation.count;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;

/**
 * Counts, at all steps at once, the base cells that are still free after joining. A free run {@code
 * [a, b)} survives at step {@code k} from the first cut of that step at or after {@code a} to the
 * last at or before {@code b}. The sums are whole only after {@link #flush}. Not thread-safe.
 */
final class StepCounter {
  private final LaneMap map;
  private final int[] everyStep;
  private final JoinLosses losses;
  private final PendingRuns pending;
  private final int[] cellsByLane;

  /** Room for the ends of all free runs of a lane. */
  private final int[] ends;

  /** The cells that are counted, with each lane's first run among them, or -1, and their number. */
  private Runs covered = new Runs();

  private final int[] firstRun;
  private int coveredCells;

  StepCounter(LaneMap map, int[] steps) {
    this.map = map;
    everyStep = IntStream.range(0, steps.length).toArray();
    losses = new JoinLosses(map, steps);
    pending = new PendingRuns(map, steps, losses);
    cellsByLane = map.lanes().stream().mapToInt(Lane::cells).toArray();
    ends = new int[Arrays.stream(cellsByLane).max().orElse(0) + 2];
    firstRun = new int[cellsByLane.length];
    Arrays.fill(firstRun, -1);
  }

  /** Says which cells to count from now on. They must be sorted, and must not change. */
  @SuppressWarnings("ReferenceEquality")
  void cover(Runs cells) {
    if (cells != covered) {
      for (int r = 0; r < covered.size(); r++) {
        firstRun[covered.lane(r)] = -1;
      }
      for (int r = cells.size() - 1; r >= 0; r--) {
        firstRun[cells.lane(r)] = r;
      }
      covered = cells;
      coveredCells = cells.cells();
    }
  }

  /**
   * Adds the covered cells that are unmarked at each step. Those under the truth are added apart as
   * well.
   */
  void count(CellSet marks, TruthRuns truth, FreeCells free) {
    int onUnmarkedLanes = coveredCells;
    pending.aimAt(free.all);
    for (int i = 0; i < marks.touchedLanes(); i++) {
      int lane = marks.touchedLane(i);
      if (firstRun[lane] >= 0) {
        onUnmarkedLanes -= addLane(lane, marks.gaps(lane, ends), free.all);
      }
    }
    free.all.add(onUnmarkedLanes);
    for (int r = 0; r < truth.size(); r++) {
      int lane = truth.lane(r);
      if (!marks.holdsAll(lane, truth.from(r), truth.to(r)) && firstRun[lane] >= 0) {
        StepSums sums = free.under(truth.slot(r));
        pending.aimAt(sums);
        addParts(lane, marks.gaps(lane, ends), truth.from(r), truth.to(r), sums);
      }
    }
  }

  /** Adds the first {@code n} of the {@link #ends}, and returns the lane's covered cells. */
  private int addLane(int lane, int n, StepSums sums) {
    int cells = 0;
    for (int r = firstRun[lane]; r < covered.size() && covered.lane(r) == lane; r++) {
      addParts(lane, n, covered.from(r), covered.to(r), sums);
      cells += covered.to(r) - covered.from(r);
    }
    return cells;
  }

  /** Adds what the free runs have within {@code [from, to)}. */
  private void addParts(int lane, int n, int from, int to, StepSums sums) {
    int last = cellsByLane[lane];
    for (int i = 0; i < n; i += 2) {
      int a = ends[i];
      int b = ends[i + 1];
      int first = Math.max(a, from);
      int end = Math.min(b, to);
      if (first >= end) {
        continue;
      }
      if (b - a == last) {
        sums.add(end - first);
      } else if (end - first == b - a && Math.min(a, last - b) == 0) {
        pending.addOneEnded(lane, a == 0 ? JoinLosses.endingAt(b) : JoinLosses.startingAt(a));
      } else {
        pending.addPart(lane, a, b, first, end);
      }
    }
  }

  /** Completes all sums. */
  void flush() {
    pending.flush();
  }

  /**
   * Like {@link #count}, for one lane and some of the steps, adding or taking away by {@code sign}.
   */
  void countLane(int lane, CellSet marks, TruthRuns truth, int[] which, int sign, FreeCells free) {
    if (firstRun[lane] < 0) {
      return;
    }
    int n = marks.gaps(lane, ends);
    for (int r = firstRun[lane]; r < covered.size() && covered.lane(r) == lane; r++) {
      addAtSteps(map.lane(lane), n, covered.from(r), covered.to(r), which, sign, free.all);
    }
    for (int r = 0; r < truth.size(); r++) {
      if (truth.lane(r) == lane) {
        addAtSteps(
            map.lane(lane), n, truth.from(r), truth.to(r), which, sign, free.under(truth.slot(r)));
      }
    }
  }

  private void addAtSteps(
      Lane lane, int n, int from, int to, int[] which, int sign, StepSums sums) {
    for (int i = 0; i < n; i += 2) {
      int a = ends[i];
      int b = ends[i + 1];
      if (a < to && from < b) {
        long[] start = losses.row(lane, JoinLosses.startingAt(a));
        long[] end = losses.row(lane, JoinLosses.endingAt(b));
        for (int k : which) {
          int left =
              Math.min(b - JoinLosses.unpack(end, k), to)
                  - Math.max(a + JoinLosses.unpack(start, k), from);
          sums.add(k, sign * Math.max(0, left));
        }
      }
    }
  }

  /** Clears, among some steps, those at which a cell of the runs is not covered and free. */
  void keepWhereFree(Runs cells, CellSet marks, int[] which, boolean[] free) {
    for (int r = 0; r < cells.size(); r++) {
      int index = cells.lane(r);
      int from = cells.from(r);
      int to = cells.to(r);
      int b = marks.nextIn(index, from);
      if (b < to || covered.heldUpTo(index, from) < to) {
        for (int i : which) {
          free[i] = false;
        }
        return;
      }
      int a = marks.nextOut(index, 0);
      while (marks.nextIn(index, a) < b) {
        a = marks.nextOut(index, marks.nextIn(index, a));
      }
      if (b - a < cellsByLane[index]) {
        long[] start = losses.row(map.lane(index), JoinLosses.startingAt(a));
        long[] end = losses.row(map.lane(index), JoinLosses.endingAt(b));
        for (int i : which) {
          free[i] &= a + JoinLosses.unpack(start, i) <= from && b - JoinLosses.unpack(end, i) >= to;
        }
      }
    }
  }

  /** Every step, by its index. */
  int[] everyStep() {
    return everyStep;
  }
}
