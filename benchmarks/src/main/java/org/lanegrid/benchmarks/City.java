package org.lanegrid.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lanegrid.lgm.scene.Frame;
import org.lanegrid.lgm.scene.FreeSpace;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.Polyline;
import org.lanegrid.schema.RoadMap;

/**
 * A square grid of two-way streets, with junctions 80 m apart at which every turn is allowed. The
 * part around the route is the same at every size.
 */
final class City {

  private static final double SPACING_M = 80;
  private static final double WIDTH_M = 3.5;
  private static final double JUNCTION_M = 8;

  private final List<Lanelet> lanelets = new ArrayList<>();
  private final List<Lanelet> nearRoute = new ArrayList<>();

  City(int junctions) {
    for (int i = 0; i < junctions; i++) {
      for (int j = 0; j < junctions; j++) {
        for (int arm = 0; arm < 4; arm++) {
          int toI = i + (int) Math.round(Math.cos(arm * Math.PI / 2));
          int toJ = j + (int) Math.round(Math.sin(arm * Math.PI / 2));
          if (Math.min(toI, toJ) >= 0 && Math.max(toI, toJ) < junctions) {
            add(
                i,
                j,
                arm,
                0,
                new double[] {JUNCTION_M, 0, SPACING_M - JUNCTION_M, 0},
                new double[] {JUNCTION_M, -WIDTH_M, SPACING_M - JUNCTION_M, -WIDTH_M});
          }
          add(
              i,
              j,
              arm,
              1,
              new double[] {-JUNCTION_M, 0, JUNCTION_M, 0},
              new double[] {-JUNCTION_M, -WIDTH_M, JUNCTION_M, -WIDTH_M});
          add(i, j, arm, 2, turn(1, JUNCTION_M), turn(1, JUNCTION_M + WIDTH_M));
          add(i, j, arm, 3, turn(-1, JUNCTION_M), turn(-1, JUNCTION_M - WIDTH_M));
        }
      }
    }
  }

  private static double[] turn(int side, double radiusM) {
    return IntStream.rangeClosed(0, 8)
        .mapToDouble(p -> p * Math.PI / 16)
        .flatMap(
            a ->
                DoubleStream.of(
                    radiusM * Math.sin(a) - JUNCTION_M,
                    side * (JUNCTION_M - radiusM * Math.cos(a))))
        .toArray();
  }

  private void add(int i, int j, int arm, int kind, double[] left, double[] right) {
    Lanelet lanelet =
        Lanelet.road(id(i, j, arm, kind), placed(i, j, arm, left), placed(i, j, arm, right));
    lanelets.add(lanelet);
    if (i >= 1 && i <= 2 && j == 2) {
      nearRoute.add(lanelet);
    }
  }

  private static long id(int i, int j, int arm, int kind) {
    return ((i * 1000L + j) * 4 + arm) * 4 + kind;
  }

  private static Polyline placed(int i, int j, int arm, double[] xy) {
    double cos = Math.cos(arm * Math.PI / 2);
    double sin = Math.sin(arm * Math.PI / 2);
    return Polyline.of(
        IntStream.range(0, xy.length)
            .mapToDouble(
                c ->
                    c % 2 == 0
                        ? i * SPACING_M + cos * xy[c] - sin * xy[c + 1]
                        : j * SPACING_M + sin * xy[c - 1] + cos * xy[c])
            .toArray());
  }

  RoadMap map() {
    return RoadMap.of(lanelets);
  }

  /** Straight on to the east. */
  List<Long> route() {
    return IntStream.rangeClosed(1, 3)
        .boxed()
        .flatMap(i -> Stream.of(id(i, 2, 0, 1), id(i, 2, 0, 0)))
        .toList();
  }

  /** The ego at 4 m/s on its route, among vehicles at random places on the lanes around it. */
  Frame frame(double timeS, int vehicles, SplittableRandom random) {
    RoadUser ego =
        RoadUser.vehicle(
            "ego", 1.25 * SPACING_M + 4 * timeS, 2 * SPACING_M - WIDTH_M / 2, 0, 4, 4.5, 1.8);
    List<RoadUser> others = new ArrayList<>();
    while (others.size() < vehicles) {
      Lanelet lanelet = nearRoute.get(random.nextInt(nearRoute.size()));
      double share = random.nextDouble(0.99);
      Polyline left = lanelet.left().at(share, share + 0.01);
      Polyline right = lanelet.right().at(share, share + 0.01);
      RoadUser other =
          RoadUser.vehicle(
              "v" + others.size(),
              (left.x()[0] + right.x()[0]) / 2,
              (left.y()[0] + right.y()[0]) / 2,
              Math.atan2(left.y()[1] - left.y()[0], left.x()[1] - left.x()[0]),
              random.nextDouble(12),
              4.5,
              1.8);
      if (Stream.concat(Stream.of(ego), others.stream())
          .allMatch(user -> Math.hypot(user.x() - other.x(), user.y() - other.y()) > 5)) {
        others.add(other);
      }
    }
    return new Frame(timeS, ego, others, new FreeSpace.RayCast(100));
  }
}
