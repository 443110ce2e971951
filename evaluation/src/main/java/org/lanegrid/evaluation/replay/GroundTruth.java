package org.lanegrid.evaluation.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.grid.Footprint;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.Span;
import org.lanegrid.schema.drive.Track;

/**
 * A drive's ground truth on the map. Each moment is placed once, though every horizon asks for it.
 * Not thread-safe.
 */
final class GroundTruth {
  /** The tracks are sifted once for each period of this length. */
  private static final long PERIOD_US = 4_000_000;

  /** A road user of ground truth at one time. */
  final class Present {
    /** Whether it is of a class that is scored. */
    final boolean scored;

    /** When its track begins. */
    final long firstUs;

    private final Track track;
    private final RoadUser user;
    private @Nullable Footprint footprint;

    private Present(Track track, RoadUser user) {
      this.track = track;
      this.user = user;
      scored = classes.contains(track.type());
      firstUs = track.firstUs();
    }

    Track track() {
      return track;
    }

    /** It is laid on the map when first asked for. */
    Footprint footprint() {
      if (footprint == null) {
        footprint = new Footprint(map, user);
      }
      return footprint;
    }
  }

  private final LaneMap map;
  private final List<Track> tracks;
  private final List<Span> gaps;
  private final Span known;
  private final List<RoadUserClass> classes;
  private final NavigableMap<Long, List<Present>> placed = new TreeMap<>();
  private final Map<Long, List<Track>> byPeriod = new HashMap<>();

  GroundTruth(LaneMap map, Drive drive, Span known, List<RoadUserClass> classes) {
    this.classes = classes;
    this.map = map;
    this.known = known;
    tracks = drive.truth();
    gaps = drive.truthGaps();
  }

  boolean knownAt(long timeUs) {
    for (Span gap : gaps) {
      if (gap.contains(timeUs)) {
        return false;
      }
    }
    return known.contains(timeUs);
  }

  boolean anyoneAt(long timeUs) {
    for (Track track : around(timeUs)) {
      if (TrackSampler.covers(track, timeUs)) {
        return true;
      }
    }
    return false;
  }

  /** The tracks that may cover a time. */
  private List<Track> around(long timeUs) {
    return byPeriod.computeIfAbsent(
        Math.floorDiv(timeUs, PERIOD_US),
        period ->
            tracks.stream()
                .filter(
                    track ->
                        track.firstUs() < (period + 1) * PERIOD_US
                            && track.lastUs() >= period * PERIOD_US)
                .toList());
  }

  List<Present> at(long timeUs) {
    return placed.computeIfAbsent(
        timeUs,
        unused -> {
          List<Present> present = new ArrayList<>();
          for (Track track : around(timeUs)) {
            RoadUser user = TrackSampler.at(track, timeUs);
            if (user != null) {
              present.add(new Present(track, user));
            }
          }
          return present;
        });
  }

  void forgetBefore(long timeUs) {
    placed.headMap(timeUs).clear();
  }
}
