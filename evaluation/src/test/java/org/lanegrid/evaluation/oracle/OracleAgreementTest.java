package org.lanegrid.evaluation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.lanegrid.evaluation.count.BlockCounts;
import org.lanegrid.evaluation.count.CountColumn;
import org.lanegrid.evaluation.count.NtiTally;
import org.lanegrid.evaluation.count.StepCounts;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.Margins;
import org.lanegrid.schema.PredictorSpec;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.run.Counts;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Variant;
import org.locationtech.jts.geom.Geometry;

class OracleAgreementTest {
  private static final int HORIZONS = 12;
  private static final int FRAMES = 14;
  private static final List<Double> STEPS = List.of(0.1, 0.3, 0.7, 2.0, 6.5);

  @Property(tries = 24, seed = "1", shrinking = ShrinkingMode.OFF)
  void fastPathGivesTheOraclesCountsAndEvents(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int strips = random.nextInt(5) == 0 ? 2 : 1;
    LaneMap map = LaneMap.of(Scenes.randomMap(random), strips);
    boolean recorded = random.nextBoolean();
    String family = List.of("CA", "CV", "CD").get(random.nextInt(3));
    Margins margins =
        random.nextInt(3) > 0
            ? Margins.NONE
            : new Margins(
                List.of(
                    new Margins.Knot(0, 0.23, 0.57, 0.1, 0),
                    new Margins.Knot(1, 0.91, 0.33, 0.2, 1.1)));
    Variant variant = new Variant(family, PredictorSpec.of(family), margins);
    List<RoadUser> users =
        IntStream.range(0, 4)
            .mapToObj(i -> Scenes.randomUser(random, map, "u" + i))
            .collect(Collectors.toCollection(ArrayList::new));
    if (seed % 2 == 0) {
      users.add(reversing(Scenes.randomUser(new SplittableRandom(~seed), map, "back")));
    }
    // The log misses the first road user, and sees the others 0.04 s late.
    IntFunction<List<RoadUser>> truth =
        t -> users.stream().map(user -> Scenes.after(user, t / 10.0)).toList();
    IntFunction<List<RoadUser>> detected =
        !recorded
            ? truth
            : t -> users.stream().skip(1).map(user -> Scenes.after(user, t / 10.0 - 0.04)).toList();
    List<Geometry> free =
        Stream.generate(() -> Scenes.randomFreeSpace(random)).limit(FRAMES).toList();
    Settings settings = Scenes.settings(List.of(variant), STEPS, HORIZONS / 10.0, 0, strips);
    BlockCounts fast =
        Scenes.count(
            map,
            Scenes.drive(map, tracks(truth), recorded ? Scenes.log(tracks(detected), free) : null),
            settings);

    Oracle oracle = new Oracle(map, 50, HORIZONS);
    List<char[]> observed =
        IntStream.range(0, FRAMES)
            .mapToObj(t -> oracle.observe(detected.apply(t), recorded ? free.get(t) : null))
            .toList();
    boolean barriersMatter = false;
    for (int h : new int[] {0, 6, HORIZONS}) {
      for (int k = 0; k < STEPS.size(); k++) {
        for (boolean barriers : new boolean[] {false, true}) {
          Counts expected = Counts.ZERO;
          Map<CountColumn, Long> slices = new EnumMap<>(CountColumn.class);
          for (int t = 0; t + h < FRAMES; t++) {
            List<RoadUser> seen = detected.apply(t);
            char[] grid =
                oracle.predict(
                    observed.get(t),
                    seen,
                    recorded,
                    variant,
                    h,
                    barriers ? oracle.events(seen) : List.of(),
                    settings.steps()[k]);
            expected = expected.plus(oracle.count(grid, truth.apply(t + h), settings.steps()[k]));
            addSlices(
                oracle, observed.get(t), grid, truth.apply(t + h), settings.steps()[k], slices);
          }
          StepCounts all = fast.tally(0, h).all(barriers);
          for (Map.Entry<CountColumn, Long> slice : slices.entrySet()) {
            assertThat(all.get(slice.getKey(), k))
                .as("%s at horizon %d", slice.getKey(), h)
                .isEqualTo(slice.getValue());
          }
          assertThat(fast.tally(0, h).counts(k, barriers))
              .as("horizon %d, step %s, barriers %s", h, STEPS.get(k), barriers)
              .isEqualTo(expected);
          barriersMatter |= !expected.equals(fast.tally(0, h).counts(k, false));
        }
      }
    }
    assertSameEvents(oracle, fast.nti(0), settings, truth, detected);
    Statistics.collect(barriersMatter);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 5));
  }

  private static RoadUser reversing(RoadUser user) {
    return RoadUser.vehicle(
        user.id(),
        user.x(),
        user.y(),
        user.headingRad(),
        -user.speedMps(),
        user.lengthM(),
        user.widthM());
  }

  /**
   * Adds the road users one by one, those that move first and then the more vulnerable, so that
   * each gets the cells that the earlier ones leave.
   */
  private static void addSlices(
      Oracle oracle,
      char[] observed,
      char[] grid,
      List<RoadUser> truth,
      int k,
      Map<CountColumn, Long> slices) {
    List<RoadUser> ordered =
        truth.stream()
            .sorted(
                Comparator.<RoadUser, Boolean>comparing(user -> user.speedMps() <= 0.5)
                    .thenComparing(user -> user.type() == RoadUserClass.VEHICLE))
            .toList();
    Counts before = Counts.ZERO;
    for (int i = 0; i < ordered.size(); i++) {
      RoadUser user = ordered.get(i);
      Counts now = oracle.countSeen(observed, grid, ordered.subList(0, i + 1), k);
      long moving = user.speedMps() > 0.5 ? 1 : 0;
      long missed = now.fn() - before.fn();
      long caught = now.tp() - before.tp();
      Map.of(
              CountColumn.TP_SEEN,
              caught,
              CountColumn.caught(user.type()),
              caught,
              CountColumn.missed(user.type()),
              missed,
              CountColumn.MOVING_TP_SEEN,
              moving * caught,
              CountColumn.MOVING_FN,
              moving * missed)
          .forEach((column, cells) -> slices.merge(column, cells, Long::sum));
      before = now;
    }
  }

  private static void assertSameEvents(
      Oracle oracle,
      NtiTally fast,
      Settings settings,
      IntFunction<List<RoadUser>> truth,
      IntFunction<List<RoadUser>> detected) {
    for (int k = 0; k < STEPS.size(); k++) {
      long[] predicted = new long[HORIZONS + 1];
      long[] actual = new long[HORIZONS + 1];
      long overestimates = 0;
      for (int t = 0; t + HORIZONS < FRAMES; t++) {
        int start = t;
        for (Oracle.Blocking event : oracle.events(detected.apply(t))) {
          List<RoadUser> now = truth.apply(t);
          RoadUser match =
              now.contains(event.user())
                  ? event.user()
                  : Collections.max(
                      now, Comparator.comparingDouble(user -> Oracle.overlap(user, event.user())));
          int trueNti =
              Oracle.overlap(match, event.user()) == 0
                  ? 0
                  : oracle.trueNti(event, h -> truth.apply(start + h).get(now.indexOf(match)));
          int nti = oracle.predictedNti(event, settings.variants().get(0), settings.steps()[k]);
          predicted[nti]++;
          actual[trueNti]++;
          overestimates += nti > trueNti ? 1 : 0;
        }
      }
      assertThat(fast.predicted(k)).isEqualTo(predicted);
      assertThat(fast.actual()).isEqualTo(actual);
      assertThat(fast.overestimates(k)).isEqualTo(overestimates);
    }
  }

  private static List<Track> tracks(IntFunction<List<RoadUser>> users) {
    return IntStream.range(0, users.apply(0).size())
        .mapToObj(i -> Scenes.track(0, FRAMES - 1, t -> users.apply(t).get(i)))
        .toList();
  }
}
