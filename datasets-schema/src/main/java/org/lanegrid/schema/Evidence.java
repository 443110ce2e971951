package org.lanegrid.schema;

import java.util.List;
import java.util.Objects;

/**
 * What a config rests on.
 *
 * @param level how the bound was found
 * @param confidence the confidence asked for, before it was split over the candidates
 * @param estimate the false negative rate at the worst horizon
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
    List<String> missing) {
  /**
   * One domain, judged alone.
   *
   * @param name its label
   * @param passes whether its own bound is within the target
   * @param estimate its false negative rate at its worst horizon
   * @param bound the upper bound on that
   */
  public record Domain(String name, boolean passes, double estimate, double bound) {}

  /** Copies the lists. */
  public Evidence {
    Objects.requireNonNull(level);
    Objects.requireNonNull(view);
    Objects.requireNonNull(lanes);
    classes = List.copyOf(classes);
    domains = List.copyOf(domains);
    missing = List.copyOf(missing);
  }
}
