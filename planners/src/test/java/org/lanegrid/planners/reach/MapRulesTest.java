package org.lanegrid.planners.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.RoadMap;
import org.locationtech.jts.geom.Envelope;

/** Predicates on what the map says about a lanelet. The ego starts in L2 at 12 m/s. */
class MapRulesTest {
  private static final ReachProblem PLAIN = new Roads(0).problem();

  /** L1 is a ramp; L2 has a limit of 45 km/h, and L3 a minimum of 14 m/s. */
  private static final ReachProblem SIGNED =
      new ReachProblem(
          RoadMap.of(
              PLAIN.map().lanelets().stream()
                  .map(
                      l ->
                          new Lanelet(
                              l.id(),
                              l.kind(),
                              l.left(),
                              l.right(),
                              false,
                              l.id() == 2 ? Double.valueOf(45) : null,
                              null,
                              List.of()))
                  .toList()),
          PLAIN.ego(),
          List.of(),
          Roads.DT,
          PLAIN.traffic(),
          List.of(),
          Map.of(
              1L,
              Set.of("accessRamp"),
              2L,
              Set.of("mainCarriageWay"),
              3L,
              Set.of("highway", "mainCarriageWay")),
          Map.of(3L, 14.0));

  private static List<BaseSet> last(String specification) {
    return new Reach(SIGNED, specification, Map.of()).sets().get(Roads.STEPS);
  }

  private static DoubleSummaryStatistics speeds(List<BaseSet> sets, double d) {
    return sets.stream()
        .filter(set -> set.area().getMinY() < d && d < set.area().getMaxY())
        .map(BaseSet::along)
        .flatMapToDouble(
            ring -> IntStream.range(0, ring.length / 2).mapToDouble(i -> ring[2 * i + 1]))
        .summaryStatistics();
  }

  @ParameterizedTest
  @CsvSource({"G(OnMainCarriageWay), -2, 5", "'G[30,30](OnAccessRamp)', -5, -2"})
  void aTypeKeepsTheCentreInItsLanelets(String specification, double rightM, double leftM) {
    Envelope all = new Envelope();
    last(specification).forEach(set -> all.expandToInclude(set.area()));
    assertThat(all.getMinY()).isCloseTo(rightM, within(1e-6));
    assertThat(all.getMaxY()).isCloseTo(leftM, within(1e-6));
  }

  @Test
  void aLimitBindsInItsLaneletAloneAndOnlyIfAskedFor() {
    List<BaseSet> limited = last("G(BelowLaneVLimit)");
    assertThat(speeds(limited, 0.5).getMax()).isCloseTo(12.5, within(1e-6));
    assertThat(speeds(limited, 4).getMax()).isGreaterThan(15);
    assertThat(speeds(last(""), 0.5).getMax()).isCloseTo(16.6, within(1e-6));
  }

  @Test
  void aMinimumBindsInItsLaneletAlone() {
    List<BaseSet> sets = last("G(AboveMinimumVLimit)");
    assertThat(speeds(sets, 4).getMin()).isCloseTo(14, within(1e-6));
    assertThat(speeds(sets, 0.5).getMin()).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"BelowFOVVLimit, FOV_SPEED_MPS", "BelowTypeVLimit, TYPE_SPEED_MPS"})
  void aLimitIsMetAsSoonAsBrakingAllows(String predicate, ReachParameter limit) {
    // From 12 m/s at 6 m/s², 8.5 m/s takes 0.58 s.
    assertThat(
            new Reach(PLAIN, "G[5,30](" + predicate + ")", Map.of(limit, 8.5))
                .failure()
                .map(Reach.Failure::timeStep))
        .contains(5);
    assertThat(new Reach(PLAIN, "G[6,30](" + predicate + ")", Map.of(limit, 8.5)).failure())
        .isEmpty();
  }
}
