package org.lanegrid.lgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.lanegrid.lgm.scene.Frame;
import org.lanegrid.lgm.scene.FreeSpace;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.lgm.scene.TrackForecast;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.Margins;
import org.lanegrid.schema.Polyline;
import org.lanegrid.schema.PredictorSpec;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.run.WhatIf;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Places at which "free" could come from a gap in the code and not from evidence. Steps are 0.1 m.
 */
class NeverFreeTest {
  private static final Trail EAST = Trail.straight(0, 0, 0);
  private static final Lanelet ROAD = EAST.lanelet(1, 0, 400, 0);
  private static final Lanelet BRIDGE = Trail.straight(200, -60, Math.PI / 2).lanelet(2, 0, 120, 6);
  private static final FreeSpace ALL = new FreeSpace.Everywhere();
  private static final Variant NET =
      new Variant("net", new PredictorSpec("external", Map.of("source", "net")), Margins.NONE);

  private static LaneGrid lanes(Variant variant, Lanelet... lanelets) {
    return new LaneGrid(
        WhatIf.config(variant, Collections.nCopies(21, 0.1), 1, false, 50.0),
        RoadMap.of(List.of(lanelets)));
  }

  private static Grid grid(RoadUser user, Lanelet... lanelets) {
    return lanes(Variant.of("CA"), lanelets).update(new Frame(0, null, List.of(user), ALL));
  }

  private static RoadUser car(double x, double y, double headingRad, double speedMps) {
    return RoadUser.vehicle("u", x, y, headingRad, speedMps, 4, 2);
  }

  private static RoadUser walker(double x, double y, double headingRad, double vx, double vy) {
    return new RoadUser("u", RoadUserClass.PEDESTRIAN, x, y, headingRad, vx, vy, 0.5, 0.5, null);
  }

  /** Checks that a lanelet is free at a time but for one stretch, to a cell. */
  private static void assertMarked(
      Grid grid, long lanelet, double timeS, double fromM, double toM) {
    assertThat(
            grid.freeStretches(timeS).stream().filter(free -> free.lanelet() == lanelet).toList())
        .satisfiesExactly(
            before -> assertThat(before.toM()).isCloseTo(fromM, within(0.101)),
            after -> assertThat(after.fromM()).isCloseTo(toM, within(0.101)));
  }

  private static List<Caveat.Kind> kinds(Grid grid) {
    return grid.caveats().stream().map(Caveat::kind).toList();
  }

  @Test
  void cutsStaySquareOnAStraightThatLeadsIntoABend() {
    Trail hairpin =
        new Trail(0, 0, 0, List.of(new double[] {120, 0}, new double[] {10 * Math.PI, 0.1}));
    Grid grid = grid(car(100, 0, 0, 0), hairpin.lanelet(1, 0, 120 + 10 * Math.PI, 0));
    assertMarked(grid, 1, 0, 98, 102);
    assertThat(List.of(grid.state(97.8, 1.7, 0), grid.state(102.2, -1.7, 0)))
        .containsOnly(CellState.FREE);
  }

  @Test
  void aWholeLaneletIncludesTheTipOfAJointThatIsAskew() {
    Grid grid =
        grid(
            walker(52, 1.4, 0, 0, 0),
            Lanelet.road(1, Polyline.of(0, 2, 54, 2), Polyline.of(0, -2, 46, -2)),
            Lanelet.road(2, Polyline.of(54, 2, 100, 2), Polyline.of(46, -2, 100, -2)));
    assertThat(grid.isFree(Stretch.of(1), 0, 0)).isFalse();
    assertMarked(grid, 2, 0, 1.75, 2.25);
  }

  @Test
  void theRearThatIsNotYetOnTheMapIsPredicted() {
    // The box is from -3 to 1 m, and covers 10 - 1.75 to about 12 m in a second.
    assertMarked(grid(car(-1, 0, 0, 10), ROAD), 1, 1, 5.25, 13);
  }

  @Test
  void aCarThatIsNotYetOnTheMapFollowsTheBendBeyondItsEdge() {
    Trail bend = new Trail(0, 0, 0, List.of(new double[] {2, 0}, new double[] {40, 1 / 15.0}));
    // At 14 m/s, which is over the limit, it covers 21 to 28 m from a box at -7 to -3 m.
    assertMarked(grid(car(-5, 0, 0, 14), bend.lanelet(1, 0, 42, 0)), 1, 2, 14, 25);
  }

  @Test
  void aCarThatReversesOntoTheMapFollowsTheBendBeyondItsEdge() {
    Trail bend = new Trail(0, 0, 0, List.of(new double[] {40, 1 / 15.0}, new double[] {2, 0}));
    double[] at = bend.at(47, 0);
    // It covers 21 to 28 m backwards, from a box at 45 to 49 m.
    assertMarked(grid(car(at[0], at[1], at[2], -14), bend.lanelet(1, 0, 42, 0)), 1, 2, 17, 28);
  }

  @Test
  void aCarReversesOutOfABendAndAcrossAGapInTheMap() {
    Trail bend = new Trail(0, 0, 0, List.of(new double[] {57, 0}, new double[] {40, 1 / 15.0}));
    double[] at = bend.at(68, 0);
    Grid grid =
        grid(car(at[0], at[1], at[2], -14), bend.lanelet(1, 0, 50, 0), bend.lanelet(2, 55, 97, 0));
    // Its inner corners are 15 * atan(2 / 14) = 2.13 m from its middle, so it lies on the cells
    // from 65.8 to 70.2 m.
    assertMarked(grid, 1, 2, 37.8, 49.2);
  }

  @Test
  void aCarDrivesOnAcrossAGapInTheMap() {
    assertMarked(
        grid(car(45, 0, 0, 14), EAST.lanelet(1, 0, 50, 0), EAST.lanelet(2, 55, 100, 0)),
        2,
        2,
        9,
        20);
  }

  @Test
  void aCarUnderABridgeIsOnBothLevelsUnlessItsHeightIsKnown() {
    RoadUser across = car(200, 0, Math.PI / 2, 0);
    Grid unknown = grid(across, ROAD, BRIDGE);
    assertMarked(unknown, 1, 0, 199, 201);
    assertMarked(unknown, 1, 0.5, 199, 201);
    assertMarked(unknown, 2, 0, 58, 62);
    assertThat(kinds(unknown)).containsExactly(Caveat.Kind.UNKNOWN_LEVEL);
    assertThat(grid(across.atHeight(0.7), ROAD, BRIDGE).isFree(Stretch.of(2), 0, 2)).isTrue();
    assertMarked(grid(across.atHeight(0.7), ROAD, BRIDGE), 1, 0.5, 199, 201);
    assertThat(grid(across.atHeight(6), ROAD, BRIDGE).isFree(Stretch.of(1), 0, 2)).isTrue();
    assertMarked(grid(across.atHeight(150), ROAD, BRIDGE), 1, 0, 199, 201);
  }

  @Test
  void aCarOnABridgeLeavesTheRoadBelowFreeButAPedestrianMayBeUnderIt() {
    assertThat(grid(car(200, -10, Math.PI / 2, 10), ROAD, BRIDGE).isFree(Stretch.of(1), 0, 2))
        .isTrue();
    assertMarked(grid(walker(200, -3, Math.PI / 2, 0, 1.4), ROAD, BRIDGE), 1, 1, 199.75, 200.25);
  }

  @Test
  void slowMotionIsFollowedButNoiseAtAStandstillIsNot() {
    // Backwards it stops after 0.09 m, or covers 0.8 + 2 m in a second.
    assertMarked(grid(car(100, 0, 0, -0.8), ROAD), 1, 1, 95.2, 101.91);
    assertMarked(grid(car(100, 0, 0, -0.25), ROAD), 1, 1, 98, 104.25);
    assertMarked(grid(walker(100, -3, 0, 0, 0.5), ROAD), 1, 1, 99.75, 100.25);
    assertThat(grid(walker(100, -3, 0, 0, 0.25), ROAD).isFree(Stretch.of(1), 0, 2)).isTrue();
  }

  @Test
  void aWheelOverTheLineStaysOnTheOncomingLane() {
    Lanelet oncoming = Trail.straight(400, 3.5, Math.PI).lanelet(2, 0, 400, 0);
    assertMarked(grid(car(100, 1, 0, 0), ROAD, oncoming), 2, 1, 296, 302);
    assertThat(grid(car(100, 0.7, 0, 0), ROAD, oncoming).isFree(Stretch.of(2), 0, 2)).isTrue();
  }

  @Test
  void anIntervalCoversTheTimeBetweenHorizons() {
    // A motorcycle of 2 m is at 103 to 105 m after 0.1 s, and at 107 to 109 m after 0.2 s.
    Grid grid = grid(RoadUser.vehicle("u", 100, 0, 0, 40, 2, 0.8), ROAD);
    Stretch passed = Stretch.of(1, 105.5, 106.5);
    assertThat(List.of(grid.isFree(passed, 0.1, 0.1), grid.isFree(passed, 0.2, 2)))
        .containsOnly(true);
    assertThat(grid.isFree(passed, 0.1, 0.2)).isFalse();
    assertThat(grid.state(102, 0, 0.05)).isEqualTo(CellState.REACHABLE);
    assertMarked(grid, 1, 0.15, 102.98, 109);
  }

  private static Grid forecast(RoadUser user, TrackForecast... forecasts) {
    return lanes(NET, ROAD).update(new Frame(0, null, List.of(user), ALL, List.of(forecasts)));
  }

  @Test
  void anIntervalCoversTheTimeBetweenTheAreasOfAForecast() {
    Grid grid =
        forecast(
            RoadUser.vehicle("u", 100, 0, 0, 40, 2, 0.8),
            new TrackForecast("net", "u", "", 2, 180, 0, 0, null));
    assertMarked(grid, 1, 1, 139, 141);
    assertMarked(grid, 1, 1.05, 139, 145);
    assertThat(grid.caveats()).extracting(Caveat::kind).doesNotContain(Caveat.Kind.NO_FORECAST);
  }

  @Test
  void aMissingOrShortForecastFallsBackToCaAndSaysSo() {
    RoadUser car = car(100, 0, 0, 5);
    Grid missing = forecast(car);
    Grid cutShort = forecast(car, new TrackForecast("net", "u", "", 1, 105, 0, 0, null));
    assertMarked(missing, 1, 1, 101.25, 109);
    assertMarked(cutShort, 1, 1, 103, 107);
    // CA stops after 3.57 m, or covers 18 m in 2 s.
    assertMarked(cutShort, 1, 2, 101.57, 120);
    assertThat(List.of(missing.caveats(), cutShort.caveats()))
        .containsOnly(List.of(new Caveat(Caveat.Kind.NO_FORECAST, "u")));
  }

  @Test
  void hiddenTrafficIsAsFastAsAMapThatIsFasterThanTheConfig() {
    Lanelet motorway =
        new Lanelet(1, ROAD.kind(), ROAD.left(), ROAD.right(), false, 108.0, null, List.of());
    Grid grid =
        lanes(Variant.of("CA"), motorway)
            .update(
                new Frame(
                    0,
                    null,
                    List.of(),
                    new FreeSpace.Area(
                        new GeometryFactory().toGeometry(new Envelope(100, 500, -9, 9)))));
    assertThat(grid.freeStretches(2))
        .singleElement()
        .satisfies(free -> assertThat(free.fromM()).isCloseTo(160, within(0.101)));
    assertThat(kinds(grid)).containsExactly(Caveat.Kind.MAP_FASTER_THAN_CONFIG);
  }

  @Test
  void aLaneThatCrossesItselfSharesGroundWithItself() {
    Trail loop =
        new Trail(0, 0, 0, List.of(new double[] {40, 0}, new double[] {15 * Math.PI, 0.1}));
    Grid grid = grid(car(20, 0, 0, 10), loop.lanelet(1, 0, 80 + 15 * Math.PI, 0));
    // The second pass comes down x = 30, and crosses the first 10 m after the loop.
    assertThat(grid.isFree(Stretch.of(1, 49.5 + 15 * Math.PI, 50.5 + 15 * Math.PI), 1, 1))
        .isFalse();
  }

  @Test
  void caveatsNameWhatTheEvidenceDoesNotCover() {
    LaneGrid lanes = lanes(Variant.of("CA"), ROAD, BRIDGE);
    lanes.follow(List.of(1L));
    assertThat(
            lanes.update(new Frame(0, car(50, 0, 0, 5), List.of(car(80, 0, 0, 13)), ALL)).caveats())
        .isEmpty();
    assertThat(kinds(lanes.update(new Frame(1, car(50, 9, 0, 5), List.of(car(80, 9, 0, 15)), ALL))))
        .containsExactly(
            Caveat.Kind.NO_LANE, Caveat.Kind.OVER_SPEED_LIMIT, Caveat.Kind.EGO_OFF_MAP);
    assertThat(kinds(lanes.update(new Frame(2, car(200, 20, Math.PI / 2, 5), List.of(), ALL))))
        .containsExactly(Caveat.Kind.EGO_OFF_ROUTE);
  }

  @Test
  void aLateFrameIsAskedFromNow() {
    Grid grid = grid(car(100, 0, 0, 5), ROAD).asOf(0.5);
    assertMarked(grid, 1, 0.5, 101.25, 109);
    assertThat(
            List.of(
                grid.isFree(Stretch.of(1, 0, 9), 0, 1.5), grid.isFree(Stretch.of(1, 0, 9), 0, 1.6)))
        .containsExactly(true, false);
    assertThat(grid.asOf(-1).freeStretches(0.5)).isEmpty();
    assertThat(grid.asOf(Double.NaN).freeStretches(0)).isEmpty();
  }

  @Test
  void aFrameOutOfOrderIsSafeOnEitherClock() {
    LaneGrid lanes = lanes(Variant.of("CA"), ROAD);
    DoubleFunction<Grid> at =
        timeS -> lanes.update(new Frame(timeS, null, List.of(car(100, 0, 0, 5)), ALL));
    assertThat(at.apply(100).caveats()).isEmpty();
    assertThat(kinds(at.apply(100))).containsExactly(Caveat.Kind.REPEATED_FRAME);
    Grid older = at.apply(99);
    assertThat(kinds(older)).containsExactly(Caveat.Kind.OUT_OF_ORDER);
    assertMarked(older, 1, 0, 98, 109);
    assertThat(at.apply(100.1).caveats()).isEmpty();
    assertThat(at.apply(5).freeStretches(0)).isEmpty();
    Grid restarted = at.apply(5.1);
    assertThat(kinds(restarted)).containsExactly(Caveat.Kind.CLOCK_SET_BACK);
    assertMarked(restarted, 1, 0, 98, 102);
  }
}
