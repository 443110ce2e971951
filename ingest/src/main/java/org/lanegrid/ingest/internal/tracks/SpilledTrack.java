package org.lanegrid.ingest.internal.tracks;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.drive.Track;

/** A track in a scratch file, with an extent for each piece of it. */
record SpilledTrack(
    String id,
    RoadUserClass type,
    long startUs,
    long lastUs,
    int size,
    boolean outlined,
    ScratchFile file,
    List<ScratchFile.Extent> extents)
    implements TrackList.Entry {
  private static final int PIECE_SAMPLES = 2048;

  static SpilledTrack of(Track track, ScratchFile file) {
    List<ScratchFile.Extent> extents = new ArrayList<>();
    double[][] outlines = track.outlines();
    for (int from = 0; from < track.size(); from += PIECE_SAMPLES) {
      int to = Math.min(track.size(), from + PIECE_SAMPLES);
      ByteBuffer out = file.room(Long.BYTES * (to - from));
      for (int i = from; i < to; i++) {
        out.putLong(track.timeUs()[i]);
      }
      for (double[] column : columns(track)) {
        out = file.room(Double.BYTES * (to - from));
        for (int i = from; i < to; i++) {
          out.putDouble(column[i]);
        }
      }
      for (int i = from; outlines != null && i < to; i++) {
        file.put(outlines[i]);
      }
      extents.add(file.append());
    }
    return new SpilledTrack(
        track.id(),
        track.type(),
        track.firstUs(),
        track.lastUs(),
        track.size(),
        outlines != null,
        file,
        List.copyOf(extents));
  }

  private static List<double[]> columns(Track track) {
    return List.of(
        track.x(),
        track.y(),
        track.headingRad(),
        track.vx(),
        track.vy(),
        track.lengthM(),
        track.widthM());
  }

  /** The pieces {@code [from, to)} as one excerpt. */
  private Track read(int from, int to) {
    int n = Math.min(size, to * PIECE_SAMPLES) - from * PIECE_SAMPLES;
    double[][] outlines = outlined ? new double[n][] : null;
    Track track =
        new Track(
            id,
            type,
            startUs,
            lastUs,
            new long[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            outlines);
    for (int at = 0; at < n; at += PIECE_SAMPLES) {
      int count = Math.min(PIECE_SAMPLES, n - at);
      ByteBuffer in = file.read(extents.get(from + at / PIECE_SAMPLES));
      in.asLongBuffer().get(track.timeUs(), at, count);
      in.position(Long.BYTES * count);
      for (double[] column : columns(track)) {
        in.asDoubleBuffer().get(column, at, count);
        in.position(in.position() + Double.BYTES * count);
      }
      for (int i = at; outlines != null && i < at + count; i++) {
        outlines[i] = ScratchFile.doubles(in);
      }
    }
    return track;
  }

  @Override
  public Iterator<Track> pieces() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < extents.size();
      }

      @Override
      public Track next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        next++;
        return read(next - 1, next);
      }
    };
  }

  @Override
  public Track whole() {
    return read(0, extents.size());
  }

  @Override
  public TrackList.Entry like(Track other) {
    return of(other, file);
  }
}
