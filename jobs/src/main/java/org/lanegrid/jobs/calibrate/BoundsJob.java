package org.lanegrid.jobs.calibrate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.lanegrid.evaluation.evidence.Bounds;
import org.lanegrid.evaluation.evidence.Rate;
import org.lanegrid.evaluation.evidence.Scope;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.jobs.evaluate.CountFiles;
import org.lanegrid.jobs.evaluate.Part;
import org.lanegrid.jobs.spark.Cluster;
import org.lanegrid.schema.View;
import org.lanegrid.schema.run.BlockPlan;
import org.lanegrid.schema.run.Run;
import org.lanegrid.schema.run.Target;
import scala.Tuple2;

/**
 * Regroups the stored counts by curve and bounds each in parallel. Only sums and bounds reach the
 * driver, however many blocks there are.
 */
final class BoundsJob {
  private static final long TASK_BLOCKS = 100;
  private static final long VALUES_PER_GROUP = 2_000_000;

  /** The steps of one curve from {@code fromStep} on, as many as fit in a task. */
  private record StepRange(CountFiles.Key key, int fromStep) implements Serializable {
    /** The hash of a record is not promised to be the same in every process. */
    @Override
    public int hashCode() {
      return Objects.hash(key.variant(), key.barriers(), key.noise(), key.horizon(), fromStep);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof StepRange range
          && key.equals(range.key)
          && fromStep == range.fromStep;
    }
  }

  /**
   * The rows of sums and the rates of a range of steps of one curve, within one scope, each by
   * step.
   */
  record Bounded(
      CountFiles.Key key, Scope scope, int fromStep, List<long[]> sums, List<Rate[]> rates)
      implements Serializable {}

  /**
   * The confidence of a single bound, given whether the curve's noise level and scope have events.
   */
  interface Confidence extends Serializable {
    double of(CountFiles.Key key, Scope scope);
  }

  /**
   * What to bound.
   *
   * @param confidence for scopes of all blocks. A fixed sequence of tests on some of them has the
   *     target's.
   * @param everyStep whether to work out how much data is lacking at every step
   */
  record Plan(
      CurveSource source,
      List<Scope> scopes,
      Target target,
      boolean everyStep,
      Confidence confidence)
      implements Serializable {}

  /**
   * A part with its place in the run.
   *
   * @param blocks null in format 1, where every block counts by itself
   */
  private record Item(int index, Part part, View view, @Nullable BlockPlan blocks)
      implements Serializable {
    Scope.Half half(int block) {
      return blocks == null
          ? Scope.Half.of(part.drive(), block)
          : blocks.search().get(block - part.fromBlock()) ? Scope.Half.SEARCH : Scope.Half.TEST;
    }
  }

  private record Curve(StepRange range, Scope scope) {}

  private BoundsJob() {}

  /** Bounds the curves in each scope that has blocks. */
  static List<Bounded> run(Cluster cluster, Run run, Place folder, Plan plan) {
    String countsKey = run.countsKey();
    Map<String, Run.Counted> drives =
        run.drives().stream()
            .collect(Collectors.toMap(counted -> counted.drive().id(), counted -> counted));
    List<Item> items = new ArrayList<>();
    for (Part part : Part.of(run)) {
      Run.Counted counted = Objects.requireNonNull(drives.get(part.drive().id()));
      BlockPlan all = counted.blocks();
      items.add(
          new Item(
              items.size(),
              part,
              counted.view(),
              all == null ? null : all.part(part.fromBlock(), part.toBlock())));
    }
    long blocks = items.stream().mapToLong(item -> item.part.blocks()).sum();
    int steps = run.settings().stepsM().size();
    int width = (int) Math.max(1, Math.min(steps, VALUES_PER_GROUP / blocks));
    LongAccumulator done = cluster.spark().sc().longAccumulator();
    JavaRDD<Bounded> bounded =
        cluster
            .spread(items, item -> item.part.blocks(), TASK_BLOCKS)
            .flatMapToPair(
                item -> {
                  List<Tuple2<StepRange, Series>> series =
                      read(folder, countsKey, item, plan, steps, width);
                  done.add(item.part.blocks());
                  return series.iterator();
                })
            .groupByKey(
                (int)
                    Math.max(
                        2L * cluster.spark().defaultParallelism(),
                        blocks
                            * steps
                            * CountFiles.keys(run.settings()).size()
                            / (4 * VALUES_PER_GROUP)))
            .flatMap(
                group ->
                    bound(
                            group._1(),
                            group._2(),
                            Math.min(width, steps - group._1().fromStep),
                            plan)
                        .iterator());
    return cluster.collect(plan.source.job(), "blocks", blocks, done, bounded);
  }

  private static List<Tuple2<StepRange, Series>> read(
      Place folder, String countsKey, Item item, Plan plan, int steps, int width) {
    CurveSource source = plan.source;
    BlockPlan blocks = item.blocks;
    Map<Curve, Series.Builder> builders = new HashMap<>();
    Map<Curve, long[][]> sums = new HashMap<>();
    source.read(
        folder,
        item.part.fileName(countsKey),
        (index, key, block) -> {
          Scope scope =
              new Scope(
                  item.part.drive().domain(),
                  item.view,
                  plan.target.splitsBlocks() ? item.half(index) : Scope.Half.BOTH);
          for (int from = 0; from < steps; from += width) {
            int to = Math.min(steps, from + width);
            int count = to - from;
            Curve curve = new Curve(new StepRange(key, from), scope);
            Series.Builder series = builders.computeIfAbsent(curve, unused -> new Series.Builder());
            series.startBlock(
                blocks == null ? -1 : blocks.units().get(index - item.part.fromBlock()),
                blocks == null ? 1 : blocks.weights().get(index - item.part.fromBlock()));
            for (int r = 0; r < source.rates(); r++) {
              series.addRow(block.misses(r), from, to);
              series.addRow(block.totals(r), from, to);
            }
            long[][] rows =
                sums.computeIfAbsent(curve, unused -> new long[source.sumRows()][count]);
            for (int row = 0; row < rows.length; row++) {
              add(block.sums(row), from, rows[row]);
            }
          }
        });
    List<Tuple2<StepRange, Series>> all = new ArrayList<>();
    builders.forEach(
        (curve, series) -> {
          for (long[] row : Objects.requireNonNull(sums.get(curve))) {
            series.addRow(row, 0, row.length);
          }
          all.add(
              new Tuple2<>(
                  curve.range,
                  series.build(item.index, curve.scope, blocks == null ? 0 : blocks.recording())));
        });
    return all;
  }

  private static void add(long[] values, int from, long[] sums) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += values[from + k];
    }
  }

  private static List<Bounded> bound(
      StepRange range, Iterable<Series> unordered, int steps, Plan plan) {
    Target target = plan.target;
    List<Series> all = new ArrayList<>();
    unordered.forEach(all::add);
    // Sums of doubles depend on their order, and results must not depend on how work was split.
    all.sort(Comparator.comparingInt(Series::part).thenComparing(series -> series.scope().half()));
    List<Bounded> bounded = new ArrayList<>();
    for (Scope scope : plan.scopes) {
      List<Series> within = all.stream().filter(series -> scope.holds(series.scope())).toList();
      if (within.isEmpty()) {
        continue;
      }
      JoinedSeries joined =
          new JoinedSeries(within, plan.source.rates(), plan.source.sumRows(), steps);
      Bounds bounds =
          new Bounds(
              target.evidence(),
              scope.half() == Scope.Half.BOTH
                  ? plan.confidence.of(range.key, scope)
                  : target.confidence());
      // The search blocks are to foresee the test, which has twice as many.
      boolean search = scope.half() == Scope.Half.SEARCH;
      List<Rate[]> rates = new ArrayList<>();
      for (int r = 0; r < plan.source.rates(); r++) {
        rates.add(
            r > 0 && joined.same(r, 0)
                ? rates.get(0)
                : joined.rates(
                    r,
                    bounds,
                    search ? 2 : 1,
                    search ? Double.NaN : plan.source.allowed(r, target),
                    plan.everyStep));
      }
      bounded.add(new Bounded(range.key, scope, range.fromStep, List.of(joined.sums), rates));
    }
    return bounded;
  }
}
