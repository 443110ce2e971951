package org.lanegrid.evaluation.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.Polyline;
import org.lanegrid.schema.RoadMap;

class StepCounterTest {
  /** Whether every base cell of the joined cell that holds this one is unmarked. */
  private static boolean free(boolean[] marked, int cell, int step) {
    int joined = Math.max(1, marked.length / step);
    int index = Math.min(cell / step, joined - 1);
    return IntStream.range(index * step, index == joined - 1 ? marked.length : (index + 1) * step)
        .noneMatch(c -> marked[c]);
  }

  /** Enough rounds for the packed sums to be carried over many times, and the queue to fill. */
  @ParameterizedTest
  @CsvSource({"0.7, 3", "25.3, 100", "420, 1000"})
  void manyRunsAddUpToWhatCountingCellByCellGives(double lengthM, int longestStep) {
    LaneMap map =
        LaneMap.of(
            RoadMap.of(
                List.of(
                    Lanelet.road(
                        1, Polyline.of(0, 2, lengthM, 2), Polyline.of(0, -2, lengthM, -2)))));
    int cells = map.lane(0).cells();
    int[] steps =
        IntStream.of(1, 2, 3, 7, 30, 64, 100, 1000).filter(step -> step <= longestStep).toArray();
    SplittableRandom random = new SplittableRandom(1);
    StepCounter counter = new StepCounter(map, steps);
    FreeCells sums = new FreeCells(steps.length);
    TruthRuns nobody = new TruthRuns(new TruthCells(map));
    long[] expected = new long[steps.length];
    int repeats = 2000;
    for (int round = 0; round < 60; round++) {
      boolean[] marked = new boolean[cells];
      CellSet marks = new CellSet(map);
      for (int n = random.nextInt(4); n > 0; n--) {
        int from = random.nextInt(cells);
        int to = Math.min(cells, from + 1 + random.nextInt(70));
        marks.add(0, from, to);
        Arrays.fill(marked, from, to, true);
      }
      int from = random.nextBoolean() ? 0 : random.nextInt(cells);
      int to = random.nextBoolean() ? cells : random.nextInt(from + 1, cells + 1);
      Runs covered = new Runs();
      covered.add(0, from, to);
      counter.cover(covered);
      for (int i = 0; i < repeats; i++) {
        counter.count(marks, nobody, sums);
      }
      Arrays.setAll(
          expected,
          k ->
              expected[k]
                  + repeats
                      * IntStream.range(from, to)
                          .filter(cell -> free(marked, cell, steps[k]))
                          .count());
    }
    counter.flush();
    assertThat(IntStream.range(0, steps.length).mapToLong(sums.all::at).toArray())
        .isEqualTo(expected);
  }
}
