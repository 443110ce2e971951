package org.lanegrid.jobs.ingest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.recordings.Recording;
import org.lanegrid.ingest.recordings.Recordings;
import org.lanegrid.jobs.store.Build;
import org.lanegrid.jobs.store.Dataset;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.DatasetIndex;
import org.lanegrid.schema.issues.Issues;

/** The drives that a command's inputs hold, found but not yet read. */
public final class Inputs {
  /** A file that this many drives use, as a map may be, is digested once and not in each task. */
  private static final int MANY_USES = 8;

  final List<Intake> intakes = new ArrayList<>();
  final Issues issues = new Issues();
  final List<DatasetIndex.Missing> missing = new ArrayList<>();
  private final Recordings.Found found;
  private final List<Dataset> datasets;

  /** Searches the inputs, or throws a {@link BadInputException} if they hold no drive. */
  public Inputs(List<Place> places, ReadOptions options) {
    found = Recordings.find(places.stream().map(Place::input).toList(), options, issues);
    String optionsKey =
        Build.digest(
            Stream.of(
                    options.origin(),
                    options.projection(),
                    options.timeUnit(),
                    options.headingUnit(),
                    options.encoding(),
                    options.gnssQuality(),
                    options.gnssTime())
                .map(String::valueOf)
                .toList());
    Map<InputFile, Long> uses =
        found.recordings().stream()
            .flatMap(recording -> recording.files().stream().distinct())
            .collect(Collectors.groupingBy(file -> file, Collectors.counting()));
    Map<InputFile, Optional<String>> digests = new HashMap<>();
    for (Recording recording : found.recordings()) {
      Map<String, String> shared = new HashMap<>();
      for (InputFile file : recording.files()) {
        if (uses.getOrDefault(file, 0L) >= MANY_USES) {
          digests
              .computeIfAbsent(file, Inputs::digestIfReadable)
              .ifPresent(digest -> shared.put(file.address(), digest));
        }
      }
      intakes.add(new Intake.Read(recording, recording.bytes(), optionsKey, shared));
    }
    datasets =
        found.datasets().stream()
            .map(file -> new Dataset(Place.of(file.location(), places.get(0).hadoop())))
            .toList();
    for (Dataset dataset : datasets) {
      DatasetIndex index = dataset.index();
      index.drives().forEach(drive -> intakes.add(new Intake.Copy(dataset, drive)));
      index.issues().forEach(issues);
      missing.addAll(index.missing());
    }
    issues.warn(
        "simulated",
        places.stream()
            .filter(
                place ->
                    place.input().isFolder()
                        && place.resolve(DatasetIndex.SIMULATED_MARKER).exists())
            .count(),
        "the drives are simulated, so these figures say nothing about real traffic");
    if (intakes.isEmpty()) {
      throw new BadInputException(
          places.get(0).shown(),
          "holds no drive; give a track table with --map, a drive.yaml, a scenario, a dataset, or a"
              + " folder of these");
    }
  }

  /** A file that cannot be read is left to the task, which can say whose it is. */
  private static Optional<String> digestIfReadable(InputFile file) {
    try {
      return Optional.of(Build.digestOf(file));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** The dataset, if the inputs are just one, which can then be used where it is. */
  public Optional<Dataset> onlyDataset() {
    return found.recordings().isEmpty() && datasets.size() == 1
        ? Optional.of(datasets.get(0))
        : Optional.empty();
  }
}
