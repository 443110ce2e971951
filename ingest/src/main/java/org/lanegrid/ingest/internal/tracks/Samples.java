package org.lanegrid.ingest.internal.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.files.InputFile;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/**
 * The rows of one file as columns, in the file's order. Readers fill the arrays, which may be
 * longer than {@link #size}. NaN stands for what the file does not say.
 */
public final class Samples {
  public final InputFile file;

  /** Whole microseconds, once the reader has settled the unit. */
  public double[] time = {};

  public double[] x = {};
  public double[] y = {};
  public double[] heading = {};
  public double[] vx = {};
  public double[] vy = {};

  /** Along the heading, where the file has no vx and vy. */
  public double[] speed = {};

  public double[] length = {};
  public double[] width = {};
  public double[] score = {};
  public int[] line = {};

  /** Null for a box. */
  public double[] @Nullable [] outline = {};

  /** Frames that a perception log marks as having no objects. */
  public long[] emptyFramesUs = {};

  private final String topic;
  private final Names ids = new Names();
  private final Names labels = new Names();
  private final BitSet dropped = new BitSet();
  private int[] id = {};
  private int[] label = {};
  private int size;
  private double[][] numbers = {};

  /** No rows yet. */
  public Samples(InputFile file) {
    this(file, "");
  }

  /** No rows yet, of one topic of a file. */
  public Samples(InputFile file, String topic) {
    this.file = file;
    this.topic = topic;
  }

  /** Adds a row with no values, and returns its index. */
  public int add(String trackId, String classLabel, int lineNumber) {
    if (size == id.length) {
      grow(Math.max(256, size + size / 2));
    }
    id[size] = ids.indexOf(trackId);
    label[size] = labels.indexOf(classLabel);
    line[size] = lineNumber;
    outline[size] = null;
    return size++;
  }

  /** Adds a row of other samples. */
  void addCopy(Samples other, int from) {
    int row = add(other.id(from), other.label(from), other.line[from]);
    for (int c = 0; c < numbers.length; c++) {
      numbers[c][row] = other.numbers[c][from];
    }
    outline[row] = other.outline[from];
  }

  /** All columns of numbers, until the next row is added. */
  double[][] numbers() {
    return numbers;
  }

  /** Takes back the last row. The next one must set the same columns. */
  public void removeLast() {
    size--;
  }

  /** Keeps a row out of the tracks. */
  public void drop(int row) {
    dropped.set(row);
  }

  /** Whether a row is kept out of the tracks. */
  public boolean dropped(int row) {
    return dropped.get(row);
  }

  /** The number of rows, dropped ones included. */
  public int size() {
    return size;
  }

  /** A row's track id. */
  public String id(int row) {
    return ids.names.get(id[row]);
  }

  /** A row's class as the file spells it. */
  public String label(int row) {
    return labels.names.get(label[row]);
  }

  /** A row's file and line, or its topic and message. */
  public String place(int row) {
    return topic.isEmpty() ? file.at(line[row]) : source() + ", message " + line[row];
  }

  /** The file, with the topic if it has several. */
  public String source() {
    return topic.isEmpty() ? file.location() : file.location() + ", " + topic;
  }

  /**
   * Gives a row a shape's outer ring, or its hull if it has several; and its centroid as the
   * position, if it has none. A point is only a position.
   */
  public void setOutline(int row, Geometry shape) {
    if (shape.getDimension() == 0) {
      x[row] = Double.isNaN(x[row]) ? shape.getCoordinate().x : x[row];
      y[row] = Double.isNaN(y[row]) ? shape.getCoordinate().y : y[row];
      return;
    }
    Polygon polygon =
        (Polygon) (shape.getNumGeometries() == 1 ? shape.getGeometryN(0) : shape.convexHull());
    Coordinate[] ring = polygon.getExteriorRing().getCoordinates();
    outline[row] =
        Arrays.stream(ring, 0, ring.length - 1)
            .flatMapToDouble(c -> DoubleStream.of(c.x, c.y))
            .toArray();
    if (Double.isNaN(x[row] + y[row])) {
      x[row] = polygon.getCentroid().getX();
      y[row] = polygon.getCentroid().getY();
    }
  }

  /**
   * Gives a row the polygon through some corners, or their hull if it crosses itself. Without an
   * area, the row stays a box.
   */
  public void setOutline(int row, Coordinate[] corners) {
    Coordinate[] ring = Arrays.copyOf(corners, corners.length + 1);
    ring[corners.length] = corners[0];
    Geometry polygon = new GeometryFactory().createPolygon(ring);
    Geometry shape = polygon.isValid() ? polygon : polygon.convexHull();
    if (shape.getArea() > 0) {
      setOutline(row, shape);
    }
  }

  /**
   * Takes a row from the frame that it is in to that frame's parent.
   *
   * @param z its height in the frame that it is in
   * @param slopeRad how far its heading points up there
   * @param vz how fast it rises there
   */
  public void move(int row, Rigid frame, double z, double slopeRad, double vz) {
    double[] p = frame.apply(x[row], y[row], z);
    double[] v = frame.turn(vx[row], vy[row], vz);
    double[] ahead =
        frame.turn(
            Math.cos(heading[row]) * Math.cos(slopeRad),
            Math.sin(heading[row]) * Math.cos(slopeRad),
            Math.sin(slopeRad));
    x[row] = p[0];
    y[row] = p[1];
    vx[row] = v[0];
    vy[row] = v[1];
    heading[row] = Math.atan2(ahead[1], ahead[0]);
    double[] corners = outline[row];
    for (int i = 0; corners != null && i < corners.length; i += 2) {
      System.arraycopy(frame.apply(corners[i], corners[i + 1], z), 0, corners, i, 2);
    }
  }

  /** Gives a row another track id. */
  public void rename(int row, String trackId) {
    id[row] = ids.indexOf(trackId);
  }

  /** Gives a row another class. */
  public void relabel(int row, String classLabel) {
    label[row] = labels.indexOf(classLabel);
  }

  /** For each id its rows by time; rows of equal time keep the file's order. */
  public List<int[]> byTrack() {
    int[] counts = new int[ids.names.size()];
    for (int i = dropped.nextClearBit(0); i < size; i = dropped.nextClearBit(i + 1)) {
      counts[id[i]]++;
    }
    int[][] tracks = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = dropped.previousClearBit(size - 1); i >= 0; i = dropped.previousClearBit(i - 1)) {
      tracks[id[i]][--counts[id[i]]] = i;
    }
    return Stream.of(tracks).filter(rows -> rows.length > 0).map(this::sorted).toList();
  }

  private int[] sorted(int[] rows) {
    for (int i = 1; i < rows.length; i++) {
      if (time[rows[i]] < time[rows[i - 1]]) {
        return Arrays.stream(rows)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> time[row]))
            .mapToInt(row -> row)
            .toArray();
      }
    }
    return rows;
  }

  private void grow(int capacity) {
    UnaryOperator<double[]> longer =
        values -> {
          double[] copy = Arrays.copyOf(values, capacity);
          Arrays.fill(copy, size, capacity, Double.NaN);
          return copy;
        };
    time = longer.apply(time);
    x = longer.apply(x);
    y = longer.apply(y);
    heading = longer.apply(heading);
    vx = longer.apply(vx);
    vy = longer.apply(vy);
    speed = longer.apply(speed);
    length = longer.apply(length);
    width = longer.apply(width);
    score = longer.apply(score);
    numbers = new double[][] {time, x, y, heading, vx, vy, speed, length, width, score};
    line = Arrays.copyOf(line, capacity);
    outline = Arrays.copyOf(outline, capacity);
    id = Arrays.copyOf(id, capacity);
    label = Arrays.copyOf(label, capacity);
  }

  private static final class Names {
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();

    int indexOf(String name) {
      Integer index = indexes.get(name);
      if (index == null) {
        index = names.size();
        indexes.put(name, index);
        names.add(name);
      }
      return index;
    }
  }
}
