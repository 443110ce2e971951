package org.lanegrid.lab.reproduce;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lanegrid.evaluation.count.NtiTally;
import org.lanegrid.report.chart.Axis;
import org.lanegrid.report.chart.Chart;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.run.Wording;
import org.lanegrid.schema.values.Figures;

/** Fig. 19 of Sanchez et al. */
final class NeutralizedTime extends Experiment {
  private static final List<String> PREDICTORS = List.of("CD", "CV", "CA");
  private static final List<String> PAPER =
      List.of("2 m", "the longest NTI that does not mislead", "the most cautious");
  private static final Settings SETTINGS =
      Synthetic.settings(
          PREDICTORS.stream().map(Variant::of).toList(),
          IntStream.rangeClosed(1, 50).mapToObj(k -> k / 10.0).toList(),
          2,
          List.of(0.0),
          true);
  private static final double SPEED_MPS = 5;
  private static final int CROSSINGS = 100;
  private static final Axis STEP = Axis.linear("Step", "m");

  NeutralizedTime() {
    super(
        "nti",
        null,
        "Neutralized time against step (Fig. 19)",
        "From which step on does a predictor stop overestimating how long a crossing car blocks"
            + " a lane?");
  }

  /** A car whose front starts this far into the lane that it crosses. */
  private static Drive drive(double crossingM, double insideM) {
    double startM = crossingM - 1.75 + insideM - Synthetic.LENGTH_M / 2;
    return Synthetic.drive(
        List.of(
            Synthetic.lanelet(1, 0, 0, 100, 0),
            Synthetic.lanelet(2, crossingM, -20, crossingM, 20)),
        Synthetic.car("car", 4, t -> startM + SPEED_MPS * t, t -> 0));
  }

  static Counting oneEvent() {
    return new Counting(SETTINGS, Integer.MAX_VALUE, 0).add(Stream.of(drive(40.02, 2.6)));
  }

  @Override
  void run(Notebook page, Sources sources) {
    Counting one = oneEvent();
    Counting all =
        new Counting(SETTINGS, 1, 0)
            .add(IntStream.range(0, CROSSINGS).mapToObj(i -> drive(40.02 + 0.1 * i, 0.005 * i)));
    Chart overestimates =
        new Chart("Overestimates, all events", STEP, Axis.linear("Share of events", "%"));
    for (int v = 0; v < PREDICTORS.size(); v++) {
      int variant = v;
      overestimates.line(
          PREDICTORS.get(v),
          v,
          all.byStep(k -> all.perEvent(variant, nti -> nti.overestimates(k))));
    }
    page.text(
            "A car of 4.5 m crosses a lane of 3.5 m at a steady 5 m/s. The neutralized time"
                + " interval (NTI) is how long it is sure to cover a whole cell of the crossing."
                + " Sanchez et al. measured one event at a real roundabout; this one is made up, so"
                + " only the pattern can agree.")
        .section("One event")
        .text(
            "The car's front is 2.6 m into the lane. The curves jump because it matters where the"
                + " cuts fall.")
        .chart("one", predicted("One event", one))
        .section("All events")
        .text(
            "Every frame of "
                + CROSSINGS
                + " passes, with the crossing moved by 0.1 m each time: "
                + Figures.count(all.sum(0, NtiTally::events), "event")
                + ".")
        .chart("mean", predicted("Mean of all events", all))
        .chart("overestimates", overestimates)
        .section("Beside Sanchez et al.")
        .table(
            List.of(
                "Predictor",
                "Sanchez et al.",
                "One event: no overestimate from",
                "All events: none from",
                "Mean NTI at 0.1 m (true: " + Wording.seconds(trueS(all)) + ")"),
            IntStream.range(0, PREDICTORS.size())
                .mapToObj(
                    v ->
                        List.of(
                            PREDICTORS.get(v),
                            v == 0 ? "misleads below " + PAPER.get(v) : PAPER.get(v),
                            safeFrom(one, v),
                            safeFrom(all, v),
                            Wording.seconds(predictedS(all, v, 0))))
                .toList())
        .text(
            "The order of the predictors is that of Sanchez et al., and the predicted NTI falls"
                + " with the step. The step that one event asks of CD depends on the car's speed"
                + " and on where the cuts fall, so it does not carry over to other events, and"
                + " being near the 2 m of Sanchez et al. is chance. That is why lanegrid bounds the"
                + " share of overestimates over all events before it allows barriers.");
  }

  private static Chart predicted(String title, Counting counting) {
    Chart chart =
        new Chart(title, STEP, Axis.linear("Predicted NTI", "s")).level("true", trueS(counting));
    for (int v = 0; v < PREDICTORS.size(); v++) {
      int variant = v;
      chart.line(PREDICTORS.get(v), v, counting.byStep(k -> predictedS(counting, variant, k)));
    }
    return chart;
  }

  static double trueS(Counting counting) {
    return counting.perEvent(0, nti -> tenths(nti.actual())) / 10;
  }

  static double predictedS(Counting counting, int variant, int step) {
    return counting.perEvent(variant, nti -> tenths(nti.predicted(step))) / 10;
  }

  private static long tenths(long[] eventsByNti) {
    return IntStream.range(0, eventsByNti.length).mapToLong(t -> t * eventsByNti[t]).sum();
  }

  private static String safeFrom(Counting counting, int variant) {
    int steps = SETTINGS.stepsM().size();
    int first =
        1
            + IntStream.range(0, steps)
                .filter(k -> counting.sum(variant, nti -> nti.overestimates(k)) > 0)
                .max()
                .orElse(-1);
    return first == steps ? "no step tried" : Wording.metres(SETTINGS.stepsM().get(first));
  }
}
