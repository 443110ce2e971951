package org.lanegrid.lgm.grid;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.schema.Margins;

/**
 * The paths that the detected road users of one frame may take: along the lanes, and straight on
 * where there are none.
 */
final class Paths {
  private static final double ANYWHERE = Double.NEGATIVE_INFINITY;

  /**
   * Entries are looked for this much further than a road user gets, since it counts as on a lane
   * from abreast of the entry.
   */
  private static final double ENTRY_SEARCH_M = 10;

  /** A road user is followed across this many gaps in the map, one after the other. */
  private static final int MOST_GAPS = 3;

  final List<Mover> movers = new ArrayList<>();
  final List<Slide> slides = new ArrayList<>();
  private final Forecaster forecaster;
  private final LaneMap map;

  private final @Nullable EgoRear rear;

  /** The same while the paths of a follower are added; else null. */
  private @Nullable EgoRear holding;

  /** With the ego's rear, those who follow it stay behind that. */
  Paths(Forecaster forecaster, @Nullable EgoRear rear) {
    this.rear = rear;
    this.forecaster = forecaster;
    map = forecaster.map;
  }

  /** Adds every path of one road user. */
  void add(Footprint footprint, Margins.Knot[] margins, Travel travel) {
    double gapM = rear == null ? Double.NaN : rear.gapM(footprint);
    holding = Double.isNaN(gapM) ? null : rear;
    for (int i = 0; i < footprint.starts().size(); i++) {
      Footprint.Start start = footprint.starts().get(i);
      Mover mover =
          follow(
              footprint,
              new Mover.Place(
                  start.lane(),
                  start.rearM() - footprint.overhangM(i, -1),
                  start.frontM() + footprint.overhangM(i, 1)),
              travel,
              true);
      goPastDeadEnds(footprint, mover, MOST_GAPS);
    }

    Travel straight = Double.isNaN(gapM) ? travel : travel.upTo(gapM);
    boolean astray =
        footprint.isBesideItsLanes()
            || footprint.onSeveralLevels()
            || footprint.strays(map, forecaster.scratch).across();
    for (Footprint.Start other : footprint.strays(map, forecaster.scratch).against()) {
      Mover mover =
          follow(
              footprint,
              new Mover.Place(other.lane(), other.rearM(), other.frontM()),
              travel.reversed(),
              false);
      if (footprint.reverses()) {
        reversePastDeadEnds(footprint, mover, MOST_GAPS);
      }
    }
    if (astray) {
      goStraight(
          footprint,
          new Slide(footprint.shape, straight, footprint.levels, ANYWHERE, null),
          MOST_GAPS);
    } else if (footprint.mayBeOffItsLevel()) {
      slides.add(
          new Slide(
              footprint.shape,
              straight,
              (lane, cell) -> !footprint.levelWithAStart(lane, cell),
              ANYWHERE,
              null));
    }
    double speedMps = footprint.user().speedMps();
    double[] acrossM = new double[margins.length];
    double summedM = 0;
    for (int h = 0; h < acrossM.length; h++) {
      acrossM[h] = margins[h].across(speedMps);
      summedM += acrossM[h];
    }
    if (summedM > 0) {
      slides.add(new Slide(footprint.shape, straight, footprint.levels, ANYWHERE, acrossM));
    }
  }

  private Mover follow(Footprint footprint, Mover.Place place, Travel travel, boolean yields) {
    Mover mover =
        new Mover(
            footprint,
            place,
            travel,
            Math.max(footprint.user().speedMps(), forecaster.setting.speedLimitMps()),
            yields,
            holding);
    movers.add(mover);
    return mover;
  }

  /** The road does not end where the map does, and other lanes may lie beyond. */
  private void goPastDeadEnds(Footprint footprint, Mover mover, int gapsLeft) {
    for (int node = 0; gapsLeft > 0 && node < mover.forwardNodes; node++) {
      Lane lane = mover.lanes[node];
      double endM = mover.offsetM[node] + lane.lengthM();
      if (lane.successors().isEmpty()
          && !mover.isHeldOn(node)
          && lane.lengthM() > Lane.TOUCH_M
          && mover.frontM + mover.travel.furthestM() > endM) {
        leaveBy(
            footprint,
            SlidingShape.endOf(lane),
            lane.heightM(lane.cells() - 1),
            mover.travel.past(endM - mover.rearM, endM - mover.frontM),
            gapsLeft);
      }
    }
  }

  /** The same for one that backs out of the start of a lane. */
  private void reversePastDeadEnds(Footprint footprint, Mover mover, int gapsLeft) {
    for (int node = 0; gapsLeft > 0 && node < mover.nodes(); node++) {
      Lane lane = mover.lanes[node];
      double startM = mover.offsetM[node];
      if ((node == 0 || node >= mover.forwardNodes)
          && lane.predecessors().isEmpty()
          && lane.lengthM() > Lane.TOUCH_M
          && mover.rearM + mover.travel.hindmostM() < startM) {
        leaveBy(
            footprint,
            SlidingShape.startOf(lane),
            lane.heightM(0),
            mover.travel.reversed().past(mover.frontM - startM, mover.rearM - startM),
            gapsLeft);
      }
    }
  }

  /** Goes straight on from the cut at a lane's loose end, which takes one of the gaps. */
  private void leaveBy(
      Footprint footprint, SlidingShape cut, double heightM, Travel travel, int gapsLeft) {
    goStraight(
        footprint, new Slide(cut, travel, Levels.of(cut.x, cut.y, heightM), 0, null), gapsLeft - 1);
  }

  /**
   * Adds a slide that meets any lane, and follows each lane that it meets within 45° of its course.
   * One that reverses also follows those that run the other way.
   */
  private void goStraight(Footprint footprint, Slide slide, int gapsLeft) {
    SlidingShape shape = slide.shape();
    Travel travel = slide.travel();
    Runs met = new Runs();
    Slide.add(
        map,
        shape.slid(
            Math.max(slide.backM(), travel.hindmostM()),
            travel.furthestM() / Footprint.WITHIN_45_DEGREES + ENTRY_SEARCH_M,
            0),
        slide.levels(),
        met);
    if (met.isEmpty()) {
      return;
    }
    slides.add(slide);
    for (int r = 0; r < met.size(); r++) {
      Lane lane = map.lane(met.lane(r));
      int cell = met.from(r);
      if (lane.alignment(cell, shape.courseX, shape.courseY) >= Footprint.WITHIN_45_DEGREES
          && !(shape.equals(footprint.shape) && isOn(footprint, lane, cell, met.to(r)))) {
        Mover entering = follow(footprint, entry(shape, lane, cell, 1), travel, false);
        goPastDeadEnds(footprint, entering, gapsLeft);
      }
      int last = met.to(r) - 1;
      if (lane.alignment(last, shape.courseX, shape.courseY) <= -Footprint.WITHIN_45_DEGREES
          && footprint.reverses()) {
        Mover entering = follow(footprint, entry(shape, lane, last, -1), travel.reversed(), false);
        reversePastDeadEnds(footprint, entering, gapsLeft);
      }
    }
  }

  /**
   * Where a shape is along a lane that it will enter at a cell, with the lane ({@code sense} 1) or
   * against it (-1). The way there is taken along the course or along the lane, whichever marks
   * more.
   */
  private static Mover.Place entry(SlidingShape shape, Lane lane, int cell, int sense) {
    double dx = lane.centreX(cell) - shape.x;
    double dy = lane.centreY(cell) - shape.y;
    double byCourseM = sense * (dx * shape.courseX + dy * shape.courseY);
    double byLaneM = lane.alignment(cell, dx, dy);
    double middleM = (lane.cutM(cell) + lane.cutM(cell + 1)) / 2;
    return new Mover.Place(
        lane,
        middleM - Math.max(byCourseM, byLaneM) - shape.extentM(-sense),
        middleM - Math.min(byCourseM, byLaneM) + shape.extentM(sense),
        sense > 0 ? lane.cutM(cell) : Double.NEGATIVE_INFINITY,
        sense > 0 ? Double.POSITIVE_INFINITY : lane.cutM(cell + 1));
  }

  private static boolean isOn(Footprint footprint, Lane lane, int from, int to) {
    return footprint.starts().stream()
        .anyMatch(start -> start.lane().equals(lane) && start.from() < to && from < start.to());
  }
}
