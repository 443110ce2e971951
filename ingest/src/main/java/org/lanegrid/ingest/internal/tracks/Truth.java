package org.lanegrid.ingest.internal.tracks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;

/** Gathers the ground truth of one drive from several files, whose ids may collide. */
public final class Truth {
  private final Map<String, TrackList.Entry> tracks = new TreeMap<>();
  private final @Nullable String ego;
  private final Issues issues;

  /** No tracks yet. */
  public Truth(@Nullable String ego, Issues issues) {
    this.ego = ego;
    this.issues = issues;
  }

  /**
   * Adds a file's tracks. One that carries on a track of the same id is joined to it; any other
   * gets the file's name before its id.
   */
  public void add(InputFile file, List<Track> more) {
    for (TrackList.Entry entry : TrackList.entries(more)) {
      TrackList.Entry earlier = tracks.putIfAbsent(entry.id(), entry);
      if (earlier == null) {
        continue;
      }
      Track known = earlier.whole();
      Track track = entry.whole();
      if (follows(known, track) || follows(track, known)) {
        tracks.put(
            track.id(),
            entry.like(
                join(
                    track.id(),
                    follows(known, track) ? List.of(known, track) : List.of(track, known))));
      } else if (track.id().equals(ego)) {
        throw new BadInputException(
            file.location(),
            "has the ego's id "
                + Text.quote(track.id())
                + ", as another file does at the same time; give the ego an id of its own");
      } else {
        String id = track.id();
        while (tracks.containsKey(id)) {
          id = file.name() + ":" + id;
        }
        tracks.put(id, entry.like(join(id, List.of(track))));
        issues.info(
            "id-in-two-files",
            1,
            file.location()
                + ": another file has the id "
                + Text.quote(track.id())
                + " too; this one is now "
                + Text.quote(id));
      }
    }
  }

  /** All tracks, sorted by id. */
  public List<Track> tracks() {
    return new TrackList(tracks.values());
  }

  private boolean follows(Track first, Track second) {
    long gapUs = second.firstUs() - first.lastUs();
    double distance =
        Math.hypot(
            second.x()[0] - first.x()[first.size() - 1],
            second.y()[0] - first.y()[first.size() - 1]);
    return gapUs > 0
        && (first.id().equals(ego)
            || (gapUs <= Track.MAX_GAP_US
                && first.type() == second.type()
                && distance < 1 + 50e-6 * gapUs));
  }

  private static Track join(String id, List<Track> parts) {
    Function<Function<Track, double[]>, double[]> column =
        get -> parts.stream().flatMapToDouble(t -> Arrays.stream(get.apply(t))).toArray();
    long[] time = parts.stream().flatMapToLong(t -> Arrays.stream(t.timeUs())).toArray();
    double[][] outlines =
        parts.stream().allMatch(t -> t.outlines() == null)
            ? null
            : parts.stream()
                .flatMap(
                    t ->
                        Stream.of(
                            Objects.requireNonNullElse(t.outlines(), new double[t.size()][0])))
                .toArray(double[][]::new);
    return new Track(
        id,
        parts.get(0).type(),
        time[0],
        time[time.length - 1],
        time,
        column.apply(Track::x),
        column.apply(Track::y),
        column.apply(Track::headingRad),
        column.apply(Track::vx),
        column.apply(Track::vy),
        column.apply(Track::lengthM),
        column.apply(Track::widthM),
        outlines);
  }
}
