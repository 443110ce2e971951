package org.lanegrid.schema.run;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.lanegrid.schema.Lanes;
import org.lanegrid.schema.values.Figures;

/**
 * What a replay shows of one choice beyond its counts. None of it is guarded. All but the last two
 * are at the choice's worst horizon, on seen road.
 *
 * @param episodes the times that one road user was missed in consecutive frames
 * @param episodesOnRoute the same for the misses on the ego's route
 * @param byDistance by the distance from the ego, in metres; empty without one
 * @param bySpeed by the road user's speed, in m/s
 * @param detector in the observed grid of a perception log, without margins or knobs, by the
 *     distance from the ego
 * @param blocked the frames whose way was not clear up to the longest horizon, by cause
 */
public record Breakdown(
    long episodes,
    long episodesOnRoute,
    List<Band> byDistance,
    List<Band> bySpeed,
    List<Band> detector,
    Map<Blocker, Long> blocked) {
  /** A few minutes give no rate for an hour. */
  private static final double RATES_FROM_HOURS = 0.1;

  /**
   * The occupied base cells of the road users within a range, and the missed among them. The last
   * range has no end.
   */
  public record Band(double from, double to, long missed, long total) {
    /** Such as "10 to 20 m". */
    public String label(String unit) {
      return (Double.isInfinite(to)
              ? "over " + Figures.number(from)
              : Figures.number(from) + " to " + Figures.number(to))
          + " "
          + unit;
    }
  }

  /** The episodes per hour and per kilometre, in a line. */
  public String episodeLine(Run run) {
    double kilometres = Run.Seen.of(run.drives()).egoDistanceM() / 1000;
    double hours = run.drives().stream().mapToDouble(Run.Counted::seconds).sum() / 3600;
    LongFunction<String> rates =
        count ->
            hours < RATES_FROM_HOURS
                ? "in " + Figures.duration(hours)
                : Figures.number(count / hours)
                    + " per hour"
                    + (kilometres > 0 ? ", " + Figures.number(count / kilometres) + " per km" : "");
    return Wording.whole(episodes)
        + " ("
        + rates.apply(episodes)
        + ")"
        + (run.drives().stream().anyMatch(drive -> drive.lanes() == Lanes.INTEREST)
            ? "; on the ego's route "
                + Wording.whole(episodesOnRoute)
                + " ("
                + rates.apply(episodesOnRoute)
                + ")"
            : "");
  }

  /** The blocked frames of all causes. */
  public long blockedFrames() {
    return blocked.values().stream().mapToLong(frames -> frames).sum();
  }

  /** The causes of blocked frames that occur, the most frequent first. */
  public List<Blocker> ranked() {
    return Stream.of(Blocker.values())
        .filter(blocked::containsKey)
        .sorted(Comparator.comparingLong(cause -> -blocked.getOrDefault(cause, 0L)))
        .toList();
  }

  /** A cause's share of the blocked frames. */
  public double share(Blocker cause) {
    return blocked.getOrDefault(cause, 0L) / (double) Math.max(1, blockedFrames());
  }
}
