package org.lanegrid.lab.reproduce;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lanegrid.report.chart.Axis;
import org.lanegrid.report.chart.Chart;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.run.Wording;
import org.lanegrid.schema.values.Figures;

/** Fig. 13 of Sanchez et al. */
final class Roundabout extends Experiment {
  private static final String SITE = "DR_DEU_Roundabout_OF";
  private static final List<String> PREDICTORS = List.of("CD", "CV", "CA");
  private static final List<Double> STEPS_M = List.of(0.2, 0.5, 1.0, 2.0, 5.0);
  private static final Axis HORIZON = Axis.linear("Horizon", "s");
  private static final Axis RISK = Axis.logarithmic("False negative rate", "%");
  private static final int TWO_SECONDS = 20;

  Roundabout() {
    super(
        "roundabout",
        PublicData.INTERACTION,
        "Real traffic at a roundabout (Fig. 13)",
        "How do the step and the predictor change the miss rate on real drivers?");
  }

  @Override
  void run(Notebook page, Sources sources) {
    Counting counting =
        new Counting(
                Synthetic.settings(
                    PREDICTORS.stream().map(Variant::of).toList(), STEPS_M, 2, List.of(0.0), false),
                1)
            .add(sources.site(SITE));
    Chart bySteps = new Chart("CD, by step", HORIZON, RISK).level("target", 0.003);
    for (int k = 0; k < STEPS_M.size(); k++) {
      bySteps.line("step " + Wording.metres(STEPS_M.get(k)), k, counting.fnrByHorizon(0, k));
    }
    Chart byPredictor = new Chart("Step 0.2 m, by predictor", HORIZON, RISK).level("target", 0.003);
    for (int v = 0; v < PREDICTORS.size(); v++) {
      byPredictor.line(PREDICTORS.get(v), v, counting.fnrByHorizon(v, 0));
    }
    int coarsest = STEPS_M.size() - 1;
    page.text(
            "All road users at `"
                + SITE
                + "` ("
                + Figures.count(counting.frames(), "frame")
                + "), in the overhead view, without barriers or noise, at a limit of 50 km/h."
                + " Sanchez et al. have three passes of one test vehicle at another roundabout, and"
                + " their text gives no rates, so only their findings can be compared.")
        .chart("steps", bySteps)
        .chart("predictors", byPredictor)
        .text("The false negative rate at 2 s:")
        .table(
            Stream.concat(Stream.of("Step"), PREDICTORS.stream()).toList(),
            IntStream.range(0, STEPS_M.size())
                .mapToObj(
                    k ->
                        Stream.concat(
                                Stream.of(Wording.metres(STEPS_M.get(k))),
                                IntStream.range(0, PREDICTORS.size())
                                    .mapToObj(v -> rate(counting, v, k)))
                            .toList())
                .toList())
        .section("Beside Sanchez et al.")
        .table(
            List.of("Sanchez et al. find", "Here, at 2 s"),
            List.of(
                List.of(
                    "With CD, longer cells miss less.",
                    "From "
                        + rate(counting, 0, 0)
                        + " at 0.2 m to "
                        + rate(counting, 0, coarsest)
                        + " at 5 m."),
                List.of(
                    "CV misses far less than CD at 0.2 m.",
                    rate(counting, 1, 0) + " against " + rate(counting, 0, 0) + "."),
                List.of(
                    "A long enough step meets any target at any horizon.",
                    "At 5 m, its longest step, CD misses "
                        + rate(counting, 0, coarsest)
                        + " and CV "
                        + rate(counting, 1, coarsest)
                        + "; the target is 0.3 %.")))
        .text(
            "The last finding holds only in the limit of one cell a lane, if at all. Longer cells"
                + " absorb errors along a lane, but not a vehicle that reaches into a lane that it"
                + " was not predicted on. The report of `lanegrid run` on this site gives each"
                + " cause's share.")
        .text(Sources.INTERACTION_CREDIT);
  }

  private static String rate(Counting counting, int variant, int step) {
    return Figures.percent(counting.counts(variant, 0, TWO_SECONDS, step).fnr());
  }
}
