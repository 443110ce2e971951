package org.lanegrid.ingest.inspect;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lanegrid.ingest.MapOptions;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.format.ColumnUse;
import org.lanegrid.ingest.format.FileKind;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.internal.drive.DriveSource;
import org.lanegrid.ingest.internal.geo.MapFrame;
import org.lanegrid.ingest.internal.gnss.Cleaning;
import org.lanegrid.ingest.internal.gnss.Epoch;
import org.lanegrid.ingest.internal.gnss.Fix;
import org.lanegrid.ingest.internal.gnss.GnssFile;
import org.lanegrid.ingest.internal.lanelet2.ProjectorFile;
import org.lanegrid.ingest.internal.topics.Request;
import org.lanegrid.ingest.internal.topics.Role;
import org.lanegrid.ingest.internal.topics.TopicData;
import org.lanegrid.ingest.internal.topics.TopicFormat;
import org.lanegrid.ingest.internal.tracks.Roads;
import org.lanegrid.ingest.internal.tracks.Spans;
import org.lanegrid.ingest.io.Numbers;
import org.lanegrid.ingest.io.Problems;
import org.lanegrid.ingest.recordings.Formats;
import org.lanegrid.ingest.recordings.InputSearch;
import org.lanegrid.ingest.recordings.Recording;
import org.lanegrid.ingest.table.ForecastTable;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.Issue;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.Perception;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;
import org.lanegrid.schema.values.Figures;
import org.lanegrid.schema.values.Json;

/**
 * What is in some inputs, and all that is wrong with them. Bad input becomes an issue, never an
 * exception.
 */
public final class Inspection {
  private static final int POSITIONS = 20_000;
  private static final int LISTED = 3;

  private final ReadOptions options;
  private final Issues issues = new Issues();
  private final Set<String> errors = new LinkedHashSet<>();
  private final Set<Integer> mapsSeen = new HashSet<>();
  private final Set<InputFile> described = new HashSet<>();
  private final Map<List<ColumnUse>, Findings.Layout> tables = new LinkedHashMap<>();
  private final List<BagListing> bags = new ArrayList<>();
  private final Drawing drawing = new Drawing();
  private final List<Findings.Lanes> lanes = new ArrayList<>();
  private final List<Findings.Tracks> tracks = new ArrayList<>();
  private final List<Findings.Detections> detections = new ArrayList<>();
  private final List<Findings.Gnss> gnss = new ArrayList<>();
  private double moving;
  private double movingOnLanes;

  private Inspection(ReadOptions options) {
    this.options = options;
  }

  /** Reads all the inputs, one drive at a time. */
  public static Inspection of(List<InputFile> inputs, ReadOptions options) {
    Inspection inspection = new Inspection(options);
    inputs.stream()
        .filter(f -> !f.exists())
        .forEach(
            f -> inspection.errors.add(f.location() + ": no such file or folder; check the path"));
    inspection.attempt(() -> inspection.search(inputs.stream().filter(InputFile::exists).toList()));
    return inspection;
  }

  /** For a person to read. */
  public String text() {
    return findings().text();
  }

  /** For a program to read. */
  public String json() {
    return Json.write(findings());
  }

  /** The first map with the tracks on it, as an SVG document. */
  public String svg() {
    return drawing.svg();
  }

  /** Whether some input cannot be used. */
  public boolean hasErrors() {
    return !errors.isEmpty();
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      errors.addAll(Problems.messages(e));
    }
  }

  private void search(List<InputFile> inputs) {
    InputSearch search = new InputSearch(inputs, options);
    for (Recording recording : search.recordings()) {
      int known = errors.size();
      attempt(() -> drive(recording));
      for (InputFile file : recording.files()) {
        describe(file, search);
        // Their problems are among the drive's, which read them with its own settings.
        if (recording.source() instanceof DriveSource && search.kind(file) == FileKind.GNSS) {
          new Problems().attempt(() -> gnss(file, new Issues()));
        } else if (errors.size() > known && lanes.isEmpty() && search.kind(file) == FileKind.MAP) {
          new Problems()
              .attempt(() -> map(Formats.ALL.cachedMap(file, options, new Issues()).map()));
        }
      }
    }
    List<InputFile> unused = search.unused();
    unused.forEach(file -> describe(file, search));
    unused.forEach(file -> attempt(() -> loose(file, search.kind(file), inputs.contains(file))));
    search
        .datasets()
        .forEach(
            folder ->
                issues.info(
                    "dataset",
                    1,
                    folder.location()
                        + ": is a dataset, checked when it was made; its dataset.json lists its"
                        + " drives and their issues"));
    if (errors.isEmpty()
        && lanes.isEmpty()
        && tracks.isEmpty()
        && gnss.isEmpty()
        && bags.isEmpty()
        && search.datasets().isEmpty()
        && unused.stream().noneMatch(inputs::contains)) {
      errors.add(
          inputs.stream().map(InputFile::location).collect(Collectors.joining(", "))
              + ": holds no recording, map or GNSS file");
    }
  }

  /**
   * Notes what the columns of a table were taken for. Tables with the same columns are listed once.
   */
  private void describe(InputFile file, InputSearch search) {
    if (described.add(file)) {
      new Problems()
          .attempt(() -> search.columns(file))
          .filter(columns -> !columns.isEmpty())
          .ifPresent(
              columns ->
                  tables.merge(
                      columns,
                      Findings.Layout.of(file.location(), columns),
                      (first, more) -> first.oneMore()));
    }
  }

  private void loose(InputFile file, FileKind kind, boolean named) {
    if (kind == FileKind.MAP) {
      drawing.add(
          map(Formats.ALL.readMap(file, options, issues).map()), file.name(), List.of(), null);
    } else if (kind == FileKind.GNSS) {
      drawing.addPath(file.name(), gnss(file, issues));
    } else if (kind == FileKind.BAG) {
      bag(file);
    } else if (kind == FileKind.FORECASTS) {
      long rows = new ForecastTable(file, file.name(), options.encoding(), issues).size();
      issues.info(
          "forecasts",
          1,
          file.location()
              + ": holds "
              + Figures.count(rows, "forecast")
              + "; score it with --predictions NAME=FILE");
    } else if (named && file.name().startsWith("map_projector_info")) {
      issues.info(
          "projector-file",
          1,
          file.location()
              + ": is an Autoware projector file"
              + (ProjectorFile.read(file, issues).isEmpty()
                  ? " that does not place its map on earth"
                  : ""));
    } else {
      issues.warn(
          "unused-files",
          1,
          file.location() + ": looks like data, but is no track table and belongs to no drive");
    }
  }

  /**
   * Lists a bag's topics, and sums up as a GNSS file the topic with the most fixed epochs, else
   * with the most of any kind.
   */
  private void bag(InputFile file) {
    TopicFormat format = TopicFormat.of(file, Formats.ALL).orElseThrow();
    TopicFormat.Contents contents = format.list(file, issues);
    bags.add(BagListing.of(file, contents));
    Set<Request> requests =
        contents.topics().stream()
            .filter(t -> t.geodetic() && t.messages() > 0)
            .map(t -> Request.of(Role.VEHICLE, t.name()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Map<Request, TopicData> read =
        requests.isEmpty()
            ? Map.of()
            : new Problems()
                .attempt(() -> format.read(file, requests, "", new Issues()))
                .orElse(Map.of());
    Function<Request, List<Epoch>> epochs =
        request -> read.get(request) instanceof TopicData.Fixes fixes ? fixes.epochs() : List.of();
    requests.stream()
        .filter(r -> !epochs.apply(r).isEmpty())
        .max(
            Comparator.<Request>comparingLong(
                    r ->
                        epochs.apply(r).stream()
                            .filter(e -> e.solution() == Epoch.Solution.FIXED)
                            .count())
                .thenComparingInt(r -> epochs.apply(r).size()))
        .ifPresent(
            best -> {
              issues.info(
                  "gnss-topic",
                  1,
                  file.location() + ": its GNSS figures are those of " + best.topic());
              drawing.addPath(
                  file.name(),
                  gnss(file, GnssFile.checked(file, epochs.apply(best), issues), issues));
            });
  }

  private void drive(Recording recording) {
    Optional<List<Track>> unmapped = recording.source().tracksWithoutMap(issues);
    if (unmapped.isPresent()) {
      List<Track> truth = unmapped.get();
      count(truth);
      drawing.add(RoadMap.of(List.of()), recording.name(), truth, null);
      issues.warn(
          "no-map",
          1,
          recording.files().get(0).location()
              + ": has no map beside it; to evaluate it, name one with --map");
      return;
    }
    Drive drive = recording.source().read(recording.name(), issues);
    count(drive.truth());
    drawing.add(drive.map(), drive.name(), drive.truth(), drive.perception());
    Perception log = drive.perception();
    if (log != null) {
      detections.add(
          new Findings.Detections(
              log.frameUs().length,
              log.objects().size(),
              log.objects().stream().mapToLong(Track::size).sum()));
    }
    Roads.Share share = Roads.of(drive.map()).share(drive.truth(), POSITIONS);
    moving += (double) share.positions();
    movingOnLanes += share.positions() == 0 ? 0 : share.onLanes() * (double) share.positions();
    attempt(() -> map(drive.map()));
    recording.check(drive, issues);
  }

  private void count(List<Track> truth) {
    tracks.add(
        new Findings.Tracks(
            1,
            truth.size(),
            truth.stream().mapToLong(Track::size).sum(),
            Spans.of(truth).seconds(),
            null));
  }

  private RoadMap map(RoadMap map) {
    // Keeping the maps themselves would fill the memory where each drive has its own.
    if (mapsSeen.add(map.hashCode())) {
      LaneMap cut = LaneMap.of(map);
      cut.issues().forEach(issues);
      lanes.add(
          new Findings.Lanes(
              1,
              map.lanelets().stream().filter(l -> l.kind().driven()).count(),
              cut.lanes().size(),
              Findings.rounded(cut.lanes().stream().mapToDouble(Lane::lengthM).sum(), 10)));
    }
    return map;
  }

  private List<Fix> gnss(InputFile file, Issues found) {
    return gnss(file, GnssFile.read(file, options, found), found);
  }

  private List<Fix> gnss(InputFile file, List<Epoch> epochs, Issues found) {
    Epoch first = epochs.get(0);
    Epoch middle = epochs.get(epochs.size() / 2);
    MapFrame frame =
        MapFrame.of(
            null, new MapOptions.Origin(middle.latDeg(), Math.IEEEremainder(middle.lonDeg(), 360)));
    List<Fix> usable = Cleaning.clean(file, epochs, frame, options.gnssQuality(), found);
    if (Numbers.median(
            IntStream.range(1, epochs.size())
                .mapToDouble(i -> epochs.get(i).timeUs() - epochs.get(i - 1).timeUs()))
        > Track.MAX_GAP_US) {
      found.warn(
          "gnss-slow",
          1,
          file.location()
              + ": its epochs are more than 0.5 s apart, too far to interpolate; only frames at"
              + " their very times can be scored");
    }
    gnss.add(
        new Findings.Gnss(
            1,
            epochs.size(),
            epochs.stream().filter(e -> e.solution() == Epoch.Solution.FIXED).count(),
            usable.size(),
            new Findings.First(
                Instant.EPOCH.plus(first.timeUs(), ChronoUnit.MICROS).toString(),
                Findings.rounded(first.latDeg(), 1e9),
                Findings.rounded(first.lonDeg(), 1e9))));
    return usable;
  }

  /**
   * Errors that differ only in their place and values are listed three times at most; the last
   * counts the rest.
   */
  private List<Issue> groupedErrors() {
    Map<String, List<String>> byKind =
        errors.stream()
            .collect(
                Collectors.groupingBy(
                    e -> e.replaceFirst("^.*?: ", "").replaceAll("'[^']*'|\\d+", ""),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Issue> grouped = new ArrayList<>();
    for (List<String> same : byKind.values()) {
      for (int i = 0; i < Math.min(same.size(), LISTED); i++) {
        grouped.add(
            new Issue(
                Issue.Severity.ERROR,
                "bad-input",
                i == LISTED - 1 ? same.size() - i : 1,
                same.get(i)));
      }
    }
    return grouped;
  }

  private Findings findings() {
    Findings.Tracks all =
        tracks.isEmpty()
            ? null
            : new Findings.Tracks(
                tracks.size(),
                tracks.stream().mapToLong(Findings.Tracks::roadUsers).sum(),
                tracks.stream().mapToLong(Findings.Tracks::rows).sum(),
                Findings.rounded(tracks.stream().mapToDouble(Findings.Tracks::seconds).sum(), 1e3),
                moving > 0 ? Findings.rounded(movingOnLanes / moving, 1e3) : null);
    List<Issue> listed =
        Stream.concat(
                groupedErrors().stream(),
                issues.list().stream().sorted(Comparator.comparing(Issue::severity).reversed()))
            .toList();
    return new Findings(
        1,
        lanes.stream().reduce(Findings.Lanes::plus).orElse(null),
        all,
        detections.stream().reduce(Findings.Detections::plus).orElse(null),
        gnss.stream().reduce(Findings.Gnss::plus).orElse(null),
        tables.isEmpty() ? null : List.copyOf(tables.values()),
        bags.isEmpty() ? null : bags,
        listed);
  }
}
