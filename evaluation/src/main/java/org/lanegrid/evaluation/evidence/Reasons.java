package org.lanegrid.evaluation.evidence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lanegrid.evaluation.count.CountColumn;
import org.lanegrid.evaluation.count.StepCounts;
import org.lanegrid.schema.run.Reason;
import org.lanegrid.schema.run.Target;
import org.lanegrid.schema.run.Wording;
import org.lanegrid.schema.values.Figures;

/** Says what keeps a choice from meeting the target, and what would help. */
public final class Reasons {
  private static final int SLICES_NAMED = 3;

  private Reasons() {}

  /** The reason for a choice that does not pass, or that was not reached by the tests. */
  public static Reason of(Curves curves, int[] steps, Target target) {
    List<Guard> over =
        curves.guards().stream()
            .filter(guard -> guard.worst(steps, Rate::estimate).estimate() > target.risk())
            .sorted(
                Comparator.comparingDouble(guard -> -guard.worst(steps, Rate::estimate).estimate()))
            .toList();
    if (!over.isEmpty()) {
      return overTarget(over, steps, target, curves);
    }
    Rate[] overestimates = curves.overestimates();
    Rate nti =
        overestimates == null
            ? null
            : Arrays.stream(steps)
                .mapToObj(k -> overestimates[k])
                .max(Comparator.comparingDouble(Rate::upper))
                .orElseThrow();
    if (nti != null && nti.estimate() > target.ntiRisk()) {
      return new Reason(
          Reason.Kind.OVER_TARGET,
          "nti",
          0,
          "barriers overestimate the NTI in " + Figures.percent(nti.estimate()) + " of events",
          "do without barriers: --no-neutralization");
    }
    // A lack on all cells is a lack on every slice, so the first guard that has one tells the most.
    for (Guard guard : curves.guards()) {
      if (guard.byBound() && guard.worst(steps, Rate::upper).total() == 0) {
        return noEvidence(guard, steps, curves);
      }
    }
    Guard weakest =
        curves.guards().stream()
            .filter(Guard::byBound)
            .max(Comparator.comparingDouble(guard -> guard.worst(steps, Rate::upper).upper()))
            .orElseThrow();
    if (weakest.worst(steps, Rate::upper).upper() > target.risk()) {
      return boundOverTarget(weakest, steps);
    }
    if (nti != null && nti.upper() > target.ntiRisk()) {
      return new Reason(
          nti.total() == 0 ? Reason.Kind.NO_EVIDENCE : Reason.Kind.BOUND_OVER_TARGET,
          "nti",
          0,
          "too few road users block a crossing to show that barriers are safe",
          "add drives with crossing traffic");
    }
    return new Reason(
        Reason.Kind.NOT_TESTED,
        "all",
        0,
        "the search blocks and the test blocks disagree, so the fixed order of tests did not reach"
            + " the closest choice, and its bound shows nothing",
        "run again with more drives");
  }

  private static Reason overTarget(List<Guard> over, int[] steps, Target target, Curves curves) {
    Guard worst = over.get(0);
    int horizon = worst.worstMeasured(steps);
    // Slices that are the same road users under another name add nothing.
    Set<String> shown = new HashSet<>();
    String others =
        over.stream()
            .filter(guard -> shown.add(percent(guard, steps)))
            .skip(1)
            .limit(SLICES_NAMED - 1L)
            .map(guard -> guard.label() + " (" + percent(guard, steps) + ")")
            .collect(Collectors.joining(" and "));
    boolean observed = worst.rates()[0][steps[0]].estimate() > target.risk();
    String remedy =
        observed
            ? "these road users are missed even before any prediction, so improve their detection"
                + (target.tune()
                    ? ""
                    : ", or let --tune add margins, hold lost detections and trust a shorter range")
            : target.tune()
                ? "try another predictor or a shorter --horizon, and read the causes in the report"
                : "try --tune, which searches margins as well as steps";
    return new Reason(
        Reason.Kind.OVER_TARGET,
        worst.name(),
        horizon / 10.0,
        percent(worst, steps)
            + " of the "
            + (curves.guards().size() > 1 ? "seen " : "")
            + "cells under "
            + worst.label().replaceFirst("^all ", "")
            + " are missed at "
            + Wording.seconds(horizon / 10.0)
            + (others.isEmpty() ? "" : "; over the target too are " + others),
        remedy);
  }

  private static String percent(Guard guard, int[] steps) {
    return Figures.percent(guard.worst(steps, Rate::estimate).estimate());
  }

  private static Reason noEvidence(Guard guard, int[] steps, Curves curves) {
    int[] lacking =
        IntStream.range(0, steps.length)
            .filter(h -> guard.rates()[h][steps[h]].total() == 0)
            .toArray();
    int horizon = lacking[0];
    String when =
        lacking.length == steps.length
            ? ""
            : " at "
                + Wording.seconds(horizon / 10.0)
                + (lacking.length > 1
                    ? " and up to " + Wording.seconds(lacking[lacking.length - 1] / 10.0)
                    : "");
    StepCounts counts = curves.counts().get(horizon);
    boolean scored =
        counts.get(CountColumn.TP, steps[horizon])
                + counts.get(CountColumn.FP, steps[horizon])
                + counts.get(CountColumn.UN, steps[horizon])
            > 0;
    if (scored && !counts.anyFree(steps[horizon])) {
      return new Reason(
          Reason.Kind.NO_EVIDENCE,
          guard.name(),
          horizon / 10.0,
          "no cell was ever called free" + when + ", so the grid was never tested there",
          "the sensor must see further than hidden traffic gets within the horizon; use a longer"
              + " range or a shorter --horizon");
    }
    return new Reason(
        Reason.Kind.NO_EVIDENCE,
        guard.name(),
        horizon / 10.0,
        "there is no evidence on " + guard.label() + when + ": none was scored on seen road",
        lacking.length == steps.length
            ? "add drives with moving traffic in sight"
            : "use longer drives or a shorter --horizon");
  }

  private static Reason boundOverTarget(Guard guard, int[] steps) {
    Rate rate = guard.worst(steps, Rate::upper);
    double horizonS = guard.worstHorizon(steps, Rate::upper) / 10.0;
    return new Reason(
        Reason.Kind.BOUND_OVER_TARGET,
        guard.name(),
        horizonS,
        "the risk for "
            + guard.label()
            + " is "
            + Figures.percent(rate.estimate())
            + " at "
            + Wording.seconds(horizonS)
            + ", but "
            + (rate.spread()
                ? "it differs so much between recordings that it is bounded"
                : Figures.count(rate.blocks(), "block")
                    + " of evidence bound"
                    + (rate.blocks() == 1 ? "s" : "")
                    + " it")
            + " only by "
            + Figures.bound(rate.upper()),
        rate.spread()
            ? "run again with more drives, from other recordings"
            : "run again with more drives");
  }
}
