package org.lanegrid.lgm.grid;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.PolygonCells;
import org.lanegrid.lgm.predict.Prediction;
import org.lanegrid.lgm.predict.Predictor;
import org.lanegrid.lgm.predict.PredictorFamily;
import org.lanegrid.lgm.predict.Situation;
import org.lanegrid.lgm.predictors.Kinematic;
import org.lanegrid.lgm.predictors.Predictors;
import org.lanegrid.lgm.scene.Frame;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.Margins;
import org.lanegrid.schema.PredictorSpec;
import org.lanegrid.schema.RoadUserClass;

/** A predictor with its margins on one map. Not thread-safe. */
public final class Forecaster {
  /** The furthest that a predictor may look back. */
  private static final double LONGEST_MEMORY_S = 10;

  private static final Kinematic CA = new Kinematic.Ca();

  final LaneMap map;
  final PredictorFamily.Setting setting;

  /** The margins of one class at each horizon, and whether any of them is along the track. */
  record ClassMargins(Margins.Knot[] byHorizon, boolean lengthens) {
    ClassMargins times(double share) {
      Margins.Knot[] knots = new Margins.Knot[byHorizon.length];
      Arrays.setAll(
          knots,
          h ->
              new Margins.Knot(
                  byHorizon[h].horizonS(),
                  share * byHorizon[h].aheadM(),
                  share * byHorizon[h].behindM(),
                  share * byHorizon[h].acrossM(),
                  share * byHorizon[h].acrossMovingM()));
      return new ClassMargins(knots, lengthens);
    }

    static ClassMargins of(Margins margins, int horizons) {
      Margins.Knot[] knots =
          IntStream.rangeClosed(0, horizons)
              .mapToObj(h -> margins.at(h / 10.0))
              .toArray(Margins.Knot[]::new);
      return new ClassMargins(
          knots, Arrays.stream(knots).anyMatch(knot -> knot.aheadM() > 0 || knot.behindM() > 0));
    }
  }

  private final Map<RoadUserClass, ClassMargins> margins = new EnumMap<>(RoadUserClass.class);

  final PolygonCells polygons;

  final CellSet scratch;

  private final @Nullable Double fullFromM;
  private final Predictor predictor;
  private final HiddenTraffic hidden;

  /** Creates the predictor, or throws a {@link BadInputException} that says why it cannot. */
  public Forecaster(
      LaneMap map,
      PredictorFamily.Setting setting,
      PredictorSpec spec,
      Margins margins,
      HiddenTraffic hidden) {
    this.hidden = hidden;
    this.map = map;
    this.setting = setting;
    for (RoadUserClass type : RoadUserClass.values()) {
      this.margins.put(type, ClassMargins.of(margins.of(type), setting.horizons()));
    }
    fullFromM = margins.fullFromM();
    predictor = Predictors.create(spec, setting);
    polygons = new PolygonCells(map);

    scratch = new CellSet(map);
  }

  /** The setting for a map; of the user's limit and the map's, the higher applies. */
  public static PredictorFamily.Setting setting(
      LaneMap map, int horizons, @Nullable Double speedLimitKmh) {
    return new PredictorFamily.Setting(
        map.roadMap(), horizons, map.speedLimitKmh(speedLimitKmh) / 3.6);
  }

  /** How far back the predictor looks. */
  public double memoryS() {
    return Math.min(LONGEST_MEMORY_S, predictor.memoryS());
  }

  /** Predicts every road user of an observation. */
  public Forecast forecast(Observation observation, FrameHistory history) {
    Situation situation =
        new Situation(observation.frame(), history.before(observation.frame().timeS(), memoryS()));
    Forecast forecast = new Forecast(this, observation);
    for (Footprint footprint : observation.detected()) {
      RoadUser user = footprint.user();
      ClassMargins own = margins(user, observation.frame());
      Prediction prediction = predictor.predict(user, situation);
      if (prediction instanceof Prediction.Distances bounds) {
        requireAllHorizons(bounds.mostM().length);
        forecast.addAlongLanes(footprint, own.byHorizon, withMargin(own, bounds));
      } else if (observation.rear() != null && !Double.isNaN(observation.rear().gapM(footprint))) {
        // An area cannot be held back along a lane.
        forecast.addAlongLanes(footprint, own.byHorizon, withMargin(own, CA.bounds(user, setting)));
      } else {
        Prediction.Areas areas = (Prediction.Areas) prediction;
        requireAllHorizons(areas.byHorizon().size());
        forecast.addAreas(
            footprint, own.byHorizon, areas, withMargin(own, CA.bounds(user, setting)));
      }
    }
    if (!observation.hidden().isEmpty()) {
      forecast.addUnknown(hidden);
    } else {
      forecast.addNoUnknown();
    }
    for (Prediction.Areas areas : predictor.predictHidden(situation)) {
      requireAllHorizons(areas.byHorizon().size());
      forecast.addHidden(areas);
    }
    return forecast;
  }

  private void requireAllHorizons(int entries) {
    if (entries <= setting.horizons()) {
      throw new BadInputException(
          "the predictor gave "
              + entries
              + " horizons; it must give "
              + (setting.horizons() + 1)
              + ", from 0 on");
    }
  }

  /** The margins of a road user in a frame. */
  private ClassMargins margins(RoadUser user, Frame frame) {
    ClassMargins full = Objects.requireNonNull(margins.get(user.type()));
    RoadUser ego = frame.ego();
    double share =
        ego == null || fullFromM == null
            ? 1
            : Math.sqrt(
                    (user.x() - ego.x()) * (user.x() - ego.x())
                        + (user.y() - ego.y()) * (user.y() - ego.y()))
                / fullFromM;
    return share >= 1 ? full : full.times(share);
  }

  private Prediction.Distances withMargin(ClassMargins own, Prediction.Distances bounds) {
    if (!own.lengthens) {
      return bounds;
    }
    Margins.Knot[] knots = own.byHorizon;
    double[] least = new double[knots.length];
    double[] most = new double[knots.length];
    Arrays.setAll(least, h -> bounds.leastM()[h] - knots[h].behindM());
    Arrays.setAll(most, h -> bounds.mostM()[h] + knots[h].aheadM());
    return new Prediction.Distances(least, most);
  }
}
