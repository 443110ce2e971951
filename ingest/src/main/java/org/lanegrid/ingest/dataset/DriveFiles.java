package org.lanegrid.ingest.dataset;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.ingest.internal.tracks.TrackList;
import org.lanegrid.ingest.parquet.TableReader;
import org.lanegrid.ingest.parquet.TableSchema;
import org.lanegrid.ingest.parquet.TableWriter;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.Issue;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.DriveInfo;
import org.lanegrid.schema.drive.Span;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.values.Figures;
import org.lanegrid.schema.values.Json;

/**
 * Stores drives and maps. Reading a missing or damaged file throws a {@link BadInputException} that
 * names it; failing to write throws {@link UncheckedIOException}. Writes are not atomic.
 */
public final class DriveFiles {
  private static final TableSchema GAPS_TABLE = TableSchema.named("gaps");
  private static final String TRUTH = "truth.parquet";
  private static final String GAPS = "gaps.parquet";
  private static final String GAP_COUNT = "lanegrid.gaps";
  private static final int GAPS_PER_GROUP = 65_536;
  private static final int MAP_VERSION = 1;

  record StoredMap(int formatVersion, RoadMap map) {
    StoredMap {
      Objects.requireNonNull(map, "has no map");
    }
  }

  /** Drives on one map share it as one object, and digesting a city's takes longer than a drive. */
  private static Map.Entry<WeakReference<RoadMap>, String> lastId =
      Map.entry(new WeakReference<>(null), "");

  /** The map that was written last, with the digest of its bytes. A run reads it back at once. */
  private static volatile Map.Entry<WeakReference<RoadMap>, String> lastWritten =
      Map.entry(new WeakReference<>(null), "");

  private DriveFiles() {}

  /** 32 hexadecimal digits that depend on all of a drive but its name and domain. */
  public static String id(Drive drive) {
    return Digest.of(drive, mapId(drive.map()));
  }

  /** 32 hexadecimal digits that depend on a map's lanelets and lights, but not on their order. */
  @SuppressWarnings("ReferenceEquality")
  public static synchronized String mapId(RoadMap map) {
    if (lastId.getKey().get() != map) {
      lastId = Map.entry(new WeakReference<>(map), Digest.of(map));
    }
    return lastId.getValue();
  }

  /**
   * The index entry of a drive.
   *
   * @throws BadInputException if it has no ground truth, or a perception log without frames
   */
  public static DriveInfo describe(Drive drive, Map<String, String> inputs, List<Issue> issues) {
    List<TrackList.Entry> truth =
        TrackList.entries(drive.truth()).stream().filter(track -> track.size() > 0).toList();
    if (truth.isEmpty()) {
      throw new BadInputException(
          drive.name(), "has no ground truth; give tracks with at least one row");
    }
    long[] frameUs = drive.perception() == null ? new long[0] : drive.perception().frameUs();
    String mapId = mapId(drive.map());
    return new DriveInfo(
        Digest.of(drive, mapId),
        drive.name(),
        drive.domain(),
        mapId,
        drive.ego(),
        new Span(
            truth.stream().mapToLong(TrackList.Entry::startUs).min().orElseThrow(),
            truth.stream()
                .map(TrackList.Entry::whole)
                .mapToLong(track -> track.timeUs()[track.size() - 1])
                .max()
                .orElseThrow()),
        span(drive, frameUs),
        truth.size(),
        truth.stream().mapToLong(TrackList.Entry::size).sum(),
        new TreeMap<>(inputs),
        List.copyOf(issues));
  }

  /** Deletes the scratch file of a drive that was too long for memory. It cannot be read after. */
  public static void release(Drive drive) {
    TrackList.release(drive.truth());
  }

  private static @Nullable Span span(Drive drive, long[] frameUs) {
    if (frameUs.length > 0) {
      return new Span(frameUs[0], frameUs[frameUs.length - 1]);
    }
    if (drive.perception() != null) {
      // Taking it for a drive without perception would score ground truth against itself.
      throw new BadInputException(
          drive.name(), "has a perception log without frames; give one with rows, or none");
    }
    return null;
  }

  /** Writes all of a drive but its map into a folder, which is created if need be. */
  public static void write(Drive drive, Place folder) {
    List<Span> gaps = drive.truthGaps();
    TrackRows.write(
        drive.truth(), folder.resolve(TRUTH), Map.of(GAP_COUNT, Integer.toString(gaps.size())));
    if (!gaps.isEmpty()) {
      TableWriter.write(
          folder.resolve(GAPS),
          GAPS_TABLE,
          Map.of(),
          GAPS_PER_GROUP,
          out -> gaps.forEach(gap -> out.putLong(gap.fromUs()).putLong(gap.toUs()).endRow()));
    }
    if (drive.perception() != null) {
      PerceptionFiles.write(drive.perception(), folder);
    }
  }

  /**
   * The samples and frames inside a window, and the whole of each gap that touches it. To
   * interpolate at the window's ends, widen it by {@link Track#MAX_GAP_US}. A track without a
   * sample inside is absent, even the ego's.
   */
  public static Drive read(DriveInfo info, RoadMap map, Place folder, Span window) {
    Place file = folder.resolve(TRUTH);
    try (TableReader truth = TableReader.open(file, TrackRows.TABLE)) {
      if (truth.rows() != info.rows()) {
        throw new BadInputException(
            file.address(),
            "has "
                + Figures.count(truth.rows(), "row")
                + " where the index says "
                + info.rows()
                + "; restore the file, or ingest the drive again");
      }
      return new Drive(
          info.name(),
          info.domain(),
          map,
          info.ego(),
          TrackRows.read(truth, window),
          truth.metadata(GAP_COUNT).equals("0") ? List.of() : gaps(folder, window),
          info.perception() == null ? null : PerceptionFiles.read(folder, window));
    }
  }

  private static List<Span> gaps(Place folder, Span window) {
    List<Span> gaps = new ArrayList<>();
    try (TableReader table = TableReader.open(folder.resolve(GAPS), GAPS_TABLE)) {
      table.forEach(
          group -> {
            long[] fromUs = group.longs("from_us");
            long[] toUs = group.longs("to_us");
            for (int row = 0; row < group.size(); row++) {
              if (fromUs[row] <= window.toUs() && toUs[row] >= window.fromUs()) {
                gaps.add(new Span(fromUs[row], toUs[row]));
              }
            }
          });
    }
    return List.copyOf(gaps);
  }

  /** Writes a map as versioned JSON. */
  public static void writeMap(RoadMap map, Place file) {
    try (OutputStream out = file.create()) {
      byte[] text = Json.MAPPER.writeValueAsBytes(new StoredMap(MAP_VERSION, map));
      out.write(text);
      lastWritten = Map.entry(new WeakReference<>(map), Digest.of(text));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  /** Reads what {@link #writeMap} wrote. */
  public static RoadMap readMap(Place file) {
    byte[] text = file.read();
    Map.Entry<WeakReference<RoadMap>, String> last = lastWritten;
    RoadMap known = last.getKey().get();
    return known != null && last.getValue().equals(Digest.of(text))
        ? known
        : Json.read(file.address(), text, StoredMap.class, MAP_VERSION, BadInputException::new)
            .map();
  }
}
