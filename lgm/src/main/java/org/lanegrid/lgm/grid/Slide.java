package org.lanegrid.lgm.grid;

import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.CellSink;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Region;
import org.lanegrid.lgm.lanes.Runs;

/**
 * A road user that goes straight on, whatever lanes are under it.
 *
 * @param backM nothing before this distance is marked
 * @param acrossM for a slide that stands for the margin across: that margin at each horizon. It
 *     marks nothing where that is 0.
 */
record Slide(
    SlidingShape shape, Travel travel, Levels levels, double backM, double @Nullable [] acrossM) {
  /** The cells that it is on at any horizon, unsorted: those of a set, or with null all. */
  Runs cells(LaneMap map, @Nullable CellSet among) {
    double fromM = Double.POSITIVE_INFINITY;
    double toM = Double.NEGATIVE_INFINITY;
    double widestM = 0;
    for (int h = travel.firstHorizon(); h < travel.mostM().length; h++) {
      fromM = travel.leastM()[h] < fromM ? travel.leastM()[h] : fromM;
      toM = travel.mostM()[h] > toM ? travel.mostM()[h] : toM;
      widestM = widerM(h) > widestM ? widerM(h) : widestM;
    }
    Runs cells = new Runs();
    if (toM > backM && (acrossM == null || widestM > 0)) {
      for (Region region : shape.slid(Math.max(backM, fromM), toM, widestM)) {
        (among == null ? map.overlapping(region) : map.overlappingAmong(region, among))
            .addTo(cells);
      }
    }
    return levels.equals(Levels.ALL) ? cells : levels.among(map, cells);
  }

  /** Marks those of its {@link #cells} that it may be on at a horizon. */
  void mark(LaneMap map, int horizon, Runs cells, CellSet marks) {
    double toM = travel.mostM()[horizon];
    if (horizon >= travel.firstHorizon()
        && toM > backM
        && (acrossM == null || acrossM[horizon] > 0)
        && !marks.holdsAll(cells)) {
      for (Region region :
          shape.slid(Math.max(backM, travel.leastM()[horizon]), toM, widerM(horizon))) {
        map.addOverlappingAmong(region, cells, marks);
      }
    }
  }

  /**
   * Marks what it passes between a horizon and the next. A corner can clip a cell in passing,
   * however long the shape is.
   */
  void markBetween(LaneMap map, int horizon, CellSink marks) {
    double beforeM = travel.leastM()[horizon];
    double afterM = travel.leastM()[horizon + 1];
    if (travel.skips(horizon, afterM > beforeM ? travel.mostM()[horizon] - beforeM : 0)) {
      mark(
          map,
          Math.min(beforeM, afterM),
          Math.max(beforeM, afterM),
          Math.max(widerM(horizon), widerM(horizon + 1)),
          marks);
    }
  }

  private double widerM(int horizon) {
    return acrossM == null ? 0 : acrossM[horizon];
  }

  private void mark(LaneMap map, double fromM, double toM, double widerM, CellSink marks) {
    if (toM > backM && (acrossM == null || widerM > 0)) {
      add(map, shape.slid(Math.max(backM, fromM), toM, widerM), levels, marks);
    }
  }

  /** Adds the cells under some regions, as far as they are on certain levels. */
  @SuppressWarnings("ReferenceEquality")
  static void add(LaneMap map, Region[] regions, Levels levels, CellSink marks) {
    for (Region region : regions) {
      if (levels != Levels.ALL) {
        levels.among(map, map.overlapping(region)).addTo(marks);
      } else if (marks instanceof CellSet set) {
        map.addOverlapping(region, set);
      } else {
        map.overlapping(region).addTo(marks);
      }
    }
  }
}
