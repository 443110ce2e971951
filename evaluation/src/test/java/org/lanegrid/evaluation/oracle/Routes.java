package org.lanegrid.evaluation.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.lanegrid.evaluation.oracle.Cells.Cell;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.RoadUserClass;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** Where each detected road user may go, by the rules of the method and in plain geometry. */
final class Routes {
  private static final double COS_45 = Math.sqrt(0.5);

  /** One pass of a lane under a road user. */
  record Start(Lane lane, List<Cell> cells, double distance, double alignment) {
    double rear() {
      return cells.get(0).from();
    }

    double front() {
      return cells.get(cells.size() - 1).to();
    }
  }

  /**
   * A way along the lanes, with them ({@code sense} 1) or against them. Nothing before {@code
   * first} or after {@code last} is marked.
   */
  record Along(
      Lane lane, double rear, double front, double first, double last, int sense, boolean yields) {}

  /**
   * A way straight on, from a shape that lies so far ahead of the rear and the front. Nothing
   * before {@code first} is marked.
   */
  record Straight(Geometry shape, double course, double pastRear, double pastFront, double first) {}

  /** All ways of one road user. */
  record All(List<Along> along, List<Straight> straight) {}

  private final Cells cells;
  private final Map<RoadUser, List<Cell>> under = new HashMap<>();
  private final Map<RoadUser, List<Start>> passes = new HashMap<>();

  Routes(Cells cells) {
    this.cells = cells;
  }

  List<Cell> under(RoadUser user) {
    return under.computeIfAbsent(user, key -> cells.penetrated(Cells.box(user), Cells.EPS));
  }

  static double course(RoadUser user) {
    double speed = Math.hypot(user.vx(), user.vy());
    double motion = Math.atan2(user.vy(), user.vx());
    boolean offHeading =
        Math.abs(Math.IEEEremainder(motion - user.headingRad(), 2 * Math.PI)) > Math.PI / 4;
    return speed > 1 || (speed > 0.3 && offHeading) ? motion : user.headingRad();
  }

  /**
   * Sorted cells in groups, with a new group for each lane and after more than {@code gap} cells
   * left out.
   */
  private static List<List<Cell>> grouped(List<Cell> sorted, int gap) {
    List<List<Cell>> groups = new ArrayList<>();
    Cell last = null;
    for (Cell cell : sorted) {
      if (last == null || last.lane() != cell.lane() || cell.index() - last.index() - 1 > gap) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(cell);
      last = cell;
    }
    return groups;
  }

  private List<Start> passes(RoadUser user) {
    Coordinate centre = new Coordinate(user.x(), user.y());
    return passes.computeIfAbsent(
        user,
        key ->
            grouped(under(user), 100).stream()
                .map(
                    own -> {
                      Cell nearest =
                          Collections.min(
                              own,
                              Comparator.comparingDouble(cell -> cell.centre().distance(centre)));
                      return new Start(
                          nearest.lane(),
                          own,
                          nearest.centre().distance(centre),
                          Math.cos(nearest.direction() - course(user)));
                    })
                .toList());
  }

  List<Start> starts(RoadUser user) {
    return passes(user).stream().filter(pass -> pass.alignment >= COS_45).toList();
  }

  /**
   * The ways of a road user that gets from {@code hindmost} to {@code furthest} within the longest
   * horizon.
   */
  All of(RoadUser user, double hindmost, double furthest) {
    All all = new All(new ArrayList<>(), new ArrayList<>());
    Set<Cell> accounted = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Start start : starts(user)) {
      Along along =
          new Along(
              start.lane,
              start.rear() - overhang(user, start, -1),
              start.front() + overhang(user, start, 1),
              Double.NEGATIVE_INFINITY,
              Double.POSITIVE_INFINITY,
              1,
              true);
      all.along.add(along);
      pastDeadEnds(user, start.lane, along.rear, along.front, furthest, 3, all);
      cells.byLane.get(start.lane).stream()
          .filter(
              cell ->
                  cell.index() >= start.cells.get(0).index() - 2
                      && cell.index() <= start.cells.get(start.cells.size() - 1).index() + 2)
          .forEach(cell -> accounted.addAll(cells.sharingGround(cell)));
    }
    boolean astray =
        !onAStart(user, new Coordinate(user.x(), user.y()))
            || (user.type() != RoadUserClass.VEHICLE
                && !Stream.of(Cells.box(user).getCoordinates())
                    .allMatch(corner -> onAStart(user, corner)));
    for (Start pass : passes(user)) {
      if (pass.alignment < COS_45
          && !accounted.containsAll(
              cells
                  .byLane
                  .get(pass.lane)
                  .subList(
                      pass.cells.get(0).index(),
                      pass.cells.get(pass.cells.size() - 1).index() + 1))) {
        if (pass.alignment <= -COS_45) {
          all.along.add(
              new Along(
                  pass.lane,
                  pass.rear(),
                  pass.front(),
                  Double.NEGATIVE_INFINITY,
                  Double.POSITIVE_INFINITY,
                  -1,
                  false));
          backPastDeadEnds(user, pass.lane, pass.rear(), pass.front(), furthest, 3, all);
        } else {
          astray = true;
        }
      }
    }
    if (astray) {
      straightOn(
          user,
          new Straight(Cells.box(user), course(user), 0, 0, Double.NEGATIVE_INFINITY),
          hindmost,
          furthest,
          3,
          all);
    }
    return all;
  }

  private boolean onAStart(RoadUser user, Coordinate point) {
    return starts(user).stream()
        .flatMap(start -> start.cells.stream())
        .anyMatch(cell -> cell.shape().intersects(Cells.JTS.createPoint(point)));
  }

  private double overhang(RoadUser user, Start start, int sense) {
    int cut =
        sense < 0
            ? start.cells.get(0).index()
            : start.cells.get(start.cells.size() - 1).index() + 1;
    if (cut > 0
        && cut < start.lane.cells()
        && start != Collections.min(starts(user), Comparator.comparingDouble(Start::distance))) {
      return 0;
    }
    boolean loose =
        cut == (sense < 0 ? 0 : start.lane.cells())
            && (sense < 0 ? start.lane.predecessors() : start.lane.successors()).isEmpty();
    LineSegment line = new LineSegment(start.lane.left(cut), start.lane.right(cut));
    return Stream.of(Cells.box(user).getCoordinates())
        .filter(corner -> line.orientationIndex(corner) == sense)
        .filter(corner -> loose || !onAStart(user, corner))
        .mapToDouble(line::distancePerpendicular)
        .max()
        .orElse(0);
  }

  private void pastDeadEnds(
      RoadUser user, Lane lane, double rear, double front, double furthest, int gaps, All all) {
    double length = lane.lengthM();
    if (gaps == 0 || front + furthest <= length) {
      return;
    }
    lane.successors()
        .forEach(
            next -> pastDeadEnds(user, next, rear - length, front - length, furthest, gaps, all));
    if (lane.successors().isEmpty()) {
      straightOn(
          user,
          new Straight(
              narrowed(lane, lane.cells()),
              cells.byLane.get(lane).get(lane.cells() - 1).direction(),
              length - rear,
              length - front,
              0),
          0,
          furthest,
          gaps - 1,
          all);
    }
  }

  private boolean reverses(RoadUser user) {
    return Math.cos(course(user) - user.headingRad()) <= -COS_45
        && !onAStart(user, new Coordinate(user.x(), user.y()));
  }

  private void backPastDeadEnds(
      RoadUser user, Lane lane, double rear, double front, double furthest, int gaps, All all) {
    if (gaps == 0 || !reverses(user) || rear >= furthest) {
      return;
    }
    for (Lane before : lane.predecessors()) {
      backPastDeadEnds(
          user, before, rear + before.lengthM(), front + before.lengthM(), furthest, gaps, all);
    }
    if (lane.predecessors().isEmpty()) {
      double course = cells.byLane.get(lane).get(0).direction() + Math.PI;
      straightOn(
          user,
          new Straight(narrowed(lane, 0), course, front, rear, 0),
          0,
          furthest,
          gaps - 1,
          all);
    }
  }

  private static Geometry narrowed(Lane lane, int index) {
    LineSegment cut = new LineSegment(lane.left(index), lane.right(index));
    return Cells.hull(
        cut.pointAlong(0.02 / cut.getLength()), cut.pointAlong(1 - 0.02 / cut.getLength()));
  }

  private void straightOn(
      RoadUser user, Straight way, double hindmost, double furthest, int gaps, All all) {
    all.straight.add(way);
    Coordinate from = way.shape.getCentroid().getCoordinate();
    double half =
        Stream.of(way.shape.getCoordinates())
            .mapToDouble(corner -> towards(from, corner, way.course))
            .max()
            .orElseThrow();
    Geometry ahead =
        Cells.slid(way.shape, way.course, hindmost, (furthest - way.pastFront) / COS_45 + 10, 0);
    for (List<Cell> run : grouped(cells.penetrated(ahead, Cells.EPS), 0)) {
      Cell entry = run.get(0);
      if (Math.cos(entry.direction() - way.course) >= COS_45
          && (way.first == 0
              || starts(user).stream().allMatch(start -> Collections.disjoint(start.cells, run)))) {
        double byCourse = towards(from, entry.centre(), way.course);
        double byLane = towards(from, entry.centre(), entry.direction());
        double middle = (entry.from() + entry.to()) / 2;
        Along along =
            new Along(
                entry.lane(),
                middle - Math.max(byCourse, byLane) - half - way.pastRear,
                middle - Math.min(byCourse, byLane) + half - way.pastFront,
                entry.from(),
                Double.POSITIVE_INFINITY,
                1,
                false);
        all.along.add(along);
        pastDeadEnds(user, along.lane, along.rear, along.front, furthest, gaps, all);
      }
      Cell exit = run.get(run.size() - 1);
      if (reverses(user) && Math.cos(exit.direction() - way.course) <= -COS_45) {
        double byCourse = towards(from, exit.centre(), way.course);
        double byLane = towards(from, exit.centre(), exit.direction() + Math.PI);
        double middle = (exit.from() + exit.to()) / 2;
        Along along =
            new Along(
                exit.lane(),
                middle + Math.min(byCourse, byLane) - half + way.pastFront,
                middle + Math.max(byCourse, byLane) + half + way.pastRear,
                Double.NEGATIVE_INFINITY,
                exit.to(),
                -1,
                false);
        all.along.add(along);
        backPastDeadEnds(user, along.lane, along.rear, along.front, furthest, gaps, all);
      }
    }
  }

  private static double towards(Coordinate from, Coordinate to, double direction) {
    return (to.x - from.x) * Math.cos(direction) + (to.y - from.y) * Math.sin(direction);
  }
}
