package org.lanegrid.evaluation.causes;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lanegrid.lgm.grid.EgoRear;
import org.lanegrid.lgm.grid.Footprint;
import org.lanegrid.lgm.grid.Forecast;
import org.lanegrid.lgm.grid.GridBuilder;
import org.lanegrid.lgm.grid.Observation;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.RunSets;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.schema.drive.DriveInfo;
import org.lanegrid.schema.run.Blocker;

/**
 * Finds why the way of a frame was not clear, by taking one thing after another out of the grid.
 * Not thread-safe.
 */
final class WayDiagnosis {
  private final LaneMap map;
  private final int horizons;

  /** The choice in base cells, with its margins and without. */
  private final GridBuilder fine;

  private final GridBuilder plain;

  WayDiagnosis(LaneMap map, Focus focus) {
    this.map = map;
    horizons = focus.settings().horizons();
    fine = focus.inBaseCells(map, true);
    plain = focus.inBaseCells(map, false);
  }

  /**
   * Why the way is blocked; empty if it is clear or the frame does not count. Long cells and
   * margins make whatever is coming block the way a little sooner, so they are the cause only if
   * the whole way is clear without them.
   */
  Optional<Blockage> find(
      FocusPlayer.Played frame,
      Forecast forecast,
      GridBuilder builder,
      DriveInfo drive,
      int block) {
    List<Runs> way = frame.moment().way(horizons);
    Observation all = frame.observation();
    int first = firstBlocked(builder, all, forecast, way);
    if (first < 0) {
      return Optional.empty();
    }
    int bare = firstBlocked(plain, all, plain.forecaster().forecast(all, frame.history()), way);
    if (bare >= 0) {
      return Optional.of(
          new Blockage(drive, block, frame.timeUs(), bare, cause(frame, way.get(bare), bare)));
    }
    int widened = firstBlocked(fine, all, fine.forecaster().forecast(all, frame.history()), way);
    return Optional.of(
        widened >= 0
            ? new Blockage(drive, block, frame.timeUs(), widened, Blocker.MARGIN)
            : new Blockage(drive, block, frame.timeUs(), first, Blocker.STEP));
  }

  /** The first horizon at which the way is not free, or -1. */
  private static int firstBlocked(
      GridBuilder builder, Observation observation, Forecast forecast, List<Runs> way) {
    List<Runs> free = way.isEmpty() ? List.of() : builder.paint(observation, forecast).free();
    return IntStream.range(1, way.size())
        .filter(h -> !RunSets.without(way.get(h), free.get(h)).isEmpty())
        .findFirst()
        .orElse(-1);
  }

  /** What blocks the way in base cells and without margins. */
  private Blocker cause(FocusPlayer.Played frame, Runs way, int horizon) {
    Observation all = frame.observation();
    Predicate<Observation> blocks =
        observation ->
            !RunSets.without(
                    way,
                    plain.free(
                        observation,
                        plain.forecaster().forecast(observation, frame.history()),
                        horizon))
                .isEmpty();
    EgoRear rear = EgoRear.of(map, Objects.requireNonNull(all.frame().ego()));
    Map<Boolean, List<Footprint>> real =
        all.detected().stream()
            .collect(
                Collectors.partitioningBy(
                    footprint -> frame.moment().trueRoadUser(footprint) != null));
    if (blocks.test(all.with(real.getOrDefault(true, List.of()), false, rear))) {
      // Beyond the distance that is watched, the way is blocked with nobody about.
      return RunSets.without(way, all.covered()).isEmpty() ? Blocker.TRAFFIC : Blocker.HIDDEN_AHEAD;
    }
    if (blocks.test(all.with(List.of(), true, rear))) {
      return unknownUpTo(all, way) ? Blocker.HIDDEN_AHEAD : Blocker.HIDDEN_CROSSING;
    }
    return blocks.test(all.with(real.getOrDefault(false, List.of()), false, rear))
        ? Blocker.FALSE_DETECTION
        : Blocker.FOLLOWER;
  }

  /** Whether the way, or the route before it, has unknown cells. */
  private static boolean unknownUpTo(Observation observation, Runs way) {
    Runs route = observation.route();
    for (int r = 0; r < route.size(); r++) {
      boolean reached = route.lane(r) == way.lane(0);
      if (observation
          .unknown()
          .holdsAny(route.lane(r), route.from(r), reached ? way.from(0) : route.to(r))) {
        return true;
      }
      if (reached) {
        break;
      }
    }
    return !RunSets.both(way, observation.unknown()).isEmpty();
  }
}
