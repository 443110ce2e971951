package org.lanegrid.report.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lanegrid.report.run.Explanation;
import org.lanegrid.schema.EvidenceLevel;
import org.lanegrid.schema.Knobs;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.Verdict;
import org.lanegrid.schema.drive.DatasetIndex;
import org.lanegrid.schema.drive.DriveInfo;
import org.lanegrid.schema.run.Breakdown;
import org.lanegrid.schema.run.Calibration;
import org.lanegrid.schema.run.Choice;
import org.lanegrid.schema.run.Outcome;
import org.lanegrid.schema.run.Reason;
import org.lanegrid.schema.run.Run;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Target;
import org.lanegrid.schema.run.Wording;
import org.lanegrid.schema.values.Figures;

/** The few lines that end a run: what was found, and what to do next. */
public final class Summary {
  /** Where a run's folder, config and report are, as the user would write it. */
  public record Locations(String folder, String config, String report) {}

  private static final int DOMAINS_SHOWN = 12;
  private static final int SLICES_SHOWN = 6;

  private final Lines lines = new Lines();
  private final Run run;
  private final Calibration calibration;
  private final Target target;

  private Summary(Run run, Calibration calibration, @Nullable Explanation why, Locations files) {
    this.run = run;
    this.calibration = calibration;
    target = calibration.target();
    line("Verdict", calibration.verdict() + " (" + aim(run.settings(), target) + ")");
    line(calibration.verdict() == Verdict.MET ? "Step" : "Closest", describe(calibration.shown()));
    addFigures(lines, run.settings(), target, calibration.shown());
    barriers();
    addBreakdown(lines, run, why);
    if (calibration.verdict() != Verdict.MET) {
      if (why != null && why.total() > 0) {
        line("Main causes", why.mainCauses());
      }
      advice();
    }
    addEvidence(lines, run, target, calibration.blocks());
    others();
    line("Config", calibration.verdict() == Verdict.MET ? files.config : "none written");
    line(
        "Report",
        why == null ? "none yet; run 'lanegrid report " + files.folder + "'" : files.report);
    line("Results", files.folder);
  }

  /** The lines on a verdict. Without an explanation, no report was written. */
  public static String ofVerdict(
      Run run, Calibration calibration, @Nullable Explanation why, Locations files) {
    return new Summary(run, calibration, why, files).lines.toString();
  }

  /** The line on a dataset that had {@code before} drives. */
  public static String ofDataset(String folder, DatasetIndex index, int before) {
    List<DriveInfo> drives = index.drives();
    return String.format(
        Locale.ROOT,
        "%s holds %s (%d before), %s, %s%s%n",
        folder,
        Figures.count(drives.size(), "drive"),
        before,
        Figures.duration(
            drives.stream().mapToDouble(drive -> drive.truth().seconds()).sum() / 3600),
        Figures.count(drives.stream().mapToLong(DriveInfo::rows).sum(), "row"),
        index.missing().isEmpty()
            ? ""
            : "; missing: " + Figures.count(index.missing().size(), "unreadable drive"));
  }

  /** The line on an evaluation. */
  public static String ofCounts(String folder, Run run) {
    return String.format(
        Locale.ROOT,
        "Counted %s in %s. Next: lanegrid calibrate %s%n",
        Figures.duration(run.hours(null)),
        Figures.count(run.drives().size(), "drive"),
        folder);
  }

  private void line(String label, String value) {
    lines.add(label, value);
  }

  static String aim(Settings settings, Target target) {
    return "target "
        + Figures.percent(target.risk())
        + " up to "
        + Wording.seconds(settings.horizonS())
        + "; evidence: "
        + Wording.level(target);
  }

  static String moreData(double hours) {
    return "about "
        + Figures.duration(hours)
        + " more of such traffic, if the risk stays as measured";
  }

  static void addFigures(Lines lines, Settings settings, Target target, Choice choice) {
    Double risk = choice.risk();
    if (!choice.knobs().equals(Knobs.NONE)) {
      lines.add("Knobs", Wording.knobs(choice.knobs()));
    }
    lines.add(
        "Risk",
        risk == null
            ? "unknown: nothing was scored"
            : Figures.percent(risk)
                + " of "
                + Wording.scoredCells(target)
                + " missed at the worst horizon ("
                + Figures.number(choice.worstHorizonS())
                + " s)"
                + (target.evidence() == EvidenceLevel.ESTIMATE
                    ? ""
                    : "; upper bound " + Figures.bound(choice.fnrUpper())));
    if (!choice.slices().isEmpty()) {
      lines.add(
          "Slices",
          Wording.some(
                  choice.slices().stream()
                      .sorted(
                          Comparator.comparingDouble(
                              slice -> -Objects.requireNonNullElse(slice.estimate(), 1.0)))
                      .map(slice -> slice.name() + " " + Figures.percent(slice.estimate()))
                      .toList(),
                  SLICES_SHOWN)
              + (Objects.equals(risk, choice.fnr())
                  ? ""
                  : "; FNR with unseen road " + Figures.percent(choice.fnr())));
    }
    if (choice.clearWay() != null) {
      lines.add(
          "Clear way",
          Figures.percent(choice.clearWay())
              + " of frames up to "
              + Figures.number(settings.horizonS())
              + " s");
    }
    lines.add(
        "Availability",
        Figures.percent(choice.availability())
            + " of free road at "
            + Figures.number(settings.horizonS())
            + " s");
  }

  static void addBreakdown(Lines lines, Run run, @Nullable Explanation why) {
    Breakdown breakdown = why == null ? null : why.breakdown();
    if (breakdown != null) {
      lines.add("Miss episodes", breakdown.episodeLine(run));
      if (breakdown.blockedFrames() > 0) {
        lines.add(
            "Blocked by",
            breakdown.ranked().stream()
                .limit(3)
                .map(cause -> cause.label() + " (" + Figures.percent(breakdown.share(cause)) + ")")
                .collect(Collectors.joining(", ")));
      }
    }
  }

  private String describe(Choice choice) {
    return Wording.choice(choice, run.settings().strips());
  }

  private void barriers() {
    for (Outcome.Candidate candidate : calibration.candidates()) {
      Double gain = candidate.barrierGain();
      if (gain != null
          && candidate.predictor().equals(calibration.shown().predictor())
          && calibration.verdict() == Verdict.MET) {
        Double stepM = candidate.stepM();
        line(
            "Barriers",
            stepM == null
                ? "not shown to be safe at any step"
                : (calibration.shown().neutralization() ? "add " : "not used; they would add ")
                    + Figures.number(100 * gain)
                    + " points of availability at "
                    + Figures.number(stepM)
                    + " m, the finest step at which they pass");
      }
    }
  }

  private void advice() {
    Reason reason = calibration.reason();
    if (reason != null) {
      line("Decided by", reason.finding());
    }
    Double moreHours = calibration.moreHours();
    if (reason == null
        || reason.kind() == Reason.Kind.BOUND_OVER_TARGET
        || reason.kind() == Reason.Kind.OVER_TARGET) {
      if (calibration.verdict() == Verdict.INSUFFICIENT_DATA) {
        line(
            "More data",
            moreHours == null
                ? "the measured risk is too close to the target to say how much"
                : moreData(moreHours));
      }
      Double lowest = calibration.lowestRisk();
      Double horizonS = calibration.longestHorizonS();
      line(
          "Within reach",
          (lowest == null || lowest > 0.5
                  ? "no useful target on this evidence"
                  : "a target of " + Figures.bound(lowest) + " would be met")
              + (horizonS == null
                  ? "; no shorter horizon would meet the present target"
                  : "; the present target is met up to " + Figures.number(horizonS) + " s"));
    }
    Double risk = calibration.shown().risk();
    // Where few cells are missed, only more data helps, and a search would spend some.
    boolean tuningMayHelp =
        !target.tune()
            && reason != null
            && reason.kind() == Reason.Kind.BOUND_OVER_TARGET
            && risk != null
            && risk > target.risk() / 2;
    if (reason != null) {
      line(
          "Next",
          reason.remedy()
              + (tuningMayHelp ? ", or try --tune, which searches margins as well as steps" : ""));
    }
  }

  static void addEvidence(Lines lines, Run run, Target target, long blocks) {
    Settings settings = run.settings();
    double noiseM = Collections.max(settings.noiseM());
    String noise = noiseM > 0 ? ", noise " + Figures.number(noiseM) + " m" : "";
    String classes =
        settings.classes().size() < RoadUserClass.values().length
            ? ", only " + settings.classes().toString().toLowerCase(Locale.ROOT)
            : "";
    lines.add(
        "Evidence",
        Figures.duration(run.hours(null))
            + " in "
            + Figures.count(run.drives().size(), "drive")
            + ", "
            + Figures.count(blocks, target.splitsBlocks() ? "test block" : "block")
            + ", "
            + run.views()
            + " view"
            + (run.views().contains("overhead") ? " (assumes perfect detection)" : "")
            + noise
            + classes);
    if (run.hasSlices()) {
      Run.Seen seen = Run.Seen.of(run.drives());
      lines.add(
          "Covers",
          Wording.classes(seen.classes())
              + " up to "
              + Figures.number(3.6 * seen.topSpeedMps())
              + " km/h; "
              + Figures.duration(seen.secondsInMotion() / 3600)
              + " in motion, in "
              + Figures.count(Run.recordings(run.drives()), "recording"));
    }
    long skipped = run.drives().stream().mapToLong(Run.Counted::skippedFrames).sum();
    if (skipped > 0) {
      lines.add("Not scored", Figures.count(skipped, "frame") + " without ground truth or ego");
    }
    if (!run.missing().isEmpty()) {
      lines.add(
          "Missing",
          Figures.count(run.missing().size(), "unreadable drive")
              + ": "
              + run.missing().stream()
                  .limit(5)
                  .map(DatasetIndex.Missing::drive)
                  .collect(Collectors.joining(", "))
              + (run.missing().size() > 5 ? ", ..." : ""));
    }
  }

  private void others() {
    List<Outcome> domains = calibration.domains();
    for (int i = 0; i < Math.min(domains.size(), DOMAINS_SHOWN) && domains.size() > 1; i++) {
      other(i == 0 ? "Domains alone" : "", domains.get(i).name(), domains.get(i));
    }
    if (domains.size() > DOMAINS_SHOWN) {
      line("", "and " + (domains.size() - DOMAINS_SHOWN) + " more in calibration.json");
    }
    calibration
        .noiseLevels()
        .forEach(level -> other("Less noise", Figures.number(level.noiseM()) + " m", level));
  }

  private void other(String label, String name, Outcome outcome) {
    Choice selected = outcome.selected();
    line(
        label,
        name + ": " + outcome.verdict() + (selected == null ? "" : " at " + describe(selected)));
  }
}
