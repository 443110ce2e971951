package org.lanegrid.evaluation.count;

import org.jspecify.annotations.Nullable;

/**
 * The cells that a grid leaves unmarked, summed at each step: all of them, and those under each
 * kind of road user.
 */
final class FreeCells {
  final StepSums all;
  private final int steps;
  private final @Nullable StepSums[] underTruth = new StepSums[TruthRuns.SLOTS];

  FreeCells(int steps) {
    this.steps = steps;
    all = new StepSums(steps);
  }

  /** The sums of the cells in one {@link TruthRuns#slot}, to add to. */
  StepSums under(int slot) {
    StepSums sums = underTruth[slot];
    if (sums == null) {
      sums = new StepSums(steps);
      underTruth[slot] = sums;
    }
    return sums;
  }

  /** One of those sums. */
  long under(int kind, boolean seen, int step) {
    StepSums sums = underTruth[TruthRuns.slot(kind, seen)];
    return sums == null ? 0 : sums.at(step);
  }
}
