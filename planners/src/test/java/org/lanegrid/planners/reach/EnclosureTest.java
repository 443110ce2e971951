package org.lanegrid.planners.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Holds the sets and the plans against a checker that shares no code with them. */
class EnclosureTest {
  private record Sample(int k, double s, double vs, double d, double vd, double as, double lastD) {}

  private record Rule(String text, Predicate<Sample> holds) {}

  private static final double[][] CARS = {{42, 0, 7}, {22, 4, 9}};

  private static double gap(Sample x, int car) {
    return CARS[car][0] + CARS[car][2] * x.k * Roads.DT - x.s;
  }

  private static long lane(double d) {
    return Math.round(d / 4) + 2;
  }

  private static boolean safe(double gap, double follower, double leader) {
    return gap >= 0.3 * follower + follower * follower / 12 - leader * leader / 21;
  }

  private static boolean follows(Sample x, int car) {
    return gap(x, car) <= 4
        || Math.abs(x.d - CARS[car][1]) >= 3
        || safe(gap(x, car) - 4, x.vs, CARS[car][2]);
  }

  /** The first four do not depend on how a box is measured in a bend. */
  private static final List<Rule> RULES =
      List.of(
          new Rule("", x -> true),
          new Rule("G(AdmissibleBraking | InLanelet(L1))", x -> x.as >= -2 || lane(x.d) == 1),
          new Rule("G(!ChangeLanelet(L2, L3))", x -> !(lane(x.lastD) == 2 && lane(x.d) == 3)),
          new Rule(
              "G[25,30](InLanelet(L1)) | G[10,30](!AdmissibleBraking -> InLanelet(L3))",
              x -> x.k < 25 || lane(x.d) == 1),
          new Rule(
              "G[0,15](Behind(V0) & AlignedWith(V0)) & G(!RightOf(V0))",
              x -> (x.k > 15 || (gap(x, 0) > 4 && Math.abs(x.d) <= 2)) && x.d >= -2),
          new Rule("G(SafeFollowingVelocity)", x -> follows(x, 0) && follows(x, 1)),
          new Rule("G(Beside(V1) -> DrivesFaster(V1))", x -> Math.abs(gap(x, 1)) > 4 || x.vs > 9),
          new Rule(
              "G(SafeLeadingVelocity(V1))",
              x -> gap(x, 1) >= -4 || Math.abs(x.d - 4) >= 3 || safe(-gap(x, 1) - 4, 9, x.vs)));

  private static Geometry box(double x, double y, double heading) {
    return AffineTransformation.rotationInstance(heading)
        .translate(x, y)
        .transform(new GeometryFactory().toGeometry(new Envelope(-2, 2, -1, 1)));
  }

  private static boolean free(Roads roads, ReachProblem problem, Reach reach, Sample x) {
    Coordinate p = reach.toMap(x.s, x.d);
    return Math.abs(x.d) <= 5
        && problem.traffic().get(x.k).stream()
            .noneMatch(
                car ->
                    Math.hypot(car.x() - p.x, car.y() - p.y) < 5
                        && box(p.x, p.y, x.s * roads.curvature())
                            .intersects(box(car.x(), car.y(), car.headingRad())));
  }

  @Property(seed = "9", tries = 12)
  void compliantTrajectoriesLieWithinTheSets(@ForAll @IntRange(max = 11) int which) {
    Roads roads = new Roads(which < RULES.size() ? 0 : 1 / 40.0);
    Rule rule = RULES.get(which % RULES.size());
    ReachProblem problem = roads.problem(CARS);
    Reach reach = new Reach(problem, rule.text, Map.of(ReachParameter.CELL_M, 1.0 + which % 2));
    BaseSet start = reach.sets().get(0).get(0);
    SplittableRandom random = new SplittableRandom(which);
    int compliant = 0;
    for (int run = 0; run < 3000 && compliant < 100; run++) {
      List<Sample> path =
          drive(
              new Sample(
                  0,
                  start.along()[0],
                  start.along()[1],
                  start.across()[0],
                  start.across()[1],
                  0,
                  0),
              random);
      if (path.stream().allMatch(rule.holds)
          && path.stream().allMatch(x -> free(roads, problem, reach, x))) {
        compliant++;
        List<Integer> before = List.of();
        for (Sample x : path) {
          List<BaseSet> sets = reach.sets().get(x.k);
          List<Integer> parents = before;
          before =
              IntStream.range(0, sets.size())
                  .filter(
                      i ->
                          (x.k == 0 || !Collections.disjoint(sets.get(i).parents(), parents))
                              && sets.get(i).holds(x.s, x.vs, x.d, x.vd))
                  .boxed()
                  .toList();
          assertThat(before).as("%s under %s", x, rule.text).isNotEmpty();
        }
      }
    }
    assertThat(compliant).as(rule.text).isGreaterThan(30);
    Reach.Plan plan = reach.plan().orElseThrow();
    for (int k = 1; k <= Roads.STEPS; k++) {
      Reach.State a = plan.trajectory().get(k - 1);
      Reach.State b = plan.trajectory().get(k);
      Sample x = new Sample(k, b.s(), b.vs(), b.d(), b.vd(), b.as(), a.d());
      assertThat(b.s()).isCloseTo(a.s() + Roads.DT * (a.vs() + b.vs()) / 2, within(1e-9));
      assertThat((b.vs() - a.vs()) / Roads.DT).isBetween(-6.000001, 2.000001);
      assertThat(
              free(roads, problem, reach, x) && (rule.text.contains(") | G") || rule.holds.test(x)))
          .as("%s under %s", x, rule.text)
          .isTrue();
      assertThat(plan.corridor().get(k).stream().map(reach.sets().get(k)::get))
          .anyMatch(set -> set.holds(x.s, x.vs, x.d, x.vd));
    }
  }

  /** Holds each input for a while, and often takes an extreme one, to come near the sets' edges. */
  private static List<Sample> drive(Sample start, SplittableRandom random) {
    List<Sample> path = new ArrayList<>(List.of(start));
    double dt = Roads.DT;
    double wantS = 0;
    double wantD = 0;
    for (int k = 1; k <= Roads.STEPS; k++) {
      if (k == 1 || random.nextInt(8) == 0) {
        wantS = Math.max(-6, Math.min(2, random.nextDouble(-8, 5)));
        wantD = Math.max(-2, Math.min(2, random.nextDouble(-3, 3)));
      }
      Sample x = path.get(k - 1);
      double as = Math.max(-x.vs / dt, Math.min((16.6 - x.vs) / dt, wantS));
      double ad = Math.max((-4 - x.vd) / dt, Math.min((4 - x.vd) / dt, wantD));
      path.add(
          new Sample(
              k,
              x.s + x.vs * dt + as * dt * dt / 2,
              x.vs + as * dt,
              x.d + x.vd * dt + ad * dt * dt / 2,
              x.vd + ad * dt,
              as,
              x.d));
    }
    return path;
  }
}
