package org.lanegrid.lab.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lanegrid.evaluation.replay.Moment;
import org.lanegrid.evaluation.replay.Replay;
import org.lanegrid.ingest.dataset.DriveFiles;
import org.lanegrid.lgm.grid.FrameHistory;
import org.lanegrid.lgm.grid.GridBuilder;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.report.chart.Axis;
import org.lanegrid.report.chart.Chart;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.run.Counts;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.run.Wording;
import org.lanegrid.schema.values.Figures;

/** Figs. 11 and 12 of Sanchez et al. */
final class ConstantSpeed extends Experiment {
  static final List<Double> STEPS_M = List.of(0.1, 1.0, 2.0, 5.0, 10.0);
  private static final Settings SETTINGS =
      Synthetic.settings(List.of(Variant.of("CD")), STEPS_M, 4, List.of(0.0), false);
  private static final List<Lanelet> ROAD = List.of(Synthetic.lanelet(1, 0, 0, 200, 0));
  private static final double SPEED_MPS = 10;
  private static final double START_M = 50.003;
  private static final int STARTS = 1000;
  private static final int FIRST_FRAME_ONLY = Integer.MAX_VALUE;
  private static final int TWO_SECONDS = 20;
  private static final Axis HORIZON = Axis.linear("Horizon", "s");

  ConstantSpeed() {
    super(
        "constant-speed",
        null,
        "A wrong predictor on a steady car (Figs. 11, 12)",
        "Can longer cells make up for a predictor that expects braking, when the car keeps its"
            + " speed?");
  }

  private static Drive drive(int start, double speedMps) {
    return Synthetic.drive(
        ROAD,
        Synthetic.car(
            "car", SETTINGS.horizonS(), t -> START_M + start / 100.0 + speedMps * t, t -> 0));
  }

  static Counting count(int starts, double speedMps) {
    return new Counting(SETTINGS, FIRST_FRAME_ONLY)
        .add(IntStream.range(0, starts).mapToObj(start -> drive(start, speedMps)));
  }

  /**
   * The mean rate at 2 s: the front is 3 m short, and the cell ends evenly anywhere up to a step
   * beyond it.
   */
  static double closedForm(double stepM) {
    double slackM = stepM - 0.1;
    return (stepM <= 3 ? 3 - slackM / 2 : 3 * 3.1 / (2 * stepM)) / (Synthetic.LENGTH_M + 0.1);
  }

  @Override
  void run(Notebook page, Sources sources) {
    Counting once = count(1, SPEED_MPS);
    Counting many = count(STARTS, SPEED_MPS);
    int fiveMetres = STEPS_M.indexOf(5.0);
    page.text(
            "A car of 4.5 m keeps 10 m/s on a straight lane. CD expects it to brake at 1.5 to 3.5"
                + " m/s², so the predicted front falls behind by 0.75 h² metres at horizon h."
                + " Sanchez et al. do not state their car's speed, length or start.")
        .section("One start time")
        .text(
            "Joining cells moves the reachable front on to the next cut. Where a line is below 0,"
                + " the car's front is in cells reported free.")
        .chart("front", front())
        .chart("once", rates("One start time", once))
        .section("1,000 start times")
        .text("The starts are 1 cm apart, so that the car meets the cuts of every step evenly.")
        .chart("mean", rates("Mean of 1,000 start times", many))
        .section("Beside Sanchez et al.")
        .table(
            List.of(
                "Step",
                "Sanchez et al.: car contained for 2 s",
                "Ours: contained for",
                "Start times contained for 2 s",
                "Mean FNR at 2 s",
                "Closed form"),
            IntStream.range(0, STEPS_M.size())
                .mapToObj(
                    k ->
                        List.of(
                            Wording.metres(STEPS_M.get(k)),
                            k < fiveMetres ? "no" : k == fiveMetres ? "yes" : "–",
                            Wording.seconds(contained(once, k)[0] / 10.0),
                            Figures.percent(share(many, k)),
                            Figures.percent(many.counts(0, 0, TWO_SECONDS, k).fnr()),
                            Figures.percent(closedForm(STEPS_M.get(k)))))
                .toList())
        .text(
            "As in Sanchez et al., a single run has kinks where the front crosses a cut, the mean"
                + " is smooth, and it falls with the step at every horizon. Beyond 3 m the mean"
                + " rate falls only as 1 / step, so no practical step makes up for this predictor"
                + " at a target of 0.3 %.")
        .text(
            "We differ on the 5 m cells that contain their car for 2 s. Cells are missed"
                + " whenever a cut lies between the predicted and the true front, and at 10 m/s the"
                + " front passes such a cut twice a second. It takes a slow car and a lucky start:")
        .table(
            List.of("Speed", "Start times contained for 2 s by 5 m cells"),
            DoubleStream.of(2, 3, 5)
                .mapToObj(
                    speed ->
                        List.of(
                            Figures.number(speed) + " m/s",
                            Figures.percent(share(count(STARTS, speed), fiveMetres))))
                .toList());
  }

  private static double share(Counting counting, int step) {
    return Arrays.stream(contained(counting, step))
            .filter(horizon -> horizon >= TWO_SECONDS)
            .count()
        / (double) STARTS;
  }

  /** For each start, the last horizon up to which nothing is missed. */
  private static long[] contained(Counting counting, int step) {
    List<List<Counts>> byHorizon =
        IntStream.rangeClosed(1, SETTINGS.horizons())
            .mapToObj(h -> counting.byBlock(0, 0, h, step))
            .toList();
    return IntStream.range(0, byHorizon.get(0).size())
        .mapToLong(
            start -> byHorizon.stream().takeWhile(counts -> counts.get(start).fn() == 0).count())
        .toArray();
  }

  private static Chart rates(String title, Counting counting) {
    Chart chart = new Chart(title, HORIZON, Axis.linear("False negative rate", "%"));
    for (int k = 0; k < STEPS_M.size(); k++) {
      chart.line("step " + Wording.metres(STEPS_M.get(k)), k, counting.fnrByHorizon(0, k));
    }
    return chart;
  }

  private static Chart front() {
    Drive drive = drive(0, SPEED_MPS);
    LaneMap map = LaneMap.of(drive.map());
    Moment moment =
        Objects.requireNonNull(
            new Replay(map, DriveFiles.describe(drive, Map.of(), List.of()), drive, SETTINGS)
                .at(0));
    Chart chart =
        new Chart("Reachable front less true front", HORIZON, Axis.linear("Distance", "m"))
            .level("true front", 0);
    for (int k = 0; k < STEPS_M.size(); k++) {
      int[] steps = new int[SETTINGS.horizons() + 1];
      Arrays.fill(steps, SETTINGS.steps()[k]);
      GridBuilder painter =
          new GridBuilder(
              map,
              SETTINGS.variants().get(0),
              steps,
              false,
              SETTINGS.speedLimitKmh(),
              SETTINGS.interestDistanceM());
      List<Runs> free =
          painter.paint(moment.observe(painter.observer(), 0), new FrameHistory(0)).free();
      chart.line(
          "step " + Wording.metres(STEPS_M.get(k)),
          k,
          IntStream.range(0, steps.length)
              .mapToObj(
                  h ->
                      new Chart.Point(
                          h / 10.0,
                          map.lane(0).cutM(free.get(h).from(free.get(h).size() - 1))
                              - (START_M + Synthetic.LENGTH_M / 2 + SPEED_MPS * h / 10)))
              .toList());
    }
    return chart;
  }
}
