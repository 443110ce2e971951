package org.lanegrid.evaluation.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.lanegrid.evaluation.replay.Moment;
import org.lanegrid.lgm.grid.Footprint;
import org.lanegrid.lgm.grid.Observation;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.RoadUserClass;

/**
 * The covered cells that are truly occupied at one horizon of a frame, as runs that do not overlap.
 * Each run belongs to one road user: a cell under two belongs to the one that moves, and then to
 * the more vulnerable. It is filled anew for each horizon. Not thread-safe.
 */
public final class TruthCells {
  /** The kinds below this one are scored: one for each class, standing and moving. */
  static final int SCORED_KINDS = 8;

  /** A follower that stayed behind the ego, where the grid assumes that. */
  static final int EXCUSED = 8;

  /** A road user that is left out because its track begins after the frame. */
  static final int LATE = 9;

  static final int KINDS = 10;

  private static final List<RoadUserClass> MOST_VULNERABLE_FIRST =
      List.of(
          RoadUserClass.PEDESTRIAN,
          RoadUserClass.CYCLIST,
          RoadUserClass.OTHER,
          RoadUserClass.VEHICLE);

  private final CellSet covered;
  private final CellSet unknown;
  private final CellSet taken;
  private final List<List<Footprint>> byKind = new ArrayList<>();
  private final List<Footprint> owners = new ArrayList<>();

  /** For each run its lane, first cell, end, kind, and 1 if it was seen in the frame. */
  private int[] values = new int[320];

  /** Room for the truth on a map. */
  public TruthCells(LaneMap map) {
    covered = new CellSet(map);
    unknown = new CellSet(map);
    taken = new CellSet(map);
    IntStream.range(0, KINDS).forEach(kind -> byKind.add(new ArrayList<>()));
  }

  private static int kindOf(RoadUser user) {
    return MOST_VULNERABLE_FIRST.indexOf(user.type())
        + (user.speedMps() > RiskSlice.MOVING_MPS ? 0 : SCORED_KINDS / 2);
  }

  static boolean moves(int kind) {
    return kind < SCORED_KINDS / 2;
  }

  static RoadUserClass type(int kind) {
    return MOST_VULNERABLE_FIRST.get(kind % MOST_VULNERABLE_FIRST.size());
  }

  /** Turns to another observed grid. */
  public void start(Observation observation) {
    unknown.clear().add(observation.unknown());
    covered.clear().add(observation.covered());
  }

  /** Takes the truth at a horizon of that grid's frame. */
  public void fill(Moment moment, int horizon, boolean excuseFollowers) {
    byKind.forEach(List::clear);
    moment.forEachOther(
        horizon,
        (footprint, late) -> {
          RoadUser user = footprint.user();
          int kind =
              late
                  ? LATE
                  : excuseFollowers && moment.stayedBehind(user.id(), horizon)
                      ? EXCUSED
                      : kindOf(user);
          byKind.get(kind).add(footprint);
        });
    taken.clear();
    owners.clear();
    for (int kind = 0; kind < KINDS; kind++) {
      for (Footprint footprint : byKind.get(kind)) {
        Runs cells = footprint.cells();
        for (int r = 0; r < cells.size(); r++) {
          addCovered(footprint, kind, cells.lane(r), cells.from(r), cells.to(r));
        }
      }
    }
  }

  private void addCovered(Footprint owner, int kind, int lane, int from, int to) {
    int at = from;
    while (at < to) {
      if (!covered.holds(lane, at)) {
        at = covered.nextIn(lane, at);
      } else if (taken.holds(lane, at)) {
        at = taken.nextOut(lane, at);
      } else {
        boolean seen = !unknown.holds(lane, at);
        int end =
            Math.min(
                Math.min(to, covered.nextOut(lane, at)),
                Math.min(
                    taken.nextIn(lane, at),
                    seen ? unknown.nextIn(lane, at) : unknown.nextOut(lane, at)));
        add(owner, lane, at, end, kind, seen);
        at = end;
      }
    }
    taken.add(lane, from, to);
  }

  private void add(Footprint owner, int lane, int from, int to, int kind, boolean seen) {
    int i = 5 * owners.size();
    if (i == values.length) {
      values = Arrays.copyOf(values, 2 * i);
    }
    values[i] = lane;
    values[i + 1] = from;
    values[i + 2] = to;
    values[i + 3] = kind;
    values[i + 4] = seen ? 1 : 0;
    owners.add(owner);
  }

  /** The number of runs. Those of one road user follow each other. */
  public int size() {
    return owners.size();
  }

  public Footprint owner(int run) {
    return owners.get(run);
  }

  public int lane(int run) {
    return values[5 * run];
  }

  public int from(int run) {
    return values[5 * run + 1];
  }

  public int to(int run) {
    return values[5 * run + 2];
  }

  int kind(int run) {
    return values[5 * run + 3];
  }

  /** Hands on each scored road user that is on seen road, with its cells there, sorted. */
  public void forEachSeen(BiConsumer<Footprint, Runs> users) {
    for (int r = 0; r < size(); ) {
      Footprint owner = owner(r);
      Runs cells = new Runs();
      for (; r < size() && owner(r).equals(owner); r++) {
        if (seen(r) && kind(r) < SCORED_KINDS) {
          cells.add(lane(r), from(r), to(r));
        }
      }
      if (!cells.isEmpty()) {
        users.accept(owner, cells);
      }
    }
  }

  /** Whether the cells of a run were free or occupied in the frame, and not unknown. */
  public boolean seen(int run) {
    return values[5 * run + 4] == 1;
  }
}
