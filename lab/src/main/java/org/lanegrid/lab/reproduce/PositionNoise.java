package org.lanegrid.lab.reproduce;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lanegrid.report.chart.Axis;
import org.lanegrid.report.chart.Chart;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.Lanes;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.View;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.run.Wording;
import org.lanegrid.schema.values.Figures;

/** Fig. 9 of Sanchez et al. */
final class PositionNoise extends Experiment {
  static final List<Double> NOISE_M = List.of(0.0, 0.1, 0.2, 0.3, 0.4, 0.5);
  static final double RISK = 0.003;
  private static final List<String> PAPER = List.of("0.2 m", "under 1 m", "–", "–", "–", "3.0 m");
  private static final List<Double> STEPS_M =
      List.of(0.1, 0.2, 0.3, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 7.0, 10.0, 14.0, 20.0);
  private static final int DRIVES = 16;

  PositionNoise() {
    super(
        "position-noise",
        null,
        "Step against position noise (Fig. 9)",
        "How long must cells be for the observed grid to miss at most 0.3 % of occupied road,"
            + " when detections are misplaced?");
  }

  static Counting count(View view) {
    List<Lanelet> road = List.of(Synthetic.lanelet(1, 0, 0, 2200, 0));
    Settings settings =
        Settings.builder()
            .variants(List.of(Variant.of("CV")))
            .stepsM(STEPS_M)
            .horizonS(0)
            .noiseM(NOISE_M)
            .view(view)
            .lanes(Lanes.ALL)
            .speedLimitKmh(50.0)
            .neutralization(false)
            .build();
    return new Counting(settings, 1)
        .add(
            IntStream.range(0, DRIVES)
                .mapToObj(
                    i -> {
                      double speedMps = 7 + Math.sqrt(i + 0.5);
                      double seconds = 2100 / speedMps;
                      return new Drive(
                          "following",
                          Drive.DEFAULT_DOMAIN,
                          RoadMap.of(road),
                          "ego",
                          List.of(
                              Synthetic.car("ego", seconds, t -> 10 + speedMps * t, t -> 0),
                              Synthetic.car("lead", seconds, t -> 40 + speedMps * t, t -> 0)),
                          List.of(),
                          null);
                    }));
  }

  /** The step at which the closed form meets the risk. */
  static double closedFormM(double noiseM) {
    return (noiseM * noiseM + 0.08 * noiseM + 0.0017) / (2 * RISK * (Synthetic.LENGTH_M + 0.1));
  }

  @Override
  void run(Notebook page, Sources sources) {
    Counting overhead = count(View.OVERHEAD);
    Counting lidar = count(View.LIDAR);
    page.text(
            "The ego vehicle follows a car of 4.5 m by 1.8 m along 2.1 km of straight lane, "
                + DRIVES
                + " times at 7.7 to 10.9 m/s ("
                + Figures.count(overhead.frames(), "frame")
                + "). In each frame the car's box is moved by Gaussian noise. The overhead view"
                + " takes all other ground as free; in the lidar view the road behind the car is"
                + " unknown.")
        .chart("overhead", chart("Overhead view", overhead))
        .chart("lidar", chart("Lidar view", lidar))
        .section("Beside Sanchez et al.")
        .text(
            "The step at which log FNR, interpolated between steps, meets 0.3 %. The closed form is"
                + " FNR ≈ (σ² + 0.08 σ + 0.0017) / (2 · step · (length + 0.1)), for the overhead"
                + " view and noise σ well under the step.")
        .table(
            List.of("Noise", "Sanchez et al.", "Overhead", "Closed form", "Lidar"),
            IntStream.range(0, NOISE_M.size())
                .mapToObj(
                    n ->
                        List.of(
                            Wording.metres(NOISE_M.get(n)),
                            PAPER.get(n),
                            step(overhead, n),
                            n == 0 ? "–" : Wording.metres(closedFormM(NOISE_M.get(n))),
                            step(lidar, n)))
                .toList())
        .text(
            "The shape agrees: the rate falls with the step and rises with the noise. The figures"
                + " do not. For 0.5 m of noise Sanchez et al. report 3.0 m, where plain boxes need "
                + step(overhead, NOISE_M.size() - 1)
                + ".")
        .text(
            "Occlusion accounts for part of the gap. A cell that touches the car's shadow is"
                + " unknown rather than free, so misses at its far end drop out of the rate, and "
                + step(lidar, NOISE_M.size() - 1)
                + " is enough. They also had lidar outlines instead of boxes, and a truck as"
                + " well as a car; the rate falls with a vehicle's length. Without its recording we"
                + " cannot tell how much each adds. Its 0.2 m without noise comes from the errors"
                + " of real perception, which this scene lacks.");
  }

  private static String step(Counting counting, int noise) {
    Double stepM = counting.interpolatedStepM(0, noise, RISK);
    return stepM == null
        ? "over " + Wording.metres(Collections.max(STEPS_M))
        : Wording.metres(stepM);
  }

  private static Chart chart(String title, Counting counting) {
    Chart chart =
        new Chart(
                title, Axis.logarithmic("Step", "m"), Axis.logarithmic("False negative rate", "%"))
            .level("target", RISK);
    for (int n = 1; n < NOISE_M.size(); n++) {
      chart.line("noise " + Wording.metres(NOISE_M.get(n)), n - 1, counting.fnrByStep(0, n, 0));
      chart.mark(
          "interpolated step",
          Objects.requireNonNullElse(counting.interpolatedStepM(0, n, RISK), Double.NaN),
          RISK);
    }
    return chart;
  }
}
