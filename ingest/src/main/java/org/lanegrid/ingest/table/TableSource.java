package org.lanegrid.ingest.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lanegrid.ingest.MapOptions;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.format.Catalog;
import org.lanegrid.ingest.format.MapFile;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.format.Source;
import org.lanegrid.ingest.internal.tracks.Truth;
import org.lanegrid.ingest.io.Problems;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;

/**
 * Track tables that are one drive, without a drive.yaml.
 *
 * @param maps the maps that could be meant; reading needs exactly one
 */
public record TableSource(
    List<InputFile> tables,
    List<InputFile> maps,
    String domain,
    ReadOptions options,
    Catalog catalog)
    implements Source {
  @Override
  public List<InputFile> files() {
    return Stream.concat(
            tables.stream().flatMap(t -> catalog.filesOf(t).stream()),
            maps.stream().flatMap(m -> catalog.mapFiles(m).stream()))
        .toList();
  }

  @Override
  public Drive read(String name, Issues issues) {
    return read(name, () -> options, issues);
  }

  /** Reads the drive with its map under other settings, which may have to be read first. */
  public Drive read(String name, Supplier<ReadOptions> forMap, Issues issues) {
    Problems problems = new Problems();
    Optional<List<Track>> tracks = problems.attempt(() -> tracks(issues));
    Optional<RoadMap> map = problems.attempt(() -> map(forMap, issues));
    problems.check();
    return new Drive(name, domain, map.orElseThrow(), null, tracks.orElseThrow(), List.of(), null);
  }

  @Override
  public Optional<RoadMap> mapIn(MapOptions.Projection projection) {
    return catalog.reprojected(maps.get(0), options, projection);
  }

  @Override
  public Optional<List<Track>> tracksWithoutMap(Issues issues) {
    return maps.isEmpty() ? Optional.of(tracks(issues)) : Optional.empty();
  }

  private List<Track> tracks(Issues issues) {
    Problems problems = new Problems();
    Truth truth = new Truth(null, issues);
    for (InputFile table : tables) {
      // A drive without pedestrians may still have a file for them.
      TrackTable.Use use =
          table.equals(tables.get(0)) ? TrackTable.Use.TRUTH : TrackTable.Use.MORE_TRUTH;
      problems
          .attempt(() -> TrackTable.truth(table, use, options, null, issues))
          .ifPresent(tracks -> truth.add(table, tracks));
    }
    problems.check();
    return truth.tracks();
  }

  private RoadMap map(Supplier<ReadOptions> forMap, Issues issues) {
    return catalog
        .cachedMap(MapFile.only(maps, tables.get(0)), forMap.get(), issues)
        .withKnownOrigin()
        .map();
  }
}
