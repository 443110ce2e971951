package org.lanegrid.ingest.internal.drive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.format.Catalog;
import org.lanegrid.ingest.format.MapFile;
import org.lanegrid.ingest.internal.geo.MapFrame;
import org.lanegrid.ingest.internal.gnss.Epoch;
import org.lanegrid.ingest.internal.gnss.GnssFile;
import org.lanegrid.ingest.internal.gnss.Vehicle;
import org.lanegrid.ingest.internal.gnss.VehicleTrack;
import org.lanegrid.ingest.internal.topics.Role;
import org.lanegrid.ingest.internal.topics.TopicData;
import org.lanegrid.ingest.internal.tracks.Association;
import org.lanegrid.ingest.internal.tracks.Pose;
import org.lanegrid.ingest.internal.tracks.Samples;
import org.lanegrid.ingest.internal.tracks.Spans;
import org.lanegrid.ingest.internal.tracks.StrayTimes;
import org.lanegrid.ingest.internal.tracks.TrackBuilder;
import org.lanegrid.ingest.internal.tracks.Truth;
import org.lanegrid.ingest.internal.tracks.Velocities;
import org.lanegrid.ingest.io.Problems;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.ingest.io.Yaml;
import org.lanegrid.ingest.table.TrackTable;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.Perception;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;

/** Puts one drive together from the files and topics that a {@link DriveFile} names. */
final class Assembly {
  private final DriveFile spec;
  private final Catalog catalog;
  private final Issues issues;
  private final Feeds feeds;
  private final Problems problems = new Problems();
  private final Truth truth;
  private final List<Track> instrumented = new ArrayList<>();

  /**
   * When the first topic of truth has messages. At other times, an empty road would be only a
   * guess.
   */
  private final List<long[]> truthTimes = new ArrayList<>();

  private TopicData.Host host = TopicData.Host.UNKNOWN;

  /**
   * Whether the ego's truth is a bag's poses, whose {@code antenna} is then the origin of its own
   * frame.
   */
  private boolean egoFromPoses;

  Assembly(DriveFile spec, Catalog catalog, Issues issues) {
    this.spec = spec;
    this.catalog = catalog;
    this.issues = issues;
    feeds = new Feeds(spec, catalog, issues);
    truth = new Truth(spec.ego(), issues);
  }

  /** Reads all, so that every error is found, before it throws the first. Call it once. */
  Drive drive(String name) {
    Optional<MapFile> map = problems.attempt(this::map);
    for (DriveFile.Instrumented vehicle : spec.vehicles()) {
      problems
          .attempt(() -> vehicle(vehicle, map.orElse(null)))
          .flatMap(track -> track)
          .ifPresent(
              track -> {
                instrumented.add(track);
                truth.add(vehicle.body().file(), List.of(track));
              });
    }
    readTracks();
    Optional<PerceptionLog> log =
        Optional.ofNullable(spec.perception())
            .flatMap(
                p -> problems.attempt(() -> new PerceptionLog(p, feeds, spec.options(), issues)));
    problems.check();
    List<Track> tracks = truth.tracks();
    Track ego = ego(tracks);
    if (ego == null && log.filter(PerceptionLog::needsEgo).isPresent()) {
      throw new BadInputException(
          spec.file().location(),
          "its perception needs an ego, and nothing says which road user that is; give a drive.yaml"
              + " with 'ego' and the id of the vehicle that perceives");
    }
    if (ego != null
        && instrumented.stream().noneMatch(t -> t.id().equals(ego.id()))
        && log.filter(PerceptionLog::egoFrame).isPresent()) {
      // Without its pose, what it saw cannot be placed.
      instrumented.add(ego);
    }
    Perception perception =
        log.map(l -> l.place(tracks, ego, () -> origin(Objects.requireNonNull(ego)))).orElse(null);
    Drive drive =
        new Drive(
            name,
            spec.domain(),
            map.orElseThrow().map(),
            ego == null ? null : ego.id(),
            tracks,
            Spans.missing(
                Stream.concat(instrumented.stream().map(Track::timeUs), truthTimes.stream())
                    .toList()),
            perception);
    TruthCoverage.check(spec, drive, issues);
    return drive;
  }

  /** The tracks alone, which need no map. */
  List<Track> tracks() {
    readTracks();
    problems.check();
    return truth.tracks();
  }

  private MapFile map() {
    MapFile map = catalog.cachedMap(spec.map(), spec.options(), issues);
    return !spec.tracks().isEmpty() || (spec.perception() != null && !spec.perception().egoFrame())
        ? map.withKnownOrigin()
        : map;
  }

  /**
   * A vehicle's track. Without the map there is none, but the file's own faults can still be found.
   */
  private Optional<Track> vehicle(DriveFile.Instrumented vehicle, @Nullable MapFile map) {
    Vehicle body = vehicle.body();
    TopicData data = feeds.get(vehicle).orElse(null);
    if (data instanceof TopicData.Poses poses) {
      egoFromPoses |= body.id().equals(spec.ego());
      Optional.ofNullable(map).ifPresent(MapFile::withKnownOrigin);
      issues.warn(
          "pose-offset-unstated",
          vehicle.offsetStated() ? 0 : 1,
          poses.samples().source()
              + ": its poses were taken for the centre of the footprint, but ROS usually has them"
              + " at the rear axle; add 'antenna: {forward: -1.4}' with the right distance, or with"
              + " 0");
      return Optional.of(VehicleTrack.ofPoses(body, poses.samples(), issues));
    }
    List<Epoch> epochs =
        data instanceof TopicData.Fixes fixes
            ? GnssFile.checked(body.file(), fixes.epochs(), issues)
            : GnssFile.read(body.file(), spec.options(), issues);
    MapFrame frame = map == null ? null : map.frame();
    if (map != null && frame == null) {
      throw new BadInputException(
          spec.file().location(),
          "its map is in metres, and nothing says where on earth, so GNSS cannot be placed on it;"
              + " add map.origin, the latitude and longitude of x = 0, y = 0");
    }
    return Optional.ofNullable(frame)
        .map(f -> VehicleTrack.of(body, epochs, f, spec.options(), issues));
  }

  private void readTracks() {
    for (Feed feed : spec.tracks()) {
      problems
          .attempt(() -> tracks(feed))
          .ifPresent(
              tracks ->
                  truth.add(
                      feed.file(), feed.topic().isEmpty() ? tracks : withoutDoubles(tracks, feed)));
    }
  }

  private String egoId() {
    return spec.ego() != null ? spec.ego() : host.id();
  }

  private List<Track> tracks(Feed feed) {
    boolean first = feed.equals(spec.tracks().get(0));
    if (!(feeds.get(Role.TRUTH, feed).orElse(null) instanceof TopicData.Boxes boxes)) {
      return TrackTable.truth(
          feed.file(),
          first ? TrackTable.Use.TRUTH : TrackTable.Use.MORE_TRUTH,
          spec.options(),
          egoId(),
          issues);
    }
    Samples rows = boxes.samples();
    StrayTimes.drop(rows, issues);
    if (first) {
      long[] kept =
          IntStream.range(0, rows.size())
              .filter(i -> !rows.dropped(i))
              .mapToLong(i -> (long) rows.time[i])
              .toArray();
      if (kept.length == 0) {
        throw new BadInputException(
            rows.source(),
            "has no true road user that could be read; give ground truth with moving objects."
                + " Sensor data without it goes under 'perception' in a drive.yaml");
      }
      truthTimes.add(
          LongStream.concat(Arrays.stream(kept), Arrays.stream(rows.emptyFramesUs))
              .sorted()
              .distinct()
              .toArray());
    }
    host = host.id().isEmpty() ? boxes.host() : host;
    Association.assign(rows, issues);
    Velocities.settle(
        rows, null, boxes.velocitiesDefined() ? null : spec.options().velocityFrame(), issues);
    return TrackBuilder.truth(rows, egoId(), issues);
  }

  /** A simulator's list of all road users holds the instrumented vehicles too, under other ids. */
  private List<Track> withoutDoubles(List<Track> tracks, Feed feed) {
    List<Track> kept = new ArrayList<>();
    for (Track track : tracks) {
      Optional<Track> same =
          instrumented.stream().filter(vehicle -> coincide(track, vehicle)).findFirst();
      same.ifPresentOrElse(
          vehicle ->
              issues.warn(
                  "vehicle-in-tracks",
                  1,
                  feed
                      + ": "
                      + Text.quote(track.id())
                      + " is where the vehicle "
                      + Text.quote(vehicle.id())
                      + " is, and was left out as its double"),
          () -> kept.add(track));
    }
    return kept;
  }

  private static boolean coincide(Track track, Track vehicle) {
    long inside =
        IntStream.range(0, track.size())
            .filter(
                i -> {
                  Pose pose = Pose.of(vehicle, track.timeUs()[i]);
                  if (pose == null) {
                    return false;
                  }
                  Pose back = new Pose(0, 0, -pose.headingRad());
                  double dx = track.x()[i] - pose.x();
                  double dy = track.y()[i] - pose.y();
                  return Math.abs(back.mapX(dx, dy)) < vehicle.lengthM()[0] / 2
                      && Math.abs(back.mapY(dx, dy)) < vehicle.widthM()[0] / 2;
                })
            .count();
    return inside >= 10 && inside > 0.8 * track.size();
  }

  private @Nullable Track ego(List<Track> tracks) {
    String id = egoId();
    Optional<Track> ego = tracks.stream().filter(t -> t.id().equals(id)).findFirst();
    if (ego.isEmpty() && spec.ego() != null) {
      throw new BadInputException(
          spec.file().location(),
          "the ego "
              + Text.quote(id)
              + " is no track or vehicle; "
              + Yaml.suggest(
                  id,
                  tracks.stream()
                      .map(Track::id)
                      .sorted(Comparator.comparing(t -> !t.equalsIgnoreCase(id)))
                      .limit(12)
                      .toList()));
    }
    return ego.orElse(null);
  }

  /**
   * Where the origin of the ego's own frame lies, ahead and to the left of its footprint's centre.
   * ROS and OSI have it at the rear axle.
   */
  private Pose origin(Track ego) {
    Optional<DriveFile.Instrumented> entry = spec.egoVehicle();
    if (egoFromPoses) {
      return new Pose(
          entry.orElseThrow().body().antennaForwardM(),
          entry.orElseThrow().body().antennaLeftM(),
          0);
    }
    if (entry.filter(DriveFile.Instrumented::axleStated).isPresent()) {
      return new Pose(entry.orElseThrow().body().axleForwardM(), 0, 0);
    }
    if (host.id().equals(ego.id()) && !Double.isNaN(host.originForwardM())) {
      return new Pose(host.originForwardM(), host.originLeftM(), 0);
    }
    double forward = Vehicle.USUAL_AXLE * ego.lengthM()[0];
    issues.warn(
        "axle-assumed",
        1,
        Text.format(
            "%s: its perception is in the frame of the ego's rear axle, which was taken to be %.2f"
                + " m behind the footprint's centre; state it as the vehicle's 'rearAxle', or in"
                + " OSI as bbcenter_to_rear",
            spec.file().location(), -forward));
    return new Pose(forward, 0, 0);
  }
}
