package org.lanegrid.evaluation.count;

import org.lanegrid.schema.RoadUserClass;

/** Some of the occupied cells, whose share of misses is a rate of its own. */
public enum RiskSlice {
  /** All that were called free or occupied: the false negative rate of Sanchez et al. */
  POOLED("all", "all road users", CountColumn.FN, CountColumn.TP),
  /** All of them on seen road. The other slices are parts of this one. */
  ALL("all", "all road users", CountColumn.FN, CountColumn.TP_SEEN),
  MOVING("moving", "moving road users", CountColumn.MOVING_FN, CountColumn.MOVING_TP_SEEN),
  VEHICLE("vehicle", "vehicles", CountColumn.VEHICLE_FN, CountColumn.VEHICLE_TP_SEEN),
  CYCLIST("cyclist", "cyclists", CountColumn.CYCLIST_FN, CountColumn.CYCLIST_TP_SEEN),
  PEDESTRIAN(
      "pedestrian", "pedestrians", CountColumn.PEDESTRIAN_FN, CountColumn.PEDESTRIAN_TP_SEEN),
  OTHER("other", "road users of other classes", CountColumn.OTHER_FN, CountColumn.OTHER_TP_SEEN);

  /** A road user moves if it is faster than this. */
  public static final double MOVING_MPS = 0.5;

  private final String key;
  private final String label;
  private final CountColumn missed;
  private final CountColumn caught;

  RiskSlice(String key, String label, CountColumn missed, CountColumn caught) {
    this.key = key;
    this.label = label;
    this.missed = missed;
    this.caught = caught;
  }

  /** The slice of a class. */
  public static RiskSlice of(RoadUserClass type) {
    return valueOf(type.name());
  }

  /** Its name in files. */
  public String key() {
    return key;
  }

  /** Its name in a sentence. */
  public String label() {
    return label;
  }

  /** Whether its bound must be within the target, and not only its estimate. */
  public boolean needsBound() {
    return this == POOLED || this == ALL || this == MOVING;
  }

  public long missed(StepCounts counts, int step) {
    return counts.get(missed, step);
  }

  /** The missed cells at each step. */
  public long[] missed(StepCounts counts) {
    return counts.column(missed);
  }

  /** The cells that were missed or caught at each step. */
  public long[] totals(StepCounts counts) {
    long[] totals = counts.column(caught);
    for (int k = 0; k < totals.length; k++) {
      totals[k] += counts.get(missed, k);
    }
    return totals;
  }

  /** The cells that were missed or caught. */
  public long total(StepCounts counts, int step) {
    return counts.get(missed, step) + counts.get(caught, step);
  }

  /** The share that was missed; NaN if none was scored. */
  public double rate(StepCounts counts, int step) {
    return missed(counts, step) / (double) total(counts, step);
  }
}
