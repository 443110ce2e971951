package org.lanegrid.evaluation.count;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lanegrid.evaluation.replay.Moment;
import org.lanegrid.evaluation.replay.Replay;
import org.lanegrid.lgm.grid.Forecaster;
import org.lanegrid.lgm.grid.FrameHistory;
import org.lanegrid.lgm.grid.GridObserver;
import org.lanegrid.lgm.grid.HiddenTraffic;
import org.lanegrid.lgm.grid.KnobFilter;
import org.lanegrid.lgm.grid.Observation;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.predict.PredictorFamily;
import org.lanegrid.schema.Knobs;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Variant;

/**
 * Counts the blocks of drives on one map. The result of a block does not depend on what was counted
 * before. Not thread-safe.
 */
public final class Evaluator {
  /**
   * The counts of one block.
   *
   * @param byNoise the counts at each noise level
   */
  public record Block(FrameStats stats, List<BlockCounts> byNoise) {
    /** The frames scored. */
    public long frames() {
      return stats.get(FrameStats.Stat.FRAMES);
    }
  }

  /** The variants, by their index, that have the same knobs and so share an observed grid. */
  private record Group(Knobs knobs, int[] variants) {}

  /**
   * What one noise level keeps from frame to frame: a filter for each group, the recent frames, and
   * the counts.
   */
  private record Level(
      double noiseM, List<KnobFilter> filters, FrameHistory history, BlockCounts counts) {}

  private final LaneMap map;
  private final Settings settings;
  private final PredictorFamily.Setting setting;
  private final GridObserver observer;
  private final List<Forecaster> forecasters;
  private final List<Group> groups;
  private final Scorer scorer;
  private final FrameAudit audit;
  private final int usualStride;

  /** Counts every frame at every horizon. */
  public Evaluator(LaneMap map, Settings settings) {
    this(map, settings, 1, IntStream.rangeClosed(0, settings.horizons()).toArray());
  }

  /** Counts only every {@code stride}-th frame, at some horizons. */
  public Evaluator(LaneMap map, Settings settings, int stride, int[] horizons) {
    this.map = map;
    this.settings = settings;
    usualStride = stride;
    setting = Forecaster.setting(map, settings.horizons(), settings.speedLimitKmh());
    observer = new GridObserver(map, setting, settings.interestDistanceM());
    List<Variant> variants = settings.variants();
    HiddenTraffic hidden = new HiddenTraffic(map, setting);
    forecasters =
        variants.stream()
            .map(
                variant ->
                    new Forecaster(map, setting, variant.predictor(), variant.margins(), hidden))
            .toList();
    groups =
        variants.stream()
            .map(Variant::knobs)
            .distinct()
            .map(
                knobs ->
                    new Group(
                        knobs,
                        IntStream.range(0, variants.size())
                            .filter(v -> variants.get(v).knobs().equals(knobs))
                            .toArray()))
            .toList();
    scorer = new Scorer(map, settings, horizons);
    audit = new FrameAudit(map, settings, setting.speedLimitMps());
  }

  /** Counts one block. */
  public Block count(Replay replay, int block) {
    return count(replay, block, usualStride);
  }

  /** Counts every {@code stride}-th frame of one block. */
  public Block count(Replay replay, int block, int stride) {
    double memoryS = forecasters.stream().mapToDouble(Forecaster::memoryS).max().orElse(0);
    List<Level> levels =
        settings.noiseM().stream()
            .map(
                noiseM ->
                    new Level(
                        noiseM,
                        groups.stream()
                            .map(group -> new KnobFilter(map, setting, group.knobs))
                            .toList(),
                        new FrameHistory(memoryS),
                        new BlockCounts(
                            forecasters.size(), settings.horizons(), settings.stepsM().size())))
            .toList();
    double lookBackS =
        levels.get(0).filters.stream()
            .mapToDouble(KnobFilter::lookBackS)
            .reduce(memoryS, Math::max);
    long[] times = replay.frames(block, lookBackS);
    int nextScored = times.length - replay.frames(block, 0).length;
    audit.startBlock(replay, block);
    for (int i = 0; nextScored < times.length; i++) {
      boolean scored = i == nextScored;
      // A frame matters only if it is scored, or the next one that is looks back to it.
      Moment moment =
          times[nextScored] - times[i] <= 1e6 * lookBackS + 1 ? replay.at(times[i]) : null;
      if (moment != null) {
        play(moment, scored, levels);
      } else if (scored) {
        audit.add(FrameStats.Stat.SKIPPED, 1);
      }
      nextScored += scored ? stride : 0;
    }
    scorer.finishBlock();
    return new Block(audit.stats(), levels.stream().map(Level::counts).toList());
  }

  private void play(Moment moment, boolean scored, List<Level> levels) {
    for (int n = 0; n < levels.size(); n++) {
      Level level = levels.get(n);
      Observation raw = moment.observe(observer, level.noiseM);
      if (scored && n == 0) {
        audit.add(moment, raw);
      }
      for (int g = 0; g < groups.size(); g++) {
        KnobFilter filter = level.filters.get(g);
        if (scored) {
          Observation observation = filter.apply(raw);
          int[] variants = groups.get(g).variants;
          scorer.score(
              moment,
              observation,
              variants,
              Arrays.stream(variants)
                  .mapToObj(v -> forecasters.get(v).forecast(observation, level.history))
                  .toList(),
              level.counts);
        } else if (filter.lookBackS() > 0) {
          filter.apply(raw);
        }
      }
      level.history.add(raw.frame());
    }
  }
}
