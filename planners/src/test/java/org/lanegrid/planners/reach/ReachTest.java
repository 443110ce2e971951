package org.lanegrid.planners.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.BadInputException;
import org.locationtech.jts.geom.Envelope;

class ReachTest {
  private static final Roads STRAIGHT = new Roads(0);
  private static final ReachProblem AHEAD = STRAIGHT.problem(new double[] {40, 0, 10});

  private static Envelope extent(Reach reach, int step) {
    Envelope all = new Envelope();
    reach.sets().get(step).forEach(set -> all.expandToInclude(set.area()));
    return all;
  }

  @ParameterizedTest
  @CsvSource({"'', 6", "G(AdmissibleBraking), 2"})
  void withoutObstaclesTheExtentsFollowTheClosedForm(String specification, double braking) {
    Reach reach = new Reach(STRAIGHT.problem(), specification, Map.of());
    for (int k = 0; k <= Roads.STEPS; k++) {
      double t = k * Roads.DT;
      double up = Math.min(t, 2.3);
      double down = Math.min(t, 12 / braking);
      assertThat(extent(reach, k).getMaxX())
          .isCloseTo(20 + 12 * up + up * up + 16.6 * (t - up), within(1e-6));
      assertThat(extent(reach, k).getMinX())
          .isCloseTo(20 + 12 * down - braking * down * down / 2, within(1e-6));
      if (k <= 15) {
        assertThat(extent(reach, k).getMaxY()).isCloseTo(t * t, within(1e-6));
        assertThat(extent(reach, k).getMinY()).isCloseTo(-t * t, within(1e-6));
      }
    }
    assertThat(extent(reach, Roads.STEPS).getMaxY()).isCloseTo(5, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02})
  void aForbiddenChangeKeepsTheSetsInTheLane(double curvature) {
    Envelope end =
        extent(
            new Reach(new Roads(curvature).problem(), "G(!ChangeLanelet(_, _))", Map.of()),
            Roads.STEPS);
    assertThat(end.getMaxY()).isCloseTo(2, within(0.05));
    assertThat(end.getMinY()).isCloseTo(-2, within(0.05));
  }

  @Test
  void aFailureNamesTheStepAndTheClause() {
    assertThat(
            new Reach(AHEAD, "G(AdmissibleBraking) & G[10,20](InFrontOf(V0))", Map.of()).failure())
        .contains(new Reach.Failure(10, List.of("G[10,20](InFrontOf(V0))")));
    double[][] wall = {{30, -4, 0}, {30, 0, 0}, {30, 4, 0}};
    // Full braking covers the 6 m to the standing car after 0.59 s.
    assertThat(new Reach(STRAIGHT.problem(wall), "G(BelowTypeVLimit)", Map.of()).failure())
        .contains(new Reach.Failure(6, List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "G[30,30](StandingStill); true",
        "G[19,19](StandingStill); false",
        "G[25,30](DrivesRightmost); true",
        "G[15,15](DrivesRightmost); false",
        "G[25,30](StandingStill & PreservesTrafficFlow); false",
        "G(PreservesTrafficFlow & BelowFOVVLimit & AboveMinimumVLimit & BelowLaneVLimit); true",
        "SlowLeadingVehicle; false",
        "InCongestion; false",
        "OnAccessRamp; false",
        "G[20,20](ChangeLanelet(L2,L3)); true",
        "G[20,20](ChangeLanelet(L1,L3)); false",
        "G(InLanelet(L1)) | G(InLanelet(L2)); true",
        "G[0,20](InLanelet(L1)) | G[0,0](LeftOf(_)); false",
        "G[0,0](Behind(V0) | LeftOf(V0) & RightOf(V0)); true",
        "G[0,0](LeftOf(V0) -> Behind(V0) -> RightOf(V0)); true"
      })
  void predicatesAndOperatorsMeanWhatTheySay(String specification, boolean satisfiable) {
    assertThat(
            new Reach(AHEAD, specification, Map.of(ReachParameter.CELL_M, 2.0)).failure().isEmpty())
        .isEqualTo(satisfiable);
  }

  @Test
  void thereIsNoWayAlongAnObstaclesEdge() {
    assertThat(
            new Reach(
                    STRAIGHT.problem(new double[] {45, 0, 0}),
                    "G(AlignedWith(V0)) & G[30,30](InFrontOf(V0))",
                    Map.of())
                .failure())
        .isPresent();
  }

  @Test
  void twoRoadUsersWithOneIdAreRefused() {
    List<RoadUser> twins = List.of(STRAIGHT.car("6", 40, 0, 0), STRAIGHT.car("6", 40, 4, 0));
    assertThatThrownBy(
            () -> new ReachProblem(AHEAD.map(), AHEAD.ego(), List.of(), 0.1, List.of(twins, twins)))
        .hasMessageContaining("same id");
  }

  @Test
  void threeSlowCarsAheadAreACongestion() {
    Reach reach =
        new Reach(
            STRAIGHT.problem(
                new double[] {60, 0, 1}, new double[] {70, 0, 1}, new double[] {80, 0, 1}),
            "G[0,0](InCongestion & SlowLeadingVehicle & !InCongestion(V0))",
            Map.of());
    assertThat(reach.sets().get(0).get(0).labels())
        .containsExactly("InCongestion", "SlowLeadingVehicle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "G(Behind(V0); 13; expected ')'", "G(Behnd(V0)); 3; no predicate 'Behnd'",
            "G(Behind(V9)); 10; no obstacle V9",
        "InLanelet(L7); 11; no road lanelet L7", "Behind(L1); 8; takes one vehicle",
            "G[5,2](StandingStill); 1; ends before",
        "!G(StandingStill); 2; at some time", "StandingStill &; 16; expected a predicate",
            "Behind; 1; takes one vehicle"
      })
  void mistakesArePointedAt(String specification, int column, String message) {
    assertThatThrownBy(() -> new Reach(AHEAD, specification, Map.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("column " + column + ":")
        .hasMessageContaining(message)
        .hasMessageEndingWith("\n  " + " ".repeat(column - 1) + "^");
  }
}
