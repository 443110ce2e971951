package org.lanegrid.evaluation.count;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.grid.Step;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;

/**
 * What a free run loses when cells are joined: at its start the cells up to the step's next cut,
 * and at its end those after the step's last cut. Each base cut has a row of these losses by step,
 * packed four to a {@code long}, which is worked out when first asked for. Not thread-safe.
 */
final class JoinLosses {
  /** The rows that are kept take this many words at most, some 30 MB. */
  private static final int MOST_WORDS = 1 << 22;

  /** No loss is above this, since a lane's last cell is shorter than two steps. */
  final int most;

  private final int[] steps;
  private final long[] @Nullable [] @Nullable [] byLane;
  private int keptWords;

  JoinLosses(LaneMap map, int[] steps) {
    this.steps = steps;
    most = 2 * steps[steps.length - 1];
    byLane = new long[map.lanes().size()][][];
  }

  /** The length of a row of this many steps. */
  static int words(int steps) {
    return (steps + 3) / 4;
  }

  /** The entry of a row at a step, given by its index. */
  static int unpack(long[] row, int step) {
    return (int) (row[step >> 2] >>> (16 * (step & 3))) & 0xffff;
  }

  /** The number of the row for a run that starts at a cut. */
  static int startingAt(int cut) {
    return 2 * cut;
  }

  /** The number of the row for a run that ends at a cut. */
  static int endingAt(int cut) {
    return 2 * cut + 1;
  }

  /** One of a lane's rows, by its number. */
  long[] row(Lane lane, int number) {
    long[] @Nullable [] rows = byLane[lane.index()];
    long[] row = rows == null ? null : rows[number];
    return row != null ? row : workOut(lane, number);
  }

  private long[] workOut(Lane lane, int number) {
    long[] row = new long[words(steps.length)];
    int cut = number / 2;
    for (int i = 0; i < steps.length; i++) {
      long loss =
          number == startingAt(cut)
              ? Step.up(lane, steps[i], cut) - cut
              : cut - Step.down(lane, steps[i], cut);
      row[i >> 2] |= loss << (16 * (i & 3));
    }
    keptWords += row.length;
    if (keptWords > MOST_WORDS) {
      Arrays.fill(byLane, null);
      keptWords = 0;
    }
    long[] @Nullable [] rows = byLane[lane.index()];
    if (rows == null) {
      rows = new long[endingAt(lane.cells()) + 1][];
      byLane[lane.index()] = rows;
    }
    rows[number] = row;
    return row;
  }
}
