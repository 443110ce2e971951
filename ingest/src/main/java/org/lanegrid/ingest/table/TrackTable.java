package org.lanegrid.ingest.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.format.ColumnUse;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.internal.tracks.Rigid;
import org.lanegrid.ingest.internal.tracks.Samples;
import org.lanegrid.ingest.internal.tracks.SpilledRows;
import org.lanegrid.ingest.internal.tracks.TrackBuilder;
import org.lanegrid.ingest.internal.tracks.TrackList;
import org.lanegrid.ingest.io.IssueCounter;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;

/** Reads a track table into samples in metres, radians and microseconds. */
public final class TrackTable {
  private static final List<Column> BOXES = List.of(Column.ID, Column.TIME, Column.X, Column.Y);

  /** Ground truth with more rows than this goes through the local disk. */
  private static final int MOST_HELD_ROWS = 1 << 20;

  /** What a table holds. */
  public enum Use {
    /** Ground truth. */
    TRUTH,
    /** Ground truth beside other tables, which may be empty. */
    MORE_TRUTH,
    /**
     * Detections in the map's frame. The table may be empty, and a row with only a time marks a
     * frame.
     */
    DETECTIONS,
    /** The same in the ego's frame. */
    EGO_DETECTIONS;

    private boolean detected() {
      return this == DETECTIONS || this == EGO_DETECTIONS;
    }
  }

  private final Table table;
  private final Use use;
  private final Issues issues;
  private final InputFile file;
  private Samples samples;
  private final IssueCounter incomplete = new IssueCounter();
  private final DoubleStream.Builder emptyFrames = DoubleStream.builder();

  private final ClassColumns classes;
  private final boolean highD;
  private String drive = "";

  private TrackTable(InputFile file, Table table, Use use, Issues issues) {
    this.file = file;
    this.table = table;
    this.use = use;
    this.issues = issues;
    table.require(table.has(Column.WKT) ? BOXES.subList(0, 2) : BOXES);
    if (table.has(Column.VX) || table.has(Column.VY)) {
      table.require(List.of(Column.VX, Column.VY));
    }
    samples = new Samples(file);
    classes = new ClassColumns(table);
    highD = isHighD(table);
  }

  /** Whether a file has all, or all but one, of the columns that a track table needs. */
  public static boolean resembles(InputFile file, @Nullable String encoding) {
    return Table.matches(file, BOXES, encoding) >= 3;
  }

  /** Whether a file has all the columns that a track table needs. */
  public static boolean isComplete(InputFile file, @Nullable String encoding) {
    return Table.matches(file, BOXES, encoding) == BOXES.size();
  }

  /** highD gives a box by its corner, with {@code width} along x and {@code height} along y. */
  private static boolean isHighD(Table table) {
    return table.has(Column.WIDTH)
        && table.has(Column.HEIGHT)
        && table.has(Column.VX)
        && table.has(Column.X)
        && !table.has(Column.LENGTH)
        && !table.has(Column.HEADING)
        && table.column(Column.VX).name().equals("xVelocity")
        && table.column(Column.X).name().equals("x");
  }

  private static boolean usesQuaternion(Table table) {
    return !table.has(Column.HEADING) && table.has(Column.QW) && table.has(Column.QZ);
  }

  /** What each column is taken for. */
  static List<ColumnUse> columns(InputFile file, @Nullable String encoding) {
    try (Table table = new Table(file, BOXES, encoding, new Issues())) {
      Map<Integer, String> meanings = new HashMap<>();
      new ClassColumns(table)
          .labels()
          .forEach((index, label) -> meanings.put(index, "probability of " + label));
      for (Column column : Column.values()) {
        String meaning =
            switch (column) {
              case T0, HORIZON, MODE, SECONDS, FRAME_RATE -> "";
              case QW, QX, QY, QZ -> usesQuaternion(table) ? "heading" : "";
              case HEIGHT -> isHighD(table) ? "width" : "";
              case WIDTH -> isHighD(table) ? "length" : "width";
              case SPEED -> table.has(Column.VX) ? "" : "speed";
              case WKT -> "shape";
              default -> column.name().toLowerCase(Locale.ROOT);
            };
        if (table.has(column) && !meaning.isEmpty()) {
          meanings.put(table.column(column).index(), meaning);
        }
      }
      return IntStream.range(0, table.header().size())
          .filter(i -> !table.header().get(i).isEmpty())
          .mapToObj(i -> new ColumnUse(table.header().get(i), meanings.getOrDefault(i, "")))
          .toList();
    }
  }

  /** Reads the file. */
  public static Samples read(InputFile file, Use use, ReadOptions options, Issues issues) {
    try (Table table = new Table(file, BOXES, options.encoding(), issues)) {
      TrackTable reader = new TrackTable(file, table, use, issues);
      reader.readUpTo(Integer.MAX_VALUE);
      return reader.settled(options);
    }
  }

  /**
   * Reads ground truth of any size, sorted by id. The {@code ego} is one vehicle however long it is
   * missing.
   */
  public static List<Track> truth(
      InputFile file, Use use, ReadOptions options, @Nullable String ego, Issues issues) {
    return truth(file, use, options, ego, MOST_HELD_ROWS, issues);
  }

  static List<Track> truth(
      InputFile file,
      Use use,
      ReadOptions options,
      @Nullable String ego,
      int mostHeld,
      Issues issues) {
    try (Table table = new Table(file, BOXES, options.encoding(), issues)) {
      TrackTable reader = new TrackTable(file, table, use, issues);
      if (!reader.readUpTo(mostHeld)) {
        return TrackBuilder.truth(reader.settled(options), ego, issues);
      }
      try (SpilledRows all = new SpilledRows(file, mostHeld)) {
        for (boolean more = true; more; more = reader.readUpTo(mostHeld)) {
          all.add(reader.samples);
          reader.samples = new Samples(file);
        }
        all.add(reader.samples);
        reader.report(all.size());
        return TrackList.spill(
            new Units(table, options, true, issues)
                .settled(all)
                .map(rows -> TrackBuilder.truth(rows, ego, issues)));
      }
    }
  }

  /** Reads until this many rows are held, and returns whether there may be more. */
  private boolean readUpTo(int rows) {
    while (samples.size() < rows) {
      if (!table.next()) {
        return false;
      }
      row();
    }
    return true;
  }

  private Samples settled(ReadOptions options) {
    report(samples.size());
    new Units(table, options, use != Use.EGO_DETECTIONS, issues)
        .settle(samples, emptyFrames.build().toArray());
    return samples;
  }

  private void report(long rows) {
    incomplete.warn(issues, "incomplete-rows");
    if (rows == 0 && use == Use.TRUTH) {
      throw new BadInputException(
          file.location(),
          "has no row with an id, a time and a position; give a table with tracks");
    }
    issues.warn(
        "corner-boxes",
        highD ? 1 : 0,
        file.location()
            + ": has highD's columns, so 'width' was taken for the length, 'height' for the"
            + " width, and x and y for a corner; if that is wrong, add a column 'length'");
    issues.info(
        "class-unstated",
        table.has(Column.CLASS) || !classes.labels().isEmpty() || rows == 0 ? 0 : 1,
        file.location() + ": has no column for the class, so all road users count as 'other'");
  }

  private void row() {
    String id = table.id();
    double time = table.time();
    int i = samples.add(id, classes.label(), table.line());
    samples.time[i] = time;
    samples.x[i] = table.number(Column.X);
    samples.y[i] = table.number(Column.Y);
    samples.heading[i] = usesQuaternion(table) ? yaw() : table.number(Column.HEADING);
    samples.vx[i] = table.number(Column.VX);
    samples.vy[i] = table.number(Column.VY);
    samples.speed[i] = table.number(Column.SPEED);
    samples.length[i] = table.number(Column.LENGTH);
    samples.width[i] = table.number(Column.WIDTH);
    samples.score[i] = use.detected() ? table.number(Column.SCORE) : Double.NaN;
    if (Double.isNaN(samples.vy[i])) {
      samples.vx[i] = Double.NaN;
    }
    if (highD) {
      samples.length[i] = samples.width[i];
      samples.width[i] = table.number(Column.HEIGHT);
      samples.x[i] += samples.length[i] / 2;
      samples.y[i] += samples.width[i] / 2;
    }
    if (table.has(Column.WKT)) {
      Wkt.readOrPoint(table, issues)
          .filter(shape -> !shape.isEmpty())
          .ifPresent(shape -> samples.setOutline(i, shape));
    }
    if (table.has(Column.DRIVE)) {
      checkOneDrive();
    }
    boolean placed = !Double.isNaN(samples.x[i] + samples.y[i]);
    if (table.spoilt() || !placed || id.isEmpty() || Double.isNaN(time)) {
      samples.removeLast();
      boolean frame = use.detected() && !table.spoilt() && !Double.isNaN(time);
      if (frame) {
        emptyFrames.add(time);
      }
      if (!table.spoilt() && !(frame && id.isEmpty() && !placed)) {
        incomplete.add(() -> table.place() + ": has no id, time or position, and was left out");
      }
    }
  }

  private double yaw() {
    double x = table.has(Column.QX) ? table.number(Column.QX) : 0;
    double y = table.has(Column.QY) ? table.number(Column.QY) : 0;
    return Rigid.of(0, 0, 0, x, y, table.number(Column.QZ), table.number(Column.QW)).yawRad();
  }

  private void checkOneDrive() {
    String name = table.text(Column.DRIVE);
    if (!drive.isEmpty() && !name.isEmpty() && !name.equals(drive)) {
      throw new BadInputException(
          table.place(),
          table.column(Column.DRIVE).name()
              + " changes from "
              + Text.quote(drive)
              + " to "
              + Text.quote(name)
              + ", but a table is one drive; write one file for each");
    }
    drive = name.isEmpty() ? drive : name;
  }
}
