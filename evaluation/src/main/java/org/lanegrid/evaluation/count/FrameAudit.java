package org.lanegrid.evaluation.count;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lanegrid.evaluation.count.FrameStats.Stat;
import org.lanegrid.evaluation.replay.Moment;
import org.lanegrid.evaluation.replay.Replay;
import org.lanegrid.lgm.grid.Footprint;
import org.lanegrid.lgm.grid.Observation;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.RunSets;
import org.lanegrid.lgm.predictors.External;
import org.lanegrid.lgm.scene.Frame;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.lgm.scene.TrackForecast;
import org.lanegrid.schema.View;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.values.Tenths;
import org.locationtech.jts.geom.Geometry;

/**
 * Gathers the {@link FrameStats} of a block: what the frames held, and the signs that the ground
 * truth or the forecasts cannot be trusted. Not thread-safe.
 */
final class FrameAudit {
  /** A logged track that lasts this long is no flicker of the detector. */
  private static final double STEADY_S = 2;

  /** A detection whose centre is this far outside every true footprint's circle has no label. */
  private static final double NEARBY_M = 1;

  /** No sensor puts a road user within this of the truth. */
  private static final double EXACT_M = 0.002;

  /** A forecast is hard if going on at the same velocity errs by more than this. */
  private static final double HARD_M = 0.5;

  /** A forecast that errs by less than this share of that has seen the answer. */
  private static final double EXACT_SHARE = 0.1;

  private final Settings settings;
  private final double speedLimitMps;
  private final List<String> sources;
  private final TruthCells truth;
  private Map<Stat, Long> stats = new EnumMap<>(Stat.class);
  private Set<String> steady = Set.of();
  private boolean logged;
  private long periodUs;

  FrameAudit(LaneMap map, Settings settings, double speedLimitMps) {
    this.settings = settings;
    this.speedLimitMps = speedLimitMps;
    sources =
        settings.variants().stream()
            .map(Variant::predictor)
            .filter(spec -> spec.name().equals(External.NAME))
            .map(spec -> String.valueOf(spec.parameters().get(External.SOURCE)))
            .distinct()
            .toList();
    truth = new TruthCells(map);
  }

  void startBlock(Replay replay, int block) {
    stats = new EnumMap<>(Stat.class);
    logged = replay.timeline().view() == View.RECORDED;
    steady = logged ? replay.loggedFor(STEADY_S) : Set.of();
    periodUs = Math.round(1e6 * replay.periodS(block));
  }

  FrameStats stats() {
    return new FrameStats(stats);
  }

  void add(Stat stat, long value) {
    stats.merge(stat, value, stat::add);
  }

  /** Adds a scored frame. */
  void add(Moment moment, Observation observation) {
    Frame frame = moment.frame();
    add(Stat.FRAMES, 1);
    add(Stat.TIME_US, periodUs);
    add(Stat.EGO_MM, frame.ego() == null ? 0 : Math.round(frame.ego().speedMps() * periodUs / 1e3));
    add(Stat.DETECTIONS, frame.objects().size());
    add(
        Stat.SPEEDING,
        frame.objects().stream().filter(user -> user.speedMps() > speedLimitMps).count());
    List<RoadUser> seen = addTruth(moment, observation);
    if (logged) {
      addLog(moment, observation, seen);
    }
    for (String source : sources) {
      frame.objects().forEach(user -> addForecast(moment, source, user));
    }
  }

  /** Returns the scored road users on seen road. */
  private List<RoadUser> addTruth(Moment moment, Observation observation) {
    truth.start(observation);
    int cells = observation.covered().cells();
    int hidden = RunSets.both(observation.covered(), observation.unknown()).cells();
    truth.fill(moment, 0, false);
    List<RoadUser> seen = new ArrayList<>();
    long seenCells = 0;
    long hiddenCells = 0;
    for (int r = 0; r < truth.size(); r++) {
      RoadUser user = truth.owner(r).user();
      if (truth.seen(r)) {
        seenCells += truth.to(r) - truth.from(r);
        if (seen.isEmpty() || !seen.get(seen.size() - 1).id().equals(user.id())) {
          seen.add(user);
        }
      } else {
        hiddenCells += truth.to(r) - truth.from(r);
      }
    }
    add(Stat.SEEN_CELLS, cells - hidden);
    add(Stat.SEEN_OCCUPIED, seenCells);
    add(Stat.HIDDEN_CELLS, hidden);
    add(Stat.HIDDEN_OCCUPIED, hiddenCells);
    double topMps = 0;
    for (RoadUser user : seen) {
      add(Stat.valueOf(user.type().name()), 1);
      topMps = Math.max(topMps, user.speedMps());
    }
    add(Stat.TOP_SPEED, Math.round(1e3 * topMps));
    add(Stat.IN_MOTION_US, topMps > RiskSlice.MOVING_MPS ? periodUs : 0);
    return seen;
  }

  private void addLog(Moment moment, Observation observation, List<RoadUser> seen) {
    List<RoadUser> objects = moment.frame().objects();
    List<RoadUser> real = moment.everyone().stream().map(Footprint::user).toList();
    add(Stat.LOGGED, objects.size());
    add(Stat.LOGGED_EXACT, objects.stream().filter(object -> onOneOf(real, object)).count());
    add(Stat.NOT_LOGGED_EXACTLY, seen.stream().filter(user -> !onOneOf(objects, user)).count());
    for (int i = 0; i < objects.size(); i++) {
      RoadUser object = objects.get(i);
      if (steady.contains(object.id())
          && settings.classes().contains(object.type())
          && !RunSets.both(observation.detected().get(i).cells(), observation.covered())
              .isEmpty()) {
        add(Stat.STEADY, 1);
        add(
            Stat.STEADY_UNLABELLED,
            real.stream()
                    .anyMatch(
                        user ->
                            apartM(user, object.x(), object.y())
                                < NEARBY_M + Math.max(user.lengthM(), object.lengthM()) / 2)
                ? 0
                : 1);
      }
    }
  }

  private static boolean onOneOf(List<RoadUser> users, RoadUser one) {
    return users.stream().anyMatch(user -> apartM(user, one.x(), one.y()) < EXACT_M);
  }

  private void addForecast(Moment moment, String source, RoadUser user) {
    List<TrackForecast> forecasts = External.of(source, user, moment.frame()).toList();
    double reachS = forecasts.stream().mapToDouble(TrackForecast::horizonS).max().orElse(-1);
    add(Stat.UNFORECAST, reachS < 0 ? 1 : 0);
    add(Stat.CUT_SHORT, reachS >= 0 && reachS < settings.horizonS() - 1e-6 ? 1 : 0);
    double lastS =
        forecasts.stream()
            .mapToDouble(TrackForecast::horizonS)
            .filter(timeS -> timeS <= settings.horizonS() + 1e-6)
            .max()
            .orElse(0);
    int horizon = Tenths.of(lastS);
    RoadUser now =
        moment.everyone().stream()
            .map(Footprint::user)
            .filter(real -> apartM(real, user.x(), user.y()) < NEARBY_M)
            .findFirst()
            .orElse(null);
    Footprint later =
        now == null || !moment.hasTruth(horizon) ? null : moment.truthOf(now.id(), horizon);
    if (now == null || later == null) {
      return;
    }
    double steadyErrorM =
        apartM(later.user(), now.x() + now.vx() * horizon / 10, now.y() + now.vy() * horizon / 10);
    if (steadyErrorM > HARD_M) {
      add(Stat.HARD_FORECASTS, 1);
      add(
          Stat.EXACT_FORECASTS,
          forecasts.stream()
                  .anyMatch(
                      forecast ->
                          forecast.horizonS() == lastS
                              && errorM(forecast, later.user()) < EXACT_SHARE * steadyErrorM)
              ? 1
              : 0);
    }
  }

  private static double errorM(TrackForecast forecast, RoadUser real) {
    Geometry area = forecast.area();
    return area == null || area.isEmpty()
        ? apartM(real, forecast.x(), forecast.y())
        : apartM(real, area.getCentroid().getX(), area.getCentroid().getY());
  }

  private static double apartM(RoadUser user, double x, double y) {
    return Math.sqrt((user.x() - x) * (user.x() - x) + (user.y() - y) * (user.y() - y));
  }
}
