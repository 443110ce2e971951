package org.lanegrid.evaluation.count;

import java.util.Arrays;

/**
 * A sum of cells for each step.
 *
 * <p>Rows of {@link JoinLosses} are added four steps to a {@code long}, and carried over before 16
 * bits can overflow. What is the same at every step is kept apart.
 */
final class StepSums {
  private static final int MOST_PACKED = 0xffff;
  private static final long ONES = 0x0001_0001_0001_0001L;
  private static final long TOP_BITS = ONES << 15;

  private final long[] byStep;
  private final long[] packed;
  private long common;
  private int room = MOST_PACKED;

  StepSums(int steps) {
    byStep = new long[steps];
    packed = new long[JoinLosses.words(steps)];
  }

  /** Adds the same number at every step. */
  void add(int cells) {
    common += cells;
  }

  /** Adds to one step, given by its index. */
  void add(int step, int cells) {
    byStep[step] += cells;
  }

  /**
   * Adds what is left of some cells after their losses, none of which is greater, in the first
   * {@code words} words of the row.
   */
  void addLeft(int cells, long[] losses, int words) {
    makeRoom(cells);
    long whole = cells * ONES;
    long[] sums = packed;
    for (int w = 0; w < words; w++) {
      sums[w] += whole - losses[w];
    }
  }

  /**
   * Adds what is left of a part of a run, in the first {@code words} words of the rows. The part
   * loses only what exceeds the cells that lie before and after it in the run. All three numbers of
   * cells must be below 2^15.
   */
  void addLeft(int cells, long[] atStart, int before, long[] atEnd, int after, int words) {
    makeRoom(cells);
    long whole = TOP_BITS + cells * ONES;
    long spareBefore = TOP_BITS - before * ONES;
    long spareAfter = TOP_BITS - after * ONES;
    long[] sums = packed;
    for (int w = 0; w < words; w++) {
      sums[w] += excess(whole - excess(atStart[w] + spareBefore) - excess(atEnd[w] + spareAfter));
    }
  }

  /** By how much each of four packed numbers exceeds 2^15, or 0 where it does not. */
  private static long excess(long four) {
    long over = four & TOP_BITS;
    return four & (over - (over >>> 15));
  }

  private void makeRoom(int cells) {
    if (room < cells) {
      for (int k = 0; k < byStep.length; k++) {
        byStep[k] += JoinLosses.unpack(packed, k);
      }
      Arrays.fill(packed, 0);
      room = MOST_PACKED;
    }
    room -= cells;
  }

  /** The sum at a step, given by its index. */
  long at(int step) {
    return common + byStep[step] + JoinLosses.unpack(packed, step);
  }
}
