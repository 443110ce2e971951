package org.lanegrid.evaluation.count;

import java.io.Serializable;
import java.util.Arrays;
import org.lanegrid.schema.run.Counts;

/**
 * The counts of one variant at one horizon: every {@link CountColumn} at every step. Steps go by
 * their index. They add up in any order.
 */
public final class StepCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int steps;

  /** One array for all columns, since a shuffle's cost goes by the number of objects. */
  private final long[] values;

  /** Nothing counted yet. */
  public StepCounts(int steps) {
    this.steps = steps;
    values = new long[CountColumn.ALL.size() * steps];
  }

  /** The six counts at each step, and no others. */
  public static StepCounts of(Counts[] byStep) {
    StepCounts counts = new StepCounts(byStep.length);
    for (int k = 0; k < byStep.length; k++) {
      Counts c = byStep[k];
      long[] six = {c.tp(), c.fn(), c.fp(), c.tn(), c.up(), c.un()};
      for (int i = 0; i < six.length; i++) {
        counts.add(CountColumn.SIX.get(i), k, six[i]);
      }
    }
    return counts;
  }

  public int steps() {
    return steps;
  }

  @SuppressWarnings("EnumOrdinal")
  private int start(CountColumn column) {
    return column.ordinal() * steps;
  }

  public long get(CountColumn column, int step) {
    return values[start(column) + step];
  }

  void add(CountColumn column, int step, long count) {
    values[start(column) + step] += count;
  }

  /** Adds other counts of the same steps. */
  public void add(StepCounts other) {
    Arrays.setAll(values, i -> values[i] + other.values[i]);
  }

  /**
   * Fills {@code length} steps of a column, from {@code firstStep} on, with the values from {@code
   * source[from]} on.
   */
  public void read(CountColumn column, int firstStep, long[] source, int from, int length) {
    System.arraycopy(source, from, values, start(column) + firstStep, length);
  }

  /** Copies a column into an array, from {@code target[at]} on. */
  public void write(CountColumn column, long[] target, int at) {
    System.arraycopy(values, start(column), target, at, steps);
  }

  /** A copy of a column. */
  public long[] column(CountColumn column) {
    return Arrays.copyOfRange(values, start(column), start(column) + steps);
  }

  /** The six counts at a step. */
  public Counts counts(int step) {
    return new Counts(
        get(CountColumn.TP, step),
        get(CountColumn.FN, step),
        get(CountColumn.FP, step),
        get(CountColumn.TN, step),
        get(CountColumn.UP, step),
        get(CountColumn.UN, step));
  }

  /** Whether any cell was called free at a step. */
  public boolean anyFree(int step) {
    return get(CountColumn.FN, step) + get(CountColumn.TN, step) > 0;
  }

  /** The share of frames with a clear way; NaN without an ego that moves. */
  public double clearWay(int step) {
    return get(CountColumn.CLEAR_FRAMES, step) / (double) get(CountColumn.WAY_FRAMES, step);
  }
}
