package org.lanegrid.evaluation.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.evaluation.count.RiskSlice;
import org.lanegrid.evaluation.count.StepCounts;
import org.lanegrid.schema.run.Choice;
import org.lanegrid.schema.run.Counts;
import org.lanegrid.schema.run.Target;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.values.Tenths;

/**
 * One candidate's results on some blocks at one noise level.
 *
 * @param steps in base cells, ascending
 * @param counts by horizon
 * @param guards first the risk on all cells, and then the guarded slices; by the pooled rule there
 *     are none of those
 * @param overestimates by step; null without barriers
 */
public record Curves(
    Variant variant,
    int[] steps,
    List<StepCounts> counts,
    List<Guard> guards,
    Rate @Nullable [] overestimates) {
  /**
   * A step is tested if it calls cells free in this share of the blocks in which the finest step
   * does.
   */
  private static final double TESTED_SHARE = 0.9;

  /** Curves by the pooled rule, from the six counts and the rates by horizon and step. */
  public static Curves pooled(
      Variant variant,
      int[] steps,
      Counts[][] counts,
      Rate[][] risk,
      Rate @Nullable [] overestimates) {
    return new Curves(
        variant,
        steps,
        Stream.of(counts).map(StepCounts::of).toList(),
        List.of(new Guard(RiskSlice.POOLED.key(), RiskSlice.POOLED.label(), true, risk)),
        overestimates);
  }

  public boolean barriers() {
    return overestimates != null;
  }

  /** The risk on all cells, by horizon and step. */
  public Rate[][] risk() {
    return guards.get(0).rates();
  }

  /** The longest horizon, in time steps. */
  public int horizons() {
    return counts.size() - 1;
  }

  /** The same step, by its index, at every horizon. */
  public int[] everywhere(int step) {
    int[] all = new int[counts.size()];
    Arrays.fill(all, step);
    return all;
  }

  /** The rates at one horizon and step as shares of what the target allows: up to 1 passes. */
  public double load(int horizon, int step, Target target, ToDoubleFunction<Rate> figure) {
    double load =
        overestimates == null ? 0 : figure.applyAsDouble(overestimates[step]) / target.ntiRisk();
    for (Guard guard : guards) {
      load = Math.max(load, guard.figure(horizon, step, figure) / target.risk());
    }
    return load;
  }

  /** The highest load with a step for each horizon. */
  public double load(int[] stepByHorizon, Target target, ToDoubleFunction<Rate> figure) {
    return IntStream.range(0, counts.size())
        .mapToDouble(h -> load(h, stepByHorizon[h], target, figure))
        .max()
        .orElseThrow();
  }

  /**
   * The coarsest step that is tested. Cells may be so long that few of them are ever free; that
   * lack of evidence says nothing against shorter ones.
   */
  public int coarsest() {
    int step = steps.length - 1;
    while (step > 0 && !tested(step)) {
      step--;
    }
    return step;
  }

  private boolean tested(int step) {
    return guards.stream()
        .filter(Guard::byBound)
        .flatMap(guard -> Stream.of(guard.rates()))
        .allMatch(row -> row[step].blocks() >= TESTED_SHARE * row[0].blocks());
  }

  /**
   * For each horizon the finest step whose load is at most {@code most}, together with all coarser
   * ones that are tested; the same step for all unless the target allows adaptive ones. Null if a
   * horizon has none.
   */
  public int @Nullable [] finest(Target target, ToDoubleFunction<Rate> figure, double most) {
    int none = coarsest() + 1;
    int[] finest = everywhere(none);
    for (int h = 0; h < finest.length; h++) {
      while (finest[h] > 0 && load(h, finest[h] - 1, target, figure) <= most) {
        finest[h]--;
      }
    }
    int longest = Arrays.stream(finest).max().orElseThrow();
    return longest == none ? null : target.adaptiveSteps() ? finest : everywhere(longest);
  }

  /** The availability at the longest horizon; 0 if nothing was scored. */
  public double availability(int[] stepByHorizon) {
    double availability = counts.get(horizons()).counts(stepByHorizon[horizons()]).availability();
    return Double.isNaN(availability) ? 0 : availability;
  }

  /**
   * The share of frames whose way is clear up to a horizon, at the coarsest step used up to it; NaN
   * without an ego that moves.
   */
  private double clearWay(int[] stepByHorizon, int horizon) {
    return counts
        .get(horizon)
        .clearWay(
            Arrays.stream(stepByHorizon, Math.min(1, horizon), horizon + 1).max().orElseThrow());
  }

  /** Whether there is an ego whose way can be clear or blocked. */
  public boolean hasWay() {
    return horizons() > 0 && !Double.isNaN(counts.get(horizons()).clearWay(0));
  }

  /**
   * What selection maximises: the mean clear way over the horizons, or without an ego the
   * availability.
   */
  public double worth(int[] stepByHorizon) {
    return hasWay()
        ? IntStream.rangeClosed(1, horizons())
            .mapToDouble(h -> clearWay(stepByHorizon, h))
            .average()
            .orElseThrow()
        : availability(stepByHorizon);
  }

  /** The mean of the risk over the horizons. */
  double meanRisk(int[] stepByHorizon) {
    return IntStream.rangeClosed(0, horizons())
        .mapToDouble(h -> risk()[h][stepByHorizon[h]].estimate())
        .average()
        .orElseThrow();
  }

  /** The blocks that are evidence, at the horizon that has the fewest. */
  public long blocks(int[] stepByHorizon) {
    return IntStream.rangeClosed(0, horizons())
        .mapToLong(h -> risk()[h][stepByHorizon[h]].blocks())
        .min()
        .orElseThrow();
  }

  /** The same with only the guards that go by their bound. */
  Curves boundsAlone() {
    return new Curves(
        variant, steps, counts, guards.stream().filter(Guard::byBound).toList(), overestimates);
  }

  /**
   * These counts with the bounds of some of their blocks. Where the other blocks were worse, a
   * bound is raised to the rate on all, which keeps it a bound.
   */
  public Curves boundedBy(Curves test) {
    List<Guard> bounded = new ArrayList<>();
    for (Guard guard : guards) {
      Rate[][] tested =
          test.guards.stream()
              .filter(other -> other.name().equals(guard.name()))
              .map(Guard::rates)
              .findAny()
              .orElse(null);
      Rate[][] rates = new Rate[counts.size()][];
      Arrays.setAll(rates, h -> boundedBy(guard.rates()[h], tested == null ? null : tested[h]));
      bounded.add(new Guard(guard.name(), guard.label(), guard.byBound(), rates));
    }
    return new Curves(
        variant,
        steps,
        counts,
        bounded,
        overestimates == null ? null : boundedBy(overestimates, test.overestimates));
  }

  private static Rate[] boundedBy(Rate[] all, Rate @Nullable [] test) {
    Rate[] rates = new Rate[all.length];
    Arrays.setAll(rates, k -> all[k].boundedBy(test == null ? Rate.UNKNOWN : test[k]));
    return rates;
  }

  /** The figures of a choice of steps. */
  public Choice choice(int[] stepByHorizon, Target target) {
    Guard all = guards.get(0);
    int worst = all.worstMeasured(stepByHorizon);
    double fnr =
        IntStream.rangeClosed(0, horizons())
            .mapToDouble(h -> RiskSlice.POOLED.rate(counts.get(h), stepByHorizon[h]))
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    List<Double> stepsM = Arrays.stream(stepByHorizon).mapToObj(k -> steps[k] / 10.0).toList();
    return new Choice(
        variant.name(),
        barriers(),
        stepsM.get(horizons()),
        stepsM.stream().distinct().count() > 1 ? stepsM : null,
        variant.margins(),
        known(fnr),
        all.worst(stepByHorizon, Rate::upper).upper(),
        worst / 10.0,
        known(counts.get(horizons()).counts(stepByHorizon[horizons()]).availability()),
        guards.size() == 1 ? null : known(risk()[worst][stepByHorizon[worst]].measured()),
        hasWay() ? known(clearWay(stepByHorizon, horizons())) : null,
        variant.knobs(),
        guards.stream().skip(1).map(guard -> guard.describe(stepByHorizon, target)).toList());
  }

  /** The steps of a choice, by their index. */
  public int[] stepsOf(Choice choice) {
    return IntStream.range(0, counts.size())
        .map(h -> Arrays.binarySearch(steps, Tenths.of(choice.stepAt(h))))
        .toArray();
  }

  /**
   * How many times these blocks it takes for every bound to meet the target; infinite if no number
   * will do.
   */
  public double copiesNeeded(int[] stepByHorizon) {
    double copies = 1;
    for (int h = 0; h <= horizons(); h++) {
      for (Guard guard : boundsAlone().guards) {
        copies = Math.max(copies, copiesNeeded(guard.rates()[h], stepByHorizon[h]));
      }
      copies =
          Math.max(
              copies, overestimates == null ? 1 : copiesNeeded(overestimates, stepByHorizon[h]));
    }
    return copies;
  }

  /** It is worked out at some steps only, so the next coarser of those stands in. */
  private static double copiesNeeded(Rate[] rates, int step) {
    return Arrays.stream(rates, step, rates.length)
        .mapToDouble(Rate::copiesNeeded)
        .filter(copies -> !Double.isNaN(copies))
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
