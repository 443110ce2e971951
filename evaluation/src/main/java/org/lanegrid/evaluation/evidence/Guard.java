package org.lanegrid.evaluation.evidence;

import java.util.function.ToDoubleFunction;
import org.lanegrid.schema.Evidence;
import org.lanegrid.schema.EvidenceLevel;
import org.lanegrid.schema.run.Target;

/**
 * A rate that must be within the target at every horizon.
 *
 * @param name its name in files
 * @param label the road users that it is about, in words
 * @param byBound whether its bound must be within the target, or only its estimate
 * @param rates by horizon and step
 */
public record Guard(String name, String label, boolean byBound, Rate[][] rates) {
  /** What is held to the target: {@code figure} if it goes by its bound, else the estimate. */
  double figure(int horizon, int step, ToDoubleFunction<Rate> figure) {
    return byBound ? figure.applyAsDouble(rates[horizon][step]) : rates[horizon][step].estimate();
  }

  /** The horizon at which a figure is highest; the longest of several. */
  int worstHorizon(int[] stepByHorizon, ToDoubleFunction<Rate> figure) {
    int worst = 0;
    for (int h = 1; h < rates.length; h++) {
      if (figure.applyAsDouble(rates[h][stepByHorizon[h]])
          >= figure.applyAsDouble(rates[worst][stepByHorizon[worst]])) {
        worst = h;
      }
    }
    return worst;
  }

  /** The rate at that horizon. */
  Rate worst(int[] stepByHorizon, ToDoubleFunction<Rate> figure) {
    int h = worstHorizon(stepByHorizon, figure);
    return rates[h][stepByHorizon[h]];
  }

  /** The horizon with the highest measured rate, among those that were scored. */
  int worstMeasured(int[] stepByHorizon) {
    return worstHorizon(stepByHorizon, rate -> rate.total() == 0 ? -1 : rate.estimate());
  }

  Evidence.Slice describe(int[] stepByHorizon, Target target) {
    // At this level a bound is only the estimate again, and shows nothing.
    boolean bounded = target.evidence() != EvidenceLevel.ESTIMATE;
    int h = worstMeasured(stepByHorizon);
    Rate worst = rates[h][stepByHorizon[h]];
    double bound = worst(stepByHorizon, Rate::upper).upper();
    return new Evidence.Slice(
        name,
        byBound && bounded ? "bound" : "estimate",
        worst.total() == 0 ? null : worst.estimate(),
        bound,
        bounded && bound <= target.risk());
  }
}
