package org.lanegrid.lgm.grid;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.lgm.predict.Prediction;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.Margins;

/** What one predictor makes of one observation: the reachable base cells at each horizon. */
public final class Forecast {

  /** A slide, with the cells that it is on at any horizon and that could be free without it. */
  private record Placed(Slide slide, Runs cells) {}

  final List<Mover> movers;
  private final List<Placed> slides = new ArrayList<>();
  final Forecaster forecaster;
  private final Observation observation;
  private final Paths paths;

  /** The margins at horizon 0 of each detected road user. */
  private final List<Margins.Knot> firstMargins = new ArrayList<>();

  private final List<PredictedArea> areas = new ArrayList<>();
  private final List<RoadUser> unforecast = new ArrayList<>(0);
  private final IdentityHashMap<Footprint, Prediction.Distances> bounds = new IdentityHashMap<>();

  private Runs alwaysReachable = new Runs();
  private Runs open;

  /** The movers from here on are hidden ones. */
  private int firstHidden;

  Forecast(Forecaster forecaster, Observation observation) {
    this.forecaster = forecaster;
    this.observation = observation;
    paths = new Paths(forecaster, observation.rear());
    movers = paths.movers;
    open = observation.covered();
  }

  void addAlongLanes(Footprint footprint, Margins.Knot[] margins, Prediction.Distances distances) {
    firstMargins.add(margins[0]);
    bounds.put(footprint, distances);
    paths.add(footprint, margins, new Travel(distances.leastM(), distances.mostM(), 1));
  }

  /** The distances give the NTI, and stand in where the areas are missing. */
  void addAreas(
      Footprint footprint,
      Margins.Knot[] margins,
      Prediction.Areas predicted,
      Prediction.Distances distances) {
    firstMargins.add(margins[0]);
    bounds.put(footprint, distances);
    PredictedArea area = new PredictedArea(predicted.byHorizon(), footprint, margins);
    areas.add(area);
    int missing = area.firstMissing();
    if (missing <= forecaster.setting.horizons()) {
      unforecast.add(footprint.user());
      paths.add(footprint, margins, new Travel(distances.leastM(), distances.mostM(), missing));
    }
  }

  /**
   * The detected road users whose forecast is missing or ends early, and who are predicted as by CA
   * from then on.
   */
  public List<RoadUser> unforecast() {
    return unforecast;
  }

  /**
   * Adds the hidden road users, after all detected ones, and leaves out what cannot matter beside
   * them.
   */
  void addUnknown(HiddenTraffic hidden) {
    hidden.turnTo(observation);
    open = hidden.open;
    alwaysReachable = hidden.alwaysReachable;
    movers.removeIf(mover -> !mover.keep(hidden::matters));
    firstHidden = movers.size();
    movers.addAll(hidden.movers);
    placeSlides(hidden.undecided);
  }

  /** Ends a forecast in which nobody is hidden. */
  void addNoUnknown() {
    Mover.Matters everything = (lane, from) -> forecaster.map.contacts(lane).overlaps();
    movers.forEach(mover -> mover.keep(everything));
    firstHidden = movers.size();
    placeSlides(null);
  }

  /** Finds the cells of each slide, among those of a set or with null among all. */
  private void placeSlides(@Nullable CellSet among) {
    for (Slide slide : paths.slides) {
      Runs cells = slide.cells(forecaster.map, among);
      if (!cells.isEmpty()) {
        slides.add(new Placed(slide, cells));
      }
    }
  }

  /**
   * The covered cells that can be free at a horizon above 0, and maybe more. Marks are right only
   * on their lanes.
   */
  public Runs open() {
    return open;
  }

  /**
   * The cells that are reachable at every horizon above 0, on the lanes of {@link #open}. {@link
   * Barriers} do not mark them.
   */
  public Runs alwaysReachable() {
    return alwaysReachable;
  }

  void addHidden(Prediction.Areas predicted) {
    areas.add(new PredictedArea(predicted.byHorizon(), null, new Margins.Knot[0]));
  }

  /** The bounds on the distance that a detected road user covers, margins included. */
  public Prediction.Distances bounds(Footprint footprint) {
    return Objects.requireNonNull(bounds.get(footprint));
  }

  /** Adds the cells occupied at horizon 0: those observed, and those within the margins. */
  public void markOccupied(CellSet marks) {
    marks.add(observation.occupied());
    for (int i = 0; i < firstMargins.size(); i++) {
      Footprint footprint = observation.detected().get(i);
      Margins.Knot margins = firstMargins.get(i);
      double acrossM = margins.across(footprint.user().speedMps());
      if (margins.aheadM() + margins.behindM() + acrossM > 0) {
        Slide.add(
            forecaster.map,
            footprint.shape.slid(-margins.behindM(), margins.aheadM(), acrossM),
            footprint.levels,
            marks);
      }
    }
  }

  /**
   * Adds the cells that hidden road users reach at a horizon above 0, without barriers. They are
   * the same in all forecasts of one observation.
   */
  public void markHidden(int horizon, CellSet marks) {
    marks.add(alwaysReachable);
    for (int i = firstHidden; i < movers.size(); i++) {
      movers.get(i).mark(horizon, null, marks);
    }
  }

  /** Adds all other cells that are reachable at a horizon above 0, without barriers. */
  public void markPredicted(int horizon, CellSet marks) {
    for (int i = 0; i < firstHidden; i++) {
      movers.get(i).mark(horizon, null, marks);
    }
    markOffLanes(horizon, marks);
  }

  /** Adds what does not follow the lanes, and so is held by no barrier. */
  void markOffLanes(int horizon, CellSet marks) {
    for (Placed placed : slides) {
      placed.slide.mark(forecaster.map, horizon, placed.cells, marks);
    }
    for (PredictedArea area : areas) {
      forecaster.polygons.addOverlapping(area.at(horizon), marks);
    }
  }

  /**
   * The cells that road users pass between a horizon and the next, and that may be marked at
   * neither, unsorted. Unlike the other methods, it may be called from any thread, also after later
   * frames.
   */
  Runs between(int horizon) {
    LaneMap map = forecaster.map;
    Runs all = new Runs();
    for (Mover mover : movers) {
      mover.markBetween(horizon, all);
    }
    paths.slides.forEach(slide -> slide.markBetween(map, horizon, all));
    areas.forEach(area -> area.markBetween(map, horizon, all));
    return all;
  }
}
