package org.lanegrid.schema;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a config rests on.
 *
 * @param level how the bound was found
 * @param confidence the confidence asked for, before it was split over the candidates
 * @param estimate the risk at the worst horizon: the share of occupied cells that were called free,
 *     on seen road unless the rule is {@code pooled}
 * @param bound the highest upper bound on that rate over the horizons
 * @param availability the share of truly free road that is reported free, at the longest horizon
 * @param blocks the blocks of 20 s with traffic that the bound rests on
 * @param hours the time scored
 * @param view {@code overhead}, {@code recorded} or {@code lidar}; joined by {@code +} if the
 *     drives differ
 * @param lanes the lanes that were scored: {@code all} or {@code interest}, joined likewise
 * @param noiseM the standard deviation of the position noise that was added
 * @param classes the classes of road user whose misses were counted
 * @param domains how each domain fares alone with this config
 * @param missing the drives that could not be read and were left out
 * @param rule {@code guarded}, {@code every-domain}, or {@code pooled} for the rule of Sanchez et
 *     al., which has no slices and counts unseen road users as caught
 * @param slices the parts of the traffic that had to meet the target by themselves
 * @param clearWay the share of frames in which the way that the ego took was clear up to the
 *     longest horizon; null without an ego
 * @param coverage what the verdict covers and what it does not; null in a config of format 1
 */
public record Evidence(
    EvidenceLevel level,
    double confidence,
    double estimate,
    double bound,
    double availability,
    long blocks,
    double hours,
    String view,
    String lanes,
    double noiseM,
    List<RoadUserClass> classes,
    List<Domain> domains,
    List<String> missing,
    String rule,
    List<Slice> slices,
    @Nullable Double clearWay,
    @Nullable Coverage coverage) {
  /**
   * One domain, judged alone.
   *
   * @param name its label
   * @param passes whether its own bound is within the target
   * @param estimate its false negative rate at its worst horizon
   * @param bound the upper bound on that
   */
  public record Domain(String name, boolean passes, double estimate, double bound) {}

  /**
   * A part of the traffic, judged alone.
   *
   * @param name such as {@code moving} or {@code pedestrian}; within one view or domain, such as
   *     {@code view=recorded/moving}
   * @param guardedBy {@code bound} or {@code estimate}: the figure that had to be within the target
   * @param estimate its risk at its worst horizon; null if it did not occur on seen road
   * @param bound the highest upper bound on that over the horizons
   * @param boundWithinTarget whether the bound alone shows the target to be met for it; never at
   *     level {@code estimate}
   */
  public record Slice(
      String name,
      String guardedBy,
      @Nullable Double estimate,
      double bound,
      boolean boundWithinTarget) {}

  /**
   * What the drives held, and what must be read with the verdict.
   *
   * @param classesSeen the classes that occurred on seen road, whichever were asked for
   * @param topSpeedMps the speed of the fastest road user there
   * @param hoursInMotion the time in which one of them moved
   * @param recordings how many independent recordings the drives make up
   * @param assumptions what the figure assumes and leaves out, in sentences
   * @param warnings every warning that may bear on the figure
   */
  public record Coverage(
      List<RoadUserClass> classesSeen,
      double topSpeedMps,
      double hoursInMotion,
      int recordings,
      List<String> assumptions,
      List<Issue> warnings) {
    /** Copies the lists. */
    public Coverage {
      classesSeen = List.copyOf(classesSeen);
      assumptions = List.copyOf(assumptions);
      warnings = List.copyOf(warnings);
    }
  }

  /** Copies the lists. A config of format 1 has neither rule nor slices, and was pooled. */
  public Evidence {
    Objects.requireNonNull(level);
    Objects.requireNonNull(view);
    Objects.requireNonNull(lanes);
    classes = List.copyOf(classes);
    domains = List.copyOf(domains);
    missing = List.copyOf(missing);
    rule = Objects.requireNonNullElse(rule, "pooled");
    slices = slices == null ? List.of() : List.copyOf(slices);
  }

  /** Evidence by the pooled rule, as format 1 holds it. */
  public Evidence(
      EvidenceLevel level,
      double confidence,
      double estimate,
      double bound,
      double availability,
      long blocks,
      double hours,
      String view,
      String lanes,
      double noiseM,
      List<RoadUserClass> classes,
      List<Domain> domains,
      List<String> missing) {
    this(
        level,
        confidence,
        estimate,
        bound,
        availability,
        blocks,
        hours,
        view,
        lanes,
        noiseM,
        classes,
        domains,
        missing,
        "pooled",
        List.of(),
        null,
        null);
  }
}
