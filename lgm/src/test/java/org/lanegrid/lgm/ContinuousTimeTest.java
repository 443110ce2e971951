package org.lanegrid.lgm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.lanegrid.lgm.scene.Frame;
import org.lanegrid.lgm.scene.FreeSpace;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.run.WhatIf;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/**
 * Holds the public runtime against road users that move in continuous time, in geometry that shares
 * no code with it.
 */
class ContinuousTimeTest {
  private static final double LIMIT_MPS = 50 / 3.6;
  private static final GeometryFactory JTS = new GeometryFactory();

  /** The part of a trail that one lanelet covers. */
  private record Span(long lanelet, Trail trail, double from, double to) {}

  /** A box that goes along a trail, or backwards along it, at one acceleration. */
  private record Body(
      RoadUserClass type,
      Trail trail,
      double start,
      double left,
      int sense,
      double speed,
      double acceleration,
      double length,
      double width) {
    double along(double time) {
      double end = Math.max(0, Math.min(Math.max(LIMIT_MPS, speed), speed + acceleration * time));
      double changing = (end - speed) / acceleration;
      return start + sense * ((speed + end) / 2 * changing + end * (time - changing));
    }

    RoadUser detected(String id) {
      double[] p = trail.at(start, left);
      return new RoadUser(
          id,
          type,
          p[0],
          p[1],
          p[2],
          sense * speed * Math.cos(p[2]),
          sense * speed * Math.sin(p[2]),
          length,
          width,
          null);
    }
  }

  /**
   * A road that starts along the x axis, may have a gap, bends and forks. An oncoming lane may lie
   * beside it, and a second road crosses it at x = 15, on its level or above.
   */
  private static final class Site {
    final Trail main;
    final Trail branch;
    final Trail crossing = Trail.straight(15, -40, Math.PI / 2);
    final boolean oncoming;
    final double gap;
    final List<Span> spans = new ArrayList<>();
    final List<Lanelet> lanelets = new ArrayList<>();

    Site(SplittableRandom random) {
      double[] straight = {36, 0};
      double[] bend = {random.nextDouble(5, 20), random.nextDouble(-1, 1) / 12};
      double fork = straight[0] + bend[0];
      main =
          new Trail(
              0, 0, 0, List.of(straight, bend, new double[] {20, random.nextDouble(0, 1) / 20}));
      branch =
          new Trail(
              0, 0, 0, List.of(straight, bend, new double[] {15, -random.nextDouble(0.3, 1) / 12}));
      oncoming = random.nextBoolean();
      double joint = random.nextDouble(24, 28);
      gap = oncoming || random.nextBoolean() ? 0 : random.nextDouble(0.1, 6);
      add(main, 0, joint, 0);
      add(main, joint + gap, fork, 0);
      add(main, fork, fork + 30, 0);
      add(branch, fork, fork + 30, 0);
      add(crossing, 0, 80, random.nextBoolean() ? 0 : 6);
      if (oncoming) {
        lanelets.add(
            Lanelet.road(
                99, main.beside(1.75, fork + 30, 0, 0), main.beside(5.25, fork + 30, 0, 0)));
      }
    }

    private void add(Trail trail, double from, double to, double z) {
      spans.add(new Span(lanelets.size(), trail, from, to));
      lanelets.add(trail.lanelet(lanelets.size(), from, to, z));
    }

    Body body(SplittableRandom random) {
      int kind = random.nextInt(8);
      double acceleration = List.of(-3.5, 4.0, random.nextDouble(-3.5, 4)).get(random.nextInt(3));
      double speed = random.nextDouble(List.of(1.0, LIMIT_MPS, 35.0).get(random.nextInt(3)));
      double length = random.nextBoolean() ? 0.6 : random.nextDouble(2, 5);
      Trail trail = List.of(main, branch, crossing).get(random.nextInt(3));
      return switch (kind) {
        case 0 ->
            new Body(
                RoadUserClass.PEDESTRIAN,
                Trail.straight(random.nextDouble(11, 19), 0, Math.PI / 2),
                random.nextDouble(-6, 6),
                0,
                random.nextBoolean() ? 1 : -1,
                random.nextDouble(0.31, 2),
                acceleration / 8,
                0.5,
                0.5);
        case 1 ->
            new Body(
                RoadUserClass.VEHICLE,
                trail,
                random.nextDouble(26, 95),
                0,
                -1,
                random.nextDouble(0.31, 3),
                acceleration,
                4,
                1.8);
        case 2 ->
            new Body(
                RoadUserClass.VEHICLE,
                main,
                random.nextDouble(3, 50),
                oncoming ? 1.4 : 0,
                1,
                speed,
                acceleration,
                4,
                1.8);
        default ->
            new Body(
                RoadUserClass.VEHICLE,
                trail,
                random.nextDouble(-15, 55),
                random.nextDouble(-0.4, 0.4),
                1,
                speed,
                acceleration,
                length,
                Math.min(1.8, length));
      };
    }

    /**
     * Half a metre of each lanelet around a point of a body, whose level is that of the body's own
     * road.
     */
    Stream<Stretch> stretches(Body body, double along, double x, double y) {
      if (body.type == RoadUserClass.PEDESTRIAN) {
        return Math.abs(y) < 1.7 ? Stream.of(Stretch.of(0, x, x)) : Stream.empty();
      }
      return spans.stream()
          .filter(
              span ->
                  (span.trail.equals(body.trail)
                          || (span.lanelet < 2 && !body.trail.equals(crossing)))
                      && along > span.from + 0.3
                      && along < span.to - 0.3)
          .map(
              span -> Stretch.of(span.lanelet, along - span.from - 0.25, along - span.from + 0.25));
    }
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void noQueryCallsFreeAPlaceThatSomeoneCoversInTheTimeAskedFor(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Site site = new Site(random);
    LaneGrid lanes =
        new LaneGrid(
            WhatIf.config(
                Variant.of("CA"),
                Collections.nCopies(21, random.nextBoolean() ? 0.1 : 1.0),
                1,
                false,
                50.0),
            RoadMap.of(site.lanelets));
    int free = 0;
    // One road user at a time, so that nobody's marks hide a gap in another's.
    for (int frame = 0; frame < 12; frame++) {
      Body body = site.body(random);
      boolean hidden =
          random.nextInt(4) == 0
              && body.sense > 0
              && body.speed <= LIMIT_MPS
              && body.left < 1
              && body.trail.headingRad() == 0
              && body.start < 8;
      Grid grid =
          lanes.update(
              hidden
                  ? new Frame(
                      frame,
                      null,
                      List.of(),
                      new FreeSpace.Area(JTS.toGeometry(new Envelope(11, 200, -200, 200))))
                  : new Frame(
                      frame, null, List.of(body.detected("u")), new FreeSpace.Everywhere()));
      for (int query = 0; query < 40; query++) {
        ask(site, grid, body, random);
      }
      free += grid.freeStretches(random.nextDouble(2)).size();
    }
    assertThat(free).as("stretches that are free all the same").isGreaterThan(24);
  }

  private static void ask(Site site, Grid grid, Body body, SplittableRandom random) {
    double time = 2 * Math.pow(random.nextDouble(), 2);
    double from = random.nextBoolean() ? time : random.nextDouble(time);
    double to = random.nextBoolean() ? time : random.nextDouble(time, 2);
    // In a bend a box's inner corners reach further along the lane than on a straight. That is an
    // error of the predictor, which calibration measures.
    double ahead = random.nextDouble(-0.42, 0.42) * body.length;
    double aside = random.nextDouble(-0.49, 0.49) * body.width;
    if (body.left > 1 && body.along(time) > 33) {
      // In a bend the oncoming lane has another length than the body's own, which is such an error
      // too.
      aside = -Math.abs(aside);
    }
    double[] centre = body.trail.at(body.along(time), body.left);
    double x = centre[0] + ahead * Math.cos(centre[2]) - aside * Math.sin(centre[2]);
    double y = centre[1] + ahead * Math.sin(centre[2]) + aside * Math.cos(centre[2]);
    Supplier<String> what =
        () ->
            body
                + " at "
                + time
                + " s, on "
                + x
                + ", "
                + y
                + " of "
                + site.spans.stream().map(span -> span.from + " to " + span.to).toList()
                + ", with these free: "
                + grid.freeStretches(time);
    assertThat(grid.state(x, y, time)).as(what).isNotEqualTo(CellState.FREE);
    assertThat(
            grid.isFree(
                (Polygon) JTS.toGeometry(new Envelope(x - 0.01, x + 0.01, y - 0.01, y + 0.01)),
                from,
                to))
        .as(what)
        .isFalse();
    List<Stretch> listed = grid.freeStretches(time);
    site.stretches(body, body.along(time) + ahead, x, y)
        .forEach(
            stretch -> {
              assertThat(grid.isFree(stretch, from, to)).as(what).isFalse();
              assertThat(listed)
                  .as(what)
                  .noneMatch(
                      free ->
                          free.lanelet() == stretch.lanelet()
                              && free.fromM() < stretch.fromM()
                              && stretch.toM() < free.toM());
            });
  }
}
