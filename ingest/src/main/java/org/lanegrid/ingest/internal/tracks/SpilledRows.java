package org.lanegrid.ingest.internal.tracks;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lanegrid.ingest.files.InputFile;

/** The rows of a table that does not fit in memory, sorted on disk into groups of whole tracks. */
public final class SpilledRows implements AutoCloseable {
  private static final int BUCKETS = 1024;
  private static final int ROW_BYTES = 3 * Integer.BYTES + 10 * Double.BYTES;
  private static final int SHORTEST_STRETCH = 1000;
  private static final double[] BOX = {};

  private final InputFile source;
  private final int groupRows;
  private final ScratchFile file = new ScratchFile();
  private final List<List<ScratchFile.Extent>> extents =
      Stream.<List<ScratchFile.Extent>>generate(ArrayList::new).limit(BUCKETS).toList();
  private final long[] rowsByBucket = new long[BUCKETS];

  /** The ids and the class labels, which the rows hold by number. */
  private final List<String> texts = new ArrayList<>();

  private final Map<String, Integer> numbers = new HashMap<>();

  /** For groups of about {@code groupRows} rows. One track is never split, however long it is. */
  public SpilledRows(InputFile source, int groupRows) {
    this.source = source;
    this.groupRows = groupRows;
  }

  /** Takes the next rows of the file. */
  public void add(Samples rows) {
    IntStream.Builder[] buckets =
        Stream.generate(IntStream::builder).limit(BUCKETS).toArray(IntStream.Builder[]::new);
    for (int row = 0; row < rows.size(); row++) {
      buckets[bucket(rows.id(row))].add(row);
    }
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      int[] own = buckets[bucket].build().toArray();
      for (int row : own) {
        write(rows, row);
      }
      if (own.length > 0) {
        extents.get(bucket).add(file.append());
        rowsByBucket[bucket] += own.length;
      }
    }
  }

  /** An id that is reused becomes {@code id#2}, so it must meet any track that has that name. */
  private static int bucket(String id) {
    int mark = id.indexOf('#');
    return Math.floorMod((mark < 0 ? id : id.substring(0, mark)).hashCode(), BUCKETS);
  }

  private void write(Samples rows, int row) {
    ByteBuffer out = file.room(ROW_BYTES);
    out.putInt(number(rows.id(row))).putInt(number(rows.label(row))).putInt(rows.line[row]);
    for (double[] column : rows.numbers()) {
      out.putDouble(column[row]);
    }
    file.put(Objects.requireNonNullElse(rows.outline[row], BOX));
  }

  private int number(String text) {
    return numbers.computeIfAbsent(
        text,
        unused -> {
          texts.add(text);
          return texts.size() - 1;
        });
  }

  public long size() {
    return Arrays.stream(rowsByBucket).sum();
  }

  /**
   * The groups. Each is read when the stream gets to it, and keeps the file's order within a track.
   */
  public Stream<Samples> groups() {
    List<int[]> ranges = new ArrayList<>();
    long held = 0;
    for (int from = 0, to = 1; to <= BUCKETS; to++) {
      held += rowsByBucket[to - 1];
      if (held > 0 && (to == BUCKETS || held + rowsByBucket[to] > groupRows)) {
        ranges.add(new int[] {from, to});
        from = to;
        held = 0;
      }
    }
    return ranges.stream().map(range -> read(range[0], range[1]));
  }

  private Samples read(int fromBucket, int toBucket) {
    Samples rows = new Samples(source);
    for (List<ScratchFile.Extent> bucket : extents.subList(fromBucket, toBucket)) {
      for (ScratchFile.Extent extent : bucket) {
        for (ByteBuffer in = file.read(extent); in.hasRemaining(); ) {
          int row = rows.add(texts.get(in.getInt()), texts.get(in.getInt()), in.getInt());
          for (double[] column : rows.numbers()) {
            column[row] = in.getDouble();
          }
          double[] outline = ScratchFile.doubles(in);
          rows.outline[row] = outline.length == 0 ? null : outline;
        }
      }
    }
    return rows;
  }

  /** About one group's worth of rows from all over the file, as unbroken stretches of tracks. */
  public Samples sample() {
    Samples sample = new Samples(source);
    double share = Math.min(1, groupRows / (double) size());
    groups()
        .forEach(
            group -> {
              double due = 0;
              for (int[] track : group.byTrack()) {
                due += share * track.length;
                // Short tracks are taken whole, in turns.
                int length = (int) Math.min(track.length, Math.max(due, SHORTEST_STRETCH));
                for (int i = 0; due > 0 && i < length; i++) {
                  sample.addCopy(group, track[(track.length - length) / 2 + i]);
                }
                due -= due > 0 ? length : 0;
              }
            });
    return sample;
  }

  @Override
  public void close() {
    file.close();
  }
}
