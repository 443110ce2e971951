package org.lanegrid.ingest.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.internal.tracks.Samples;
import org.lanegrid.ingest.io.Numbers;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.issues.Issues;

/** What the movement in a table says about the units of its time and heading columns. */
final class Motion {
  private static final int SAMPLES = 4000;

  /** The direction of travel is taken over this far, unless that takes more rows than this. */
  private static final double CHORD_M = 6;

  private static final int CHORD_ROWS = 20;

  private final Samples rows;
  private final boolean overGround;

  /**
   * Pairs of successive rows of one road user, spread over the table. A third row lies far enough
   * before them to show the direction of travel through the noise, which is the direction at a
   * fourth, midway between.
   */
  private final List<int[]> pairs = new ArrayList<>();

  /** Positions that are not {@code overGround} move with the observer, and say nothing. */
  Motion(Samples rows, boolean overGround) {
    this.rows = rows;
    this.overGround = overGround;
    int stride = Math.max(1, rows.size() / SAMPLES);
    int seen = 0;
    for (int[] track : rows.byTrack()) {
      for (int i = 1; i < track.length; i++) {
        if (rows.time[track[i]] > rows.time[track[i - 1]] && seen++ % stride == 0) {
          int before = i - 1;
          while (before > Math.max(0, i - CHORD_ROWS)
              && distance(new int[] {track[before], track[i]}) < CHORD_M) {
            before--;
          }
          pairs.add(new int[] {track[i - 1], track[i], track[before], track[(before + i + 1) / 2]});
        }
      }
    }
  }

  private double step(int[] pair) {
    return rows.time[pair[1]] - rows.time[pair[0]];
  }

  double step() {
    return Numbers.median(pairs.stream().mapToDouble(this::step));
  }

  private double distance(int[] pair) {
    return Math.hypot(rows.x[pair[1]] - rows.x[pair[0]], rows.y[pair[1]] - rows.y[pair[0]]);
  }

  private double speed(int row) {
    return Double.isNaN(rows.vx[row])
        ? Math.abs(rows.speed[row])
        : Math.hypot(rows.vx[row], rows.vy[row]);
  }

  /** The seconds in one unit of time, if the stated velocities are right; NaN if none is stated. */
  double impliedSeconds() {
    return Numbers.median(
        pairs.stream()
            .filter(p -> overGround && speed(p[1]) > 2)
            .mapToDouble(p -> distance(p) / speed(p[1]) / step(p)));
  }

  /** Heading and direction of travel of those that clearly move; times must be in microseconds. */
  private List<double[]> courses() {
    List<double[]> courses = new ArrayList<>();
    // Velocities that all point along x may be along each road user's own axis, and then say
    // nothing.
    boolean sideways = pairs.stream().anyMatch(p -> Math.abs(rows.vy[p[1]]) > 1);
    for (int[] pair : pairs) {
      int row = pair[3];
      double moved =
          Math.atan2(rows.y[pair[1]] - rows.y[pair[2]], rows.x[pair[1]] - rows.x[pair[2]]);
      int[] chord = {pair[2], pair[1]};
      boolean stated = !Double.isNaN(rows.vx[row]);
      boolean moves = overGround && distance(chord) > 2e-6 * step(chord) && !(speed(row) <= 2);
      if (!Double.isNaN(rows.heading[row])
          && (moves || (!overGround && stated && sideways && speed(row) > 2))) {
        courses.add(
            new double[] {
              rows.heading[row], moves ? moved : Math.atan2(rows.vy[row], rows.vx[row])
            });
      }
    }
    return courses;
  }

  /** The mean angle between headings and travel, blind to flips by 180°; NaN if nothing moves. */
  private static double error(List<double[]> courses, DoubleUnaryOperator radians) {
    return courses.stream()
        .mapToDouble(c -> Math.abs(Math.IEEEremainder(radians.applyAsDouble(c[0]) - c[1], Math.PI)))
        .average()
        .orElse(Double.NaN);
  }

  /** What turns the headings into radians, anticlockwise from the x axis. */
  DoubleUnaryOperator headingsToRadians(
      Column.Found column, ReadOptions.@Nullable HeadingUnit setting, Issues issues) {
    List<double[]> courses = courses();
    boolean bare = Double.isNaN(column.factor());
    boolean degrees =
        bare
            && (setting == null
                ? inDegrees(column, courses, issues)
                : setting != ReadOptions.HeadingUnit.RAD);
    DoubleUnaryOperator plain = h -> degrees ? Math.toRadians(h) : h;
    DoubleUnaryOperator compass = h -> Math.PI / 2 - plain.applyAsDouble(h);
    if (setting == null
        && courses.size() >= 10
        && error(courses, plain) > 0.5
        && error(courses, compass) < 0.15) {
      throw new BadInputException(
          rows.file.location(),
          "by the way its road users move, "
              + Text.quote(column.name())
              + " runs clockwise from north, not anticlockwise from the x axis; set --heading-unit"
              + " compass (in drive.yaml: headingUnit), or rad or deg to take it as it is");
    }
    DoubleUnaryOperator turn = setting == ReadOptions.HeadingUnit.COMPASS ? compass : plain;
    if (courses.size() >= 10 && error(courses, turn) > 0.5) {
      issues.warn(
          "heading-off-course",
          1,
          Text.format(
              "%s: headings are on average %.0f° off the direction of travel; check the unit and"
                  + " sense of %s",
              rows.file.location(),
              Math.toDegrees(error(courses, turn)),
              Text.quote(column.name())));
    }
    return turn;
  }

  private boolean inDegrees(Column.Found column, List<double[]> courses, Issues issues) {
    double largest =
        Arrays.stream(rows.heading, 0, rows.size())
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    double asRadians = error(courses, h -> h);
    double asDegrees = error(courses, Math::toRadians);
    boolean degrees;
    if (largest > 2 * Math.PI + 0.01) {
      // Radians can get this large where they are not wrapped.
      degrees = !(asRadians < 0.2 && 2 * asRadians < asDegrees);
    } else if (largest < 0.005
        || 2 * asRadians < asDegrees
        || 5 * courses.stream().filter(c -> Math.abs(c[1]) > 0.5).count() > courses.size()) {
      // Degrees this small would have everyone facing along the x axis.
      degrees = false;
    } else if (2 * asDegrees < asRadians) {
      degrees = true;
    } else if (largest > 3.1 && Math.abs(Math.IEEEremainder(largest + 0.01, Math.PI)) < 0.012) {
      degrees = false;
    } else {
      throw new BadInputException(
          rows.file.location(),
          "the column "
              + Text.quote(column.name())
              + " has no unit, and its values do not settle it; set --heading-unit rad or deg (in"
              + " drive.yaml: headingUnit), or name it like heading_rad");
    }
    issues.info(
        "heading-unit-inferred",
        1,
        rows.file.location()
            + ": "
            + Text.quote(column.name())
            + " has no unit; its values show it to be "
            + (degrees ? "degrees" : "radians"));
    return degrees;
  }
}
