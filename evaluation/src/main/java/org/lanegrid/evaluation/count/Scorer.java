package org.lanegrid.evaluation.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.evaluation.replay.Moment;
import org.lanegrid.lgm.grid.Barriers;
import org.lanegrid.lgm.grid.Event;
import org.lanegrid.lgm.grid.Forecast;
import org.lanegrid.lgm.grid.Observation;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.schema.run.Settings;

/**
 * Holds the forecasts of one frame against ground truth, at every horizon and step. Not
 * thread-safe.
 */
final class Scorer {
  /** One variant's forecast, and the steps at which the ego's way has been clear so far. */
  private record Scoring(
      int variant,
      Forecast forecast,
      @Nullable Barriers barriers,
      boolean[] clear,
      boolean[] clearWithBarriers) {}

  private final LaneMap map;
  private final Settings settings;
  private final int[] steps;
  private final int[] horizons;
  private final StepCounter counter;
  private final RecentTruth recent;
  private final CellSet hidden;
  private final CellSet marks;
  private final CellSet strongest;
  private final CellSet grouped;
  private final List<Integer> changed = new ArrayList<>();

  /**
   * With only some of the horizons, the way counts as clear at each by itself, whatever it was
   * earlier.
   */
  Scorer(LaneMap map, Settings settings, int[] horizons) {
    this.horizons = horizons;
    this.map = map;
    this.settings = settings;
    steps = settings.steps();
    counter = new StepCounter(map, steps);
    recent = new RecentTruth(map, settings.horizons());
    hidden = new CellSet(map);
    marks = new CellSet(map);
    strongest = new CellSet(map);
    grouped = new CellSet(map);
  }

  /** Scores the forecasts that some variants, given by their index, make of one observation. */
  void score(
      Moment moment,
      Observation observation,
      int[] variants,
      List<Forecast> forecasts,
      BlockCounts counts) {
    List<Event> events = settings.neutralization() ? Event.of(map, observation) : List.of();
    Scoring[] all =
        IntStream.range(0, variants.length)
            .mapToObj(
                i ->
                    new Scoring(
                        variants[i],
                        forecasts.get(i),
                        events.isEmpty() ? null : new Barriers(forecasts.get(i), events, steps),
                        new boolean[steps.length],
                        new boolean[steps.length]))
            .toArray(Scoring[]::new);
    for (int e = 0; e < events.size(); e++) {
      int trueNti = TrueNti.of(events.get(e), moment, settings.horizons());
      for (Scoring one : all) {
        if (trueNti != TrueNti.UNKNOWN && one.barriers != null) {
          counts.nti(one.variant).add(one.barriers.predictedNti(e), trueNti);
        }
      }
    }
    int cells = observation.covered().cells();
    List<Runs> way = moment.way(settings.horizons());
    boolean excuseFollowers = settings.variants().get(variants[0]).knobs().followersBehind();
    for (int h : horizons) {
      if (!moment.hasTruth(h)) {
        continue;
      }
      TruthRuns truth = recent.at(moment, observation, h, excuseFollowers);
      // All variants agree on what is hidden.
      counter.cover(h == 0 ? observation.covered() : forecasts.get(0).open());
      if (h > 0) {
        forecasts.get(0).markHidden(h, hidden.clear());
      }
      for (Scoring one : all) {
        Tally tally = counts.tally(one.variant, h);
        tally.cells += cells;
        tally.addTruth(truth);
        if (!way.isEmpty() && (h == 0 || horizons.length <= settings.horizons())) {
          Arrays.fill(one.clear, true);
          Arrays.fill(one.clearWithBarriers, true);
        }
        if (h == 0) {
          scoreObserved(observation, one.forecast, truth, tally);
        } else {
          scorePredicted(one, h, way.isEmpty() ? null : way.get(h), truth, tally);
        }
        if (!way.isEmpty()) {
          addWay(one, tally);
        }
      }
    }
  }

  /** Completes the counts. It must be called at the end of each block. */
  void finishBlock() {
    counter.flush();
    recent.forget();
  }

  private void scoreObserved(
      Observation observation, Forecast forecast, TruthRuns truth, Tally tally) {
    forecast.markOccupied(marks.clear());
    counter.count(marks, truth, tally.unoccupied);
    marks.add(observation.unknown());
    counter.count(marks, truth, tally.free);
  }

  private void scorePredicted(
      Scoring one, int horizon, @Nullable Runs way, TruthRuns truth, Tally tally) {
    Forecast forecast = one.forecast;
    forecast.markPredicted(horizon, marks.clear().add(hidden));
    counter.count(marks, truth, tally.free);
    boolean[] earlier = way == null ? one.clearWithBarriers : one.clearWithBarriers.clone();
    if (way != null) {
      counter.keepWhereFree(way, marks, counter.everyStep(), one.clear);
      if (settings.neutralization()) {
        counter.keepWhereFree(way, marks, counter.everyStep(), one.clearWithBarriers);
      }
    }
    if (one.barriers != null && one.barriers.holdsAnyoneBack(horizon)) {
      for (int[] group :
          findChangedLanes(forecast, one.barriers, horizon)
              ? one.barriers.groups(horizon)
              : List.<int[]>of()) {
        one.barriers.markBeyondStrongest(horizon, group[0], grouped.clear());
        recount(group, truth, tally);
        if (way != null) {
          for (int step : group) {
            one.clearWithBarriers[step] = earlier[step];
          }
          counter.keepWhereFree(way, grouped.add(strongest), group, one.clearWithBarriers);
        }
      }
    }
  }

  /**
   * Marks what the barriers leave at their strongest, and returns whether that differs from the
   * marks without them.
   */
  private boolean findChangedLanes(Forecast forecast, Barriers barriers, int horizon) {
    barriers.markReachable(
        horizon, Barriers.STRONGEST, strongest.clear().add(forecast.alwaysReachable()));
    changed.clear();
    for (int i = 0; i < marks.touchedLanes(); i++) {
      if (!marks.withinOn(marks.touchedLane(i), strongest)) {
        changed.add(marks.touchedLane(i));
      }
    }
    return !changed.isEmpty();
  }

  /** Counts again, for a group of steps, only the lanes on which barriers change the marks. */
  private void recount(int[] group, TruthRuns truth, Tally tally) {
    for (int lane : changed) {
      grouped.addLane(strongest, lane);
      if (!marks.withinOn(lane, grouped)) {
        counter.countLane(lane, marks, truth, group, -1, tally.freedByBarriers);
        counter.countLane(lane, grouped, truth, group, 1, tally.freedByBarriers);
      }
    }
  }

  private static void addWay(Scoring one, Tally tally) {
    tally.wayFrames++;
    for (int k = 0; k < one.clear.length; k++) {
      tally.clearFrames[k] += one.clear[k] ? 1 : 0;
      tally.clearFramesWithBarriers[k] += one.clearWithBarriers[k] ? 1 : 0;
    }
  }
}
