package org.lanegrid.lgm.lanes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;

/** What one lane has to do with the others: shared ground, crossing areas and neighbours. */
public final class Contacts {
  /** Cells share ground if they penetrate by more than this. */
  public static final double SHARED_M = 0.02;

  private static final double BESIDE_M = 0.5;
  private static final double WIDEST_LANE_M = 4;
  private static final int BESIDE_EVERY_CELLS = 10;

  /**
   * The cells of this lane whose centre lies in another.
   *
   * @param farM where the last cell of the other lane that shares ground with them ends
   */
  public record Crossing(Lane other, Runs cells, double farM) {}

  /**
   * Another lane that shares ground with this one, or lies beside it, within the cells {@code
   * [from, to)}.
   */
  public record Neighbour(Lane other, int from, int to) {}

  private final Overlaps overlaps;
  private final List<Crossing> crossings = new ArrayList<>();
  private final List<Neighbour> neighbours;

  private Contacts(LaneMap map, Lane lane, List<SharedGround> shared, Map<Integer, Runs> inside) {
    overlaps = Overlaps.of(shared);
    inside.forEach(
        (index, cells) -> {
          Lane other = map.lane(index);
          if (Collections.disjoint(
                  map.stripsOf(lane).get(0).predecessors(),
                  map.stripsOf(other).get(0).predecessors())
              && lane.parts().stream()
                  .noneMatch(part -> map.lanesOver(part.lanelet()).contains(other))) {
            crossings.add(new Crossing(other, cells, other.cutM(farCut(shared, index, cells))));
          }
        });
    Map<Integer, Neighbour> near = new TreeMap<>();
    shared.forEach(ground -> widen(near, map.lane(ground.other), ground.from, ground.to));
    findBeside(map, lane, near);
    neighbours = List.copyOf(near.values());
  }

  static Contacts of(LaneMap map, Lane lane) {
    List<SharedGround> shared = new ArrayList<>();
    List<SharedGround> open = new ArrayList<>();
    Map<Integer, Runs> inside = new TreeMap<>();
    CellIndex.Walk walk = map.walk(lane);
    for (int cell = 0; cell < lane.cells(); cell++) {
      Runs runs = walk.within(cell, Convex.cell(lane, cell), -SHARED_M);
      List<SharedGround> stillOpen = new ArrayList<>();
      boolean any = false;
      for (int r = 0; r < runs.size(); r++) {
        boolean apart =
            runs.lane(r) != lane.index()
                || Math.max(runs.from(r) - cell, cell - runs.to(r) + 1) > Lane.PASS_CELLS;
        if (apart && lane.levelWith(cell, map.lane(runs.lane(r)), runs.from(r))) {
          stillOpen.add(extendOrStart(open, shared, cell, runs, r));
          any = true;
        }
      }
      open = stillOpen;
      if (any) {
        double x = lane.centreX(cell);
        double y = lane.centreY(cell);
        noteCentre(
            map,
            lane,
            cell,
            walk.within(cell, Convex.segment(x, y, x, y), LaneMap.ON_EDGE_M),
            inside);
      }
    }
    return new Contacts(map, lane, shared, inside);
  }

  /**
   * For each cell of a lane, the cells of other lanes that share its ground or lie beside it. The
   * lanes before and after it are left out.
   */
  static Overlaps nearby(LaneMap map, Lane lane) {
    // A strip is beside all that its whole lane is beside.
    double gapM = BESIDE_M + WIDEST_LANE_M * (1 - 1.0 / map.strips());
    List<SharedGround> all = new ArrayList<>();
    List<SharedGround> open = new ArrayList<>();
    for (int cell = 0; cell < lane.cells(); cell++) {
      Runs runs = map.within(Convex.cell(lane, cell), gapM);
      List<SharedGround> stillOpen = new ArrayList<>();
      for (int r = 0; r < runs.size(); r++) {
        Lane other = map.lane(runs.lane(r));
        boolean inLine =
            other.equals(lane)
                ? runs.from(r) <= cell && cell < runs.to(r)
                : (lane.successors().contains(other) && runs.from(r) == 0)
                    || (lane.predecessors().contains(other) && runs.to(r) == other.cells());
        if (!inLine && lane.levelWith(cell, other, runs.from(r))) {
          stillOpen.add(extendOrStart(open, all, cell, runs, r));
        }
      }
      open = stillOpen;
    }
    return Overlaps.of(all);
  }

  private static SharedGround extendOrStart(
      List<SharedGround> open, List<SharedGround> all, int cell, Runs runs, int r) {
    for (SharedGround ground : open) {
      if (ground.extend(cell, runs.lane(r), runs.from(r), runs.to(r))) {
        return ground;
      }
    }
    SharedGround ground = new SharedGround(runs.lane(r), cell, runs.from(r), runs.to(r));
    all.add(ground);
    return ground;
  }

  private static void noteCentre(
      LaneMap map, Lane lane, int cell, Runs holding, Map<Integer, Runs> inside) {
    for (int r = 0; r < holding.size(); r++) {
      int other = holding.lane(r);
      if (other != lane.index() && lane.levelWith(cell, map.lane(other), holding.from(r))) {
        Runs cells = inside.computeIfAbsent(other, unused -> new Runs());
        if (!cells.holdsAny(lane.index(), cell, cell + 1)) {
          cells.add(lane.index(), cell, cell + 1);
        }
      }
    }
  }

  private static int farCut(List<SharedGround> shared, int other, Runs cells) {
    int far = 0;
    for (SharedGround ground : shared) {
      for (int r = 0; r < cells.size(); r++) {
        if (ground.other == other && cells.from(r) < ground.to && ground.from < cells.to(r)) {
          far = Math.max(far, ground.end(cells.from(r), cells.to(r)));
        }
      }
    }
    return far;
  }

  /** Probes just outside both bounds, since maps do not all say which lanes lie side by side. */
  private static void findBeside(LaneMap map, Lane lane, Map<Integer, Neighbour> near) {
    for (int from = 0; from < lane.cells(); from += BESIDE_EVERY_CELLS) {
      int to = Math.min(lane.cells(), from + BESIDE_EVERY_CELLS);
      int cell = (from + to) / 2;
      double dx = -BESIDE_M * lane.alignment(cell, 0, 1);
      double dy = BESIDE_M * lane.alignment(cell, 1, 0);
      Coordinate left = lane.left(cell);
      Coordinate right = lane.right(cell);
      for (Runs found :
          List.of(map.at(left.x + dx, left.y + dy), map.at(right.x - dx, right.y - dy))) {
        for (int r = 0; r < found.size(); r++) {
          Lane other = map.lane(found.lane(r));
          if (other.index() != lane.index() && lane.levelWith(cell, other, found.from(r))) {
            widen(near, other, from, to);
          }
        }
      }
    }
  }

  private static void widen(Map<Integer, Neighbour> near, Lane other, int from, int to) {
    near.merge(
        other.index(),
        new Neighbour(other, from, to),
        (a, b) -> new Neighbour(other, Math.min(a.from, b.from), Math.max(a.to, b.to)));
  }

  public Overlaps overlaps() {
    return overlaps;
  }

  public List<Crossing> crossings() {
    return crossings;
  }

  public List<Neighbour> neighbours() {
    return neighbours;
  }
}
