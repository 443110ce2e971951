package org.lanegrid.ingest.internal.tracks;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lanegrid.ingest.io.IssueCounter;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.Span;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;

/**
 * Finds times that lie far from all others in a file. One wrong stamp would otherwise stretch a
 * drive over days of empty road.
 */
public final class StrayTimes {
  private static final double MINUTE_US = 60e6;

  /** A shorter pause is part of a drive. */
  private static final double PAUSE_MINUTES = 60;

  /** Pauses cost as much to evaluate as traffic does, so their sum has a limit. */
  private static final double MOST_PAUSED_MINUTES = 24 * 60;

  /** Times without an empty minute between them. */
  private static final class Burst {
    private double fromUs = Double.POSITIVE_INFINITY;
    private double toUs = Double.NEGATIVE_INFINITY;
    private long count;

    void add(double from, double to, long more) {
      fromUs = Math.min(fromUs, from);
      toUs = Math.max(toUs, to);
      count += more;
    }
  }

  private final NavigableMap<Double, Burst> strays = new TreeMap<>();
  private final List<Burst> kept = new ArrayList<>();

  /** Judges the times of one file, in microseconds and in any order. */
  public StrayTimes(DoubleStream timesUs) {
    Map<Long, Burst> minutes = new HashMap<>();
    timesUs.forEach(
        t ->
            minutes
                .computeIfAbsent((long) Math.floor(t / MINUTE_US), k -> new Burst())
                .add(t, t, 1));
    List<Burst> bursts = new ArrayList<>();
    for (Burst minute : new TreeMap<>(minutes).values()) {
      if (bursts.isEmpty() || minute.fromUs - bursts.get(bursts.size() - 1).toUs > MINUTE_US) {
        bursts.add(new Burst());
      }
      bursts.get(bursts.size() - 1).add(minute.fromUs, minute.toUs, minute.count);
    }
    long all = bursts.stream().mapToLong(b -> b.count).sum();
    long brief = bursts.stream().filter(StrayTimes::isBrief).mapToLong(b -> b.count).sum();
    for (Burst burst : bursts) {
      if (isBrief(burst) && 5 * brief <= all) {
        strays.put(burst.fromUs, burst);
      } else {
        kept.add(burst);
      }
    }
  }

  private static boolean isBrief(Burst burst) {
    return burst.toUs - burst.fromUs < 0.5e6;
  }

  /**
   * Whether a time is one of a few that last under half a second, over a minute from all others.
   */
  public boolean contains(double timeUs) {
    Map.Entry<Double, Burst> before = strays.floorEntry(timeUs);
    return before != null && timeUs <= before.getValue().toUs;
  }

  /**
   * Leaves the stray rows out, doubts a date in the future, and refuses a file that is mostly
   * pauses.
   */
  public static void drop(Samples rows, Issues issues) {
    StrayTimes times =
        new StrayTimes(
            DoubleStream.concat(
                Arrays.stream(rows.time, 0, rows.size()),
                Arrays.stream(rows.emptyFramesUs).asDoubleStream()));
    times.leaveOut(rows, issues);
    long[] frames =
        Arrays.stream(rows.emptyFramesUs).filter(t -> !times.contains((double) t)).toArray();

    issues.warn(
        "stray-time",
        rows.emptyFramesUs.length - frames.length,
        rows.source()
            + ": the time of an empty frame is far from all other times, so it was left out");
    rows.emptyFramesUs = frames;
    times.check(() -> Stream.of(rows), rows.source(), issues);
  }

  /** Leaves out those of some rows that are stray. */
  public void leaveOut(Samples rows, Issues issues) {
    IssueCounter dropped = new IssueCounter();
    for (int i = 0; i < rows.size() && !strays.isEmpty(); i++) {
      int row = i;
      if (contains(rows.time[i])) {
        rows.drop(i);
        dropped.add(
            () ->
                rows.place(row)
                    + ": its time is far from all other times, so the row was left out");
      }
    }
    dropped.warn(issues, "stray-time");
  }

  /**
   * Doubts a date in the future, and refuses a file that is mostly pauses.
   *
   * @param all the file's rows, in which to find the place of an error
   */
  public void check(Supplier<Stream<Samples>> all, String source, Issues issues) {
    refusePauses(
        kept.stream().map(b -> new Span((long) b.fromUs, (long) b.toUs)).toList(),
        resumesUs ->
            all.get()
                .flatMap(
                    rows ->
                        IntStream.range(0, rows.size())
                            .filter(row -> (long) rows.time[row] == resumesUs)
                            .mapToObj(rows::place))
                .findFirst()
                .orElse(source));
    if (!kept.isEmpty()) {
      warnOfFuture(kept.get(0).fromUs, source, issues);
    }
  }

  /** Warns of a recording that has not happened yet. */
  public static void warnOfFuture(double timeUs, String place, Issues issues) {
    if (isFuture(timeUs)) {
      issues.warn(
          "time-in-future",
          1,
          place
              + ": starts at "
              + Instant.ofEpochSecond((long) (timeUs / 1e6))
              + ", which is in the future; check the unit of its times and what they count from");
    }
  }

  /** Whether a Unix time is more than a day from now. */
  public static boolean isFuture(double timeUs) {
    return timeUs / 1e3 > System.currentTimeMillis() + 86_400e3;
  }

  /**
   * Refuses a drive whose tracks, perhaps from several files, leave more than a day of long pauses.
   */
  public static void refusePauses(List<Track> tracks, String place) {
    refusePauses(
        tracks.stream()
            .map(t -> new Span(t.firstUs(), t.lastUs()))
            .sorted(Comparator.comparingLong(Span::fromUs))
            .toList(),
        resumesUs -> place + Text.format(", at %.3f s", resumesUs / 1e6));
  }

  private static void refusePauses(List<Span> busy, LongFunction<String> place) {
    double paused = 0;
    long untilUs = busy.isEmpty() ? 0 : busy.get(0).toUs();
    for (Span span : busy) {
      double minutes = (span.fromUs() - untilUs) / MINUTE_US;
      paused += minutes > PAUSE_MINUTES ? minutes : 0;
      untilUs = Math.max(untilUs, span.toUs());
      if (paused > MOST_PAUSED_MINUTES) {
        throw new BadInputException(
            place.apply(span.fromUs()),
            Text.format(
                "comes after %.1f days without any row, and a drive may pause for one day in all;"
                    + " look for a wrong time or time unit, or split it into drives",
                paused / (24 * 60)));
      }
    }
  }
}
