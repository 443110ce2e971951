package org.lanegrid.ingest.dataset;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.ingest.internal.tracks.TrackList;
import org.lanegrid.ingest.parquet.RowGroup;
import org.lanegrid.ingest.parquet.TableReader;
import org.lanegrid.ingest.parquet.TableSchema;
import org.lanegrid.ingest.parquet.TableWriter;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.drive.Span;
import org.lanegrid.schema.drive.Track;

/** Tracks as rows sorted by time, so that a window of time is a few row groups. */
final class TrackRows {
  static final TableSchema TABLE = TableSchema.named("tracks");

  private static final int ROWS_PER_GROUP = 32_768;
  private static final double[] BOX = {};
  private static final List<String> NUMBERS =
      List.of("x_m", "y_m", "heading_rad", "vx_mps", "vy_mps", "length_m", "width_m");

  private TrackRows() {}

  static void write(List<Track> tracks, Place file, Map<String, String> metadata) {
    PriorityQueue<Cursor> due =
        new PriorityQueue<>(
            (a, b) ->
                a.timeUs != b.timeUs
                    ? Long.compare(a.timeUs, b.timeUs)
                    : a.track.id().compareTo(b.track.id()));
    Deque<TrackList.Entry> waiting =
        TrackList.entries(tracks).stream()
            .filter(track -> track.size() > 0)
            .sorted(Comparator.comparingLong(TrackList.Entry::startUs))
            .collect(Collectors.toCollection(ArrayDeque::new));
    TableWriter.write(
        file,
        TABLE,
        metadata,
        ROWS_PER_GROUP,
        out -> {
          while (!due.isEmpty() || !waiting.isEmpty()) {
            // A track is read only once its time has come.
            if (!waiting.isEmpty()
                && (due.isEmpty() || waiting.element().startUs() <= due.element().timeUs)) {
              due.add(new Cursor(waiting.remove().pieces()));
            } else {
              Cursor next = due.remove();
              if (next.writeAndAdvance(out)) {
                due.add(next);
              }
            }
          }
        });
  }

  /** The tracks that have samples in the window, sorted by id. */
  static List<Track> read(TableReader table, Span window) {
    Map<String, Samples> tracks = new HashMap<>();
    table
        .skipOutside("time_us", window.fromUs(), window.toUs())
        .forEach(group -> collect(group, window, tracks));
    return tracks.values().stream()
        .map(Samples::track)
        .sorted(Comparator.comparing(Track::id))
        .toList();
  }

  private static void collect(RowGroup group, Span window, Map<String, Samples> tracks) {
    long[] timeUs = group.longs("time_us");
    String[] ids = group.strings("track_id");
    String[] types = group.strings("class");
    long[] firstUs = group.longs("track_first_us");
    long[] lastUs = group.longs("track_last_us");
    double[][] numbers = NUMBERS.stream().map(group::doubles).toArray(double[][]::new);
    double[][] outlines = group.doubleLists("outline_m");
    for (int row = 0; row < group.size(); row++) {
      if (window.contains(timeUs[row])) {
        Samples samples = tracks.get(ids[row]);
        if (samples == null) {
          RoadUserClass type = RoadUserClass.valueOf(types[row].toUpperCase(Locale.ROOT));
          samples = new Samples(ids[row], type, firstUs[row], lastUs[row]);
          tracks.put(ids[row], samples);
        }
        samples.add(timeUs[row], numbers, row, outlines[row]);
      }
    }
  }

  /** The next sample of a track that is to be written. */
  private static final class Cursor {
    private final Iterator<Track> pieces;
    private final String type;
    private Track track;
    private int i;
    private long timeUs;

    Cursor(Iterator<Track> pieces) {
      this.pieces = pieces;
      this.track = pieces.next();
      this.type = track.type().name().toLowerCase(Locale.ROOT);
      this.timeUs = track.timeUs()[0];
    }

    boolean writeAndAdvance(TableWriter out) {
      double[][] outlines = track.outlines();
      out.putLong(timeUs)
          .putString(track.id())
          .putString(type)
          .putLong(track.firstUs())
          .putLong(track.lastUs());
      out.putDouble(track.x()[i]).putDouble(track.y()[i]).putDouble(track.headingRad()[i]);
      out.putDouble(track.vx()[i]).putDouble(track.vy()[i]);
      out.putDouble(track.lengthM()[i]).putDouble(track.widthM()[i]);
      out.putDoubles(outlines == null ? BOX : outlines[i]).endRow();
      if (++i == track.size()) {
        if (!pieces.hasNext()) {
          return false;
        }
        track = pieces.next();
        i = 0;
      }
      timeUs = track.timeUs()[i];
      return true;
    }
  }

  /** The samples of a track that have been read so far. */
  private static final class Samples {
    private final String id;
    private final RoadUserClass type;
    private final long firstUs;
    private final long lastUs;
    private final double[][] numbers = new double[NUMBERS.size()][0];
    private final Map<Integer, double[]> outlines = new HashMap<>();
    private long[] timeUs = {};
    private int size;

    Samples(String id, RoadUserClass type, long firstUs, long lastUs) {
      this.id = id;
      this.type = type;
      this.firstUs = firstUs;
      this.lastUs = lastUs;
    }

    void add(long time, double[][] columns, int row, double[] outline) {
      if (size == timeUs.length) {
        resize(Math.max(16, 2 * size));
      }
      timeUs[size] = time;
      for (int c = 0; c < numbers.length; c++) {
        numbers[c][size] = columns[c][row];
      }
      if (outline.length > 0) {
        outlines.put(size, outline);
      }
      size++;
    }

    private void resize(int capacity) {
      timeUs = Arrays.copyOf(timeUs, capacity);
      Arrays.setAll(numbers, c -> Arrays.copyOf(numbers[c], capacity));
    }

    Track track() {
      resize(size);
      return new Track(
          id,
          type,
          firstUs,
          lastUs,
          timeUs,
          numbers[0],
          numbers[1],
          numbers[2],
          numbers[3],
          numbers[4],
          numbers[5],
          numbers[6],
          outlines.isEmpty()
              ? null
              : IntStream.range(0, size)
                  .mapToObj(i -> outlines.getOrDefault(i, BOX))
                  .toArray(double[][]::new));
    }
  }
}
