package org.lanegrid.evaluation.count;

/**
 * A copy of what counting needs of {@link TruthCells}. It does not change, so it can serve several
 * frames.
 */
final class TruthRuns {
  static final int SLOTS = 2 * TruthCells.KINDS;

  /** The number of cells in each slot. */
  final int[] cells = new int[SLOTS];

  /** For each run its lane, first cell, end and slot. */
  private final int[] values;

  TruthRuns(TruthCells truth) {
    values = new int[4 * truth.size()];
    for (int r = 0; r < truth.size(); r++) {
      values[4 * r] = truth.lane(r);
      values[4 * r + 1] = truth.from(r);
      values[4 * r + 2] = truth.to(r);
      values[4 * r + 3] = slot(truth.kind(r), truth.seen(r));
      cells[slot(r)] += to(r) - from(r);
    }
  }

  /** The number under which the cells of one kind of road user, seen or not, are summed. */
  static int slot(int kind, boolean seen) {
    return 2 * kind + (seen ? 1 : 0);
  }

  int slot(int run) {
    return values[4 * run + 3];
  }

  int size() {
    return values.length / 4;
  }

  int lane(int run) {
    return values[4 * run];
  }

  int from(int run) {
    return values[4 * run + 1];
  }

  int to(int run) {
    return values[4 * run + 2];
  }
}
