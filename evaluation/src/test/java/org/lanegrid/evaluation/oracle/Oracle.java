package org.lanegrid.evaluation.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lanegrid.evaluation.oracle.Cells.Cell;
import org.lanegrid.evaluation.oracle.Routes.Start;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.Margins;
import org.lanegrid.schema.run.Counts;
import org.lanegrid.schema.run.Variant;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * The method as it is written, cell by cell and step by step. Slow and plain, to hold the fast path
 * against. It shares only the lanes and their cuts with it.
 */
public final class Oracle {
  private static final Map<String, Double> MOST = Map.of("CA", 4.0, "CV", 0.0, "CD", -1.5);

  private final LaneMap map;
  private final Cells cells;
  private final double limit;
  private final int horizons;
  private final Map<List<Lane>, List<Cell>> crossingAreas = new HashMap<>();
  private final Routes routes;
  private final Map<List<Object>, Routes.All> ways = new HashMap<>();

  private final Map<Geometry, List<Cell>> slides = new HashMap<>();
  private final Map<List<RoadUser>, List<Blocking>> events = new HashMap<>();

  public Oracle(LaneMap map, double limitKmh, int horizons) {
    this.map = map;
    this.horizons = horizons;
    cells = new Cells(map);
    routes = new Routes(cells);
    limit = limitKmh / 3.6;
  }

  private record Barrier(RoadUser blocker, Lane lane, double near, double far, double nti) {}

  /**
   * A road user on its own lane, which surely covers part of the area where that crosses another.
   */
  public static final class Blocking {
    private final RoadUser user;
    private final Start own;
    private final Lane other;
    private final List<Cell> area;
    private final Set<Cell> inArea = Collections.newSetFromMap(new IdentityHashMap<>());

    private Blocking(RoadUser user, Start own, Lane other, List<Cell> area) {
      this.user = user;
      this.own = own;
      this.other = other;
      this.area = area;
      inArea.addAll(area);
    }

    public RoadUser user() {
      return user;
    }
  }

  private List<Cell> under(RoadUser user) {
    return routes.under(user);
  }

  private Routes.All ways(RoadUser user, Variant variant) {
    return ways.computeIfAbsent(
        List.of(user, variant),
        key ->
            routes.of(
                user,
                IntStream.rangeClosed(0, horizons)
                    .mapToDouble(h -> lo(user, variant, h / 10.0))
                    .reduce(0, Math::min),
                IntStream.rangeClosed(0, horizons)
                    .mapToDouble(h -> hi(user, variant, h / 10.0))
                    .reduce(0, Math::max)));
  }

  private double distance(RoadUser user, double acceleration, double time) {
    double v = Math.hypot(user.vx(), user.vy());
    double end = Math.max(0, Math.min(Math.max(limit, v), v + acceleration * time));
    double changing = acceleration == 0 ? 0 : (end - v) / acceleration;
    return (v + end) / 2 * changing + end * (time - changing);
  }

  private double lo(RoadUser user, Variant variant, double time) {
    return distance(user, -3.5, time) - variant.margins().at(time).behindM();
  }

  private double hi(RoadUser user, Variant variant, double time) {
    return distance(user, MOST.get(variant.predictor().name()), time)
        + variant.margins().at(time).aheadM();
  }

  /** The observed grid: 'O', 'F' or 'U' for each base cell. A null free space is everywhere. */
  public char[] observe(List<RoadUser> detected, Geometry freeSpace) {
    char[] states = new char[cells.all.size()];
    PreparedGeometry free = freeSpace == null ? null : PreparedGeometryFactory.prepare(freeSpace);
    cells.all.forEach(
        cell -> states[cell.id()] = free == null || free.covers(cell.shape()) ? 'F' : 'U');
    detected.forEach(user -> under(user).forEach(cell -> states[cell.id()] = 'O'));
    return states;
  }

  public List<Blocking> events(List<RoadUser> detected) {
    return events.computeIfAbsent(detected, this::findEvents);
  }

  private List<Blocking> findEvents(List<RoadUser> detected) {
    List<Blocking> events = new ArrayList<>();
    for (RoadUser user : detected) {
      routes.starts(user).stream()
          .min(Comparator.comparingDouble(Start::distance))
          .ifPresent(
              own -> {
                for (Lane other : map.lanes()) {
                  boolean forked =
                      !Collections.disjoint(
                          map.stripsOf(other).get(0).predecessors(),
                          map.stripsOf(own.lane()).get(0).predecessors());
                  boolean sameLanelet =
                      other.parts().stream()
                          .anyMatch(
                              a ->
                                  own.lane().parts().stream()
                                      .anyMatch(b -> a.lanelet() == b.lanelet()));
                  List<Cell> area =
                      forked || sameLanelet
                          ? List.of()
                          : crossingAreas.computeIfAbsent(
                              List.of(own.lane(), other),
                              key -> cells.crossingArea(own.lane(), other));
                  if (area.stream()
                      .anyMatch(
                          cell ->
                              cell.from() >= own.rear() + 0.1 - Cells.EPS
                                  && cell.to() <= own.front() - 0.1 + Cells.EPS)) {
                    events.add(new Blocking(user, own, other, area));
                  }
                }
              });
    }
    return events;
  }

  public int predictedNti(Blocking event, Variant variant, int k) {
    List<List<Cell>> holding =
        cells.joined(event.own.lane(), k).stream()
            .filter(cell -> cell.stream().anyMatch(event.inArea::contains))
            .toList();
    return lasting(
        t ->
            holding.stream()
                .anyMatch(
                    cell ->
                        cell.get(0).from()
                                >= event.own.rear()
                                    + 0.1
                                    + hi(event.user, variant, t / 10.0)
                                    - Cells.EPS
                            && cell.get(cell.size() - 1).to()
                                <= event.own.front()
                                    - 0.1
                                    + lo(event.user, variant, t / 10.0)
                                    + Cells.EPS));
  }

  /** From the true road user's footprints at each horizon. */
  public int trueNti(Blocking event, IntFunction<RoadUser> truth) {
    return lasting(t -> under(truth.apply(t)).stream().anyMatch(event.inArea::contains));
  }

  public static double overlap(RoadUser a, RoadUser b) {
    return Cells.box(a).intersection(Cells.box(b)).getArea();
  }

  private int lasting(IntPredicate holds) {
    return (int) Math.max(0, IntStream.rangeClosed(0, horizons).takeWhile(holds).count() - 1);
  }

  /**
   * The grid at a horizon, before joining; with the barriers of step {@code k} that these events
   * raise.
   */
  public char[] predict(
      char[] observed,
      List<RoadUser> detected,
      boolean hidden,
      Variant variant,
      int h,
      List<Blocking> events,
      int k) {
    double time = h / 10.0;
    Margins.Knot margins = variant.margins().at(time);
    char[] states = observed.clone();
    if (h > 0) {
      Arrays.fill(states, 'F');
      Set<Cell> marked = Collections.newSetFromMap(new IdentityHashMap<>());
      marked.addAll(
          alongLanes(observed, detected, hidden, variant, time, barriers(events, variant, k)));
      for (Cell cell : marked) {
        states[cell.id()] = 'O';
        cells.sharingGround(cell).forEach(other -> states[other.id()] = 'O');
      }
    }
    for (RoadUser user : detected) {
      double across = margins.across(Math.hypot(user.vx(), user.vy()));
      double lo = lo(user, variant, time);
      double hi = hi(user, variant, time);
      if (h == 0 || across > 0) {
        mark(Cells.slid(Cells.box(user), Routes.course(user), lo, hi, across), states);
      }
      for (Routes.Straight way :
          h == 0 ? List.<Routes.Straight>of() : ways(user, variant).straight()) {
        if (hi - way.pastFront() > way.first()) {
          mark(
              Cells.slid(
                  way.shape(),
                  way.course(),
                  Math.max(way.first(), lo - way.pastRear()),
                  hi - way.pastFront(),
                  0),
              states);
        }
      }
    }
    return states;
  }

  private void mark(Geometry slide, char[] states) {
    slides
        .computeIfAbsent(slide, key -> cells.penetrated(slide, Cells.EPS))
        .forEach(cell -> states[cell.id()] = 'O');
  }

  private List<Barrier> barriers(List<Blocking> events, Variant variant, int k) {
    List<Barrier> barriers = new ArrayList<>();
    for (Blocking event : events) {
      int nti = predictedNti(event, variant, k);
      double far =
          event.area.stream()
              .flatMap(cell -> cells.sharingGround(cell).stream())
              .filter(cell -> cell.lane() == event.other)
              .mapToDouble(Cell::to)
              .max()
              .orElse(0);
      under(event.user).stream()
          .filter(cell -> cell.lane() == event.other && nti > 0 && cell.from() <= far)
          .findFirst()
          .ifPresent(
              first ->
                  barriers.add(
                      new Barrier(event.user, event.other, first.from(), far, nti / 10.0)));
    }
    return barriers;
  }

  private List<Cell> alongLanes(
      char[] observed,
      List<RoadUser> detected,
      boolean hidden,
      Variant variant,
      double time,
      List<Barrier> barriers) {
    List<Cell> marked = new ArrayList<>();
    for (RoadUser user : detected) {
      double lo = lo(user, variant, time);
      double hi = hi(user, variant, time);
      for (Routes.Along way : ways(user, variant).along()) {
        Walk walk = new Walk(user, variant, time, way.yields() ? barriers : List.of(), marked);
        double from = Math.max(way.first(), way.rear() + (way.sense() > 0 ? lo : -hi));
        double to = Math.min(way.last(), way.front() + (way.sense() > 0 ? hi : -lo));
        if (from < to) {
          walk.forward(way.lane(), way.front(), from, to);
          walk.back(way.lane(), from, to);
        }
      }
    }
    Walk unseen = new Walk(null, variant, time, barriers, marked);
    for (Lane lane : hidden ? map.lanes() : List.<Lane>of()) {
      List<Cell> own = cells.byLane.get(lane);
      for (int a = 0; a < own.size(); a++) {
        int b = a;
        while (b < own.size() && observed[own.get(b).id()] == 'U') {
          b++;
        }
        if (b > a) {
          unseen.forward(
              lane, own.get(b - 1).to(), own.get(a).from(), own.get(b - 1).to() + limit * time);
          a = b;
        }
      }
      if (lane.predecessors().isEmpty()) {
        unseen.forward(lane, 0, 0, limit * time);
      }
    }
    return marked;
  }

  /** One road user's way along the lanes; a null user is a hidden one. */
  private final class Walk {
    private final RoadUser user;
    private final Variant variant;
    private final double time;
    private final List<Barrier> barriers;
    private final List<Cell> marked;

    Walk(RoadUser user, Variant variant, double time, List<Barrier> barriers, List<Cell> marked) {
      this.user = user;
      this.variant = variant;
      this.time = time;
      this.barriers = barriers;
      this.marked = marked;
    }

    void forward(Lane lane, double front, double from, double reach) {
      double to = reach;
      for (Barrier barrier : barriers) {
        if (barrier.lane == lane
            && barrier.blocker != user
            && front <= barrier.near + Cells.EPS
            && (user == null
                || front + lo(user, variant, barrier.nti) <= barrier.far + Cells.EPS)) {
          to =
              Math.min(
                  to,
                  barrier.far
                      + Math.max(limit, user == null ? 0 : Math.hypot(user.vx(), user.vy()))
                          * Math.max(0, time - barrier.nti));
        }
      }
      mark(lane, from, to);
      for (Lane next : to > lane.lengthM() ? lane.successors() : List.<Lane>of()) {
        forward(next, front - lane.lengthM(), from - lane.lengthM(), to - lane.lengthM());
      }
    }

    void back(Lane lane, double from, double to) {
      for (Lane before : from < 0 ? lane.predecessors() : List.<Lane>of()) {
        mark(before, from + before.lengthM(), to + before.lengthM());
        back(before, from + before.lengthM(), to + before.lengthM());
      }
    }

    private void mark(Lane lane, double from, double to) {
      cells.byLane.get(lane).stream()
          .filter(cell -> Math.min(to - cell.from(), cell.to() - from) > Cells.EPS)
          .forEach(marked::add);
    }
  }

  /** Joins the cells at a step, splits them again, and holds each against the truth. */
  public Counts count(char[] states, List<RoadUser> truth, int k) {
    return countSeen(new char[states.length], states, truth, k);
  }

  /** The same, with the truth only on cells that were not unknown in the observed grid. */
  public Counts countSeen(char[] observed, char[] states, List<RoadUser> truth, int k) {
    boolean[] occupied = new boolean[states.length];
    truth.forEach(
        user -> under(user).forEach(cell -> occupied[cell.id()] = observed[cell.id()] != 'U'));
    long[] counts = new long[6];
    for (Lane lane : map.lanes()) {
      for (List<Cell> joined : cells.joined(lane, k)) {
        int state =
            joined.stream().anyMatch(cell -> states[cell.id()] == 'O')
                ? 0
                : joined.stream().allMatch(cell -> states[cell.id()] == 'F') ? 1 : 2;
        joined.forEach(cell -> counts[state + (occupied[cell.id()] ? 0 : 3)]++);
      }
    }
    return new Counts(counts[0], counts[1], counts[3], counts[4], counts[2], counts[5]);
  }
}
