package org.lanegrid.ingest.internal.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.io.Numbers;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;

/**
 * Checks the velocities of a file against its positions. They are added up over stretches of some
 * metres, where noise matters little, under each convention that files use.
 */
public final class Velocities {
  private static final double STRETCH_M = 8;

  /** For a file in which hardly anybody gets that far. */
  private static final double SHORT_STRETCH_M = 3;

  private static final double LONGEST_STRETCH_S = 4;
  private static final int SAMPLED_ROWS = 40_000;

  /**
   * Errors are shares of a stretch's length. Below this, velocities are taken as they are stated.
   */
  private static final double FITS = 0.12;

  private static final double MISSES = 0.3;

  private enum Convention {
    STATED(""),
    REVERSED("point against the way that the positions move, so the sign of all was changed"),
    OBJECT(
        "fit the positions only if they are along each road user's own axes, and were read so;"
            + " declare that with --velocity-frame object (in drive.yaml: velocityFrame)"),
    RELATIVE(
        "fit the positions only if they are relative to the ego, and were read so; declare that"
            + " with velocityFrame: relative"),
    MAP_AXES(
        "fit the positions only if they are along the map's axes, not the ego's, and were read so"),
    SWAPPED(
        "fit the positions only if vx is along y and vy along x, as north and east would be, and"
            + " were read so"),
    MIRRORED("fit the positions only if vy has the other sign, and were read so"),
    ABSENT("are all zero although the positions move, so they were derived from the positions");

    private final String finding;

    Convention(String finding) {

      this.finding = finding;
    }
  }

  private final Samples rows;
  private final @Nullable Track carrier;
  private final List<int[]> stretches = new ArrayList<>();

  private Velocities(Samples rows, @Nullable Track carrier) {
    this.rows = rows;
    this.carrier = carrier;
  }

  private void findStretches() {
    List<int[]> tracks = rows.byTrack();
    int stride = Math.max(1, Math.min(tracks.size() / 20, rows.size() / SAMPLED_ROWS));
    for (double lengthM : new double[] {STRETCH_M, SHORT_STRETCH_M}) {
      if (stretches.size() < 2) {
        stretches.clear();
        for (int t = 0; t < tracks.size(); t += stride) {
          cut(tracks.get(t), lengthM);
        }
      }
    }
  }

  /**
   * Makes the velocities those over ground along the map's axes. A convention that is not declared
   * is followed only where it alone fits; otherwise a misfit is a warning.
   *
   * @param rows with positions, headings and velocities already turned to the map's axes
   * @param carrier the ego, if the file is in its frame
   */
  public static void settle(
      Samples rows,
      @Nullable Track carrier,
      ReadOptions.@Nullable VelocityFrame declared,
      Issues issues) {
    decide(rows, rows.size(), carrier, declared, issues).accept(rows);
  }

  /** Decides on a sample of a file's rows, and returns what settles any of its rows. */
  public static Consumer<Samples> decide(
      Samples rows,
      long fileRows,
      @Nullable Track carrier,
      ReadOptions.@Nullable VelocityFrame declared,
      Issues issues) {
    if (declared == ReadOptions.VelocityFrame.RELATIVE && carrier == null) {
      throw new BadInputException(
          rows.source(),
          "its velocities are declared as relative, but it is not in the ego's frame; set"
              + " velocityFrame under 'perception', with 'frame: ego'");
    }
    Velocities check = new Velocities(rows, carrier);
    check.findStretches();
    Convention convention =
        declared == null
            ? check.likeliest()
            : switch (declared) {
              case AXES -> Convention.STATED;
              case OBJECT -> Convention.OBJECT;
              case RELATIVE -> Convention.RELATIVE;
            };
    if (declared == null && convention != Convention.STATED) {
      String message = rows.source() + ": its velocities " + convention.finding;
      switch (convention) {
        case REVERSED -> issues.warn("velocity-reversed", fileRows, message);
        case ABSENT -> issues.warn("velocity-zero", fileRows, message);
        default -> issues.warn("velocity-frame", fileRows, message);
      }
    } else {
      check.doubt(convention, issues);
    }
    return some -> new Velocities(some, carrier).apply(convention);
  }

  private void cut(int[] track, double lengthM) {
    int start = 0;
    double stated = 0;
    for (int i = 1; i < track.length; i++) {
      double stepS = (rows.time[track[i]] - rows.time[track[i - 1]]) / 1e6;
      double moved = distance(track[start], track[i]);
      stated += stepS * speed(track[i]);
      boolean broken =
          Double.isNaN(stated + speed(track[start]))
              || stepS > 1.1
              || distance(track[i - 1], track[i]) > 10 + 90 * stepS;
      boolean whole = !broken && Math.max(moved, stated) >= lengthM;
      if (whole) {
        stretches.add(Arrays.copyOfRange(track, start, i + 1));
      }
      if (whole
          || broken
          || rows.time[track[i]] - rows.time[track[start]] > LONGEST_STRETCH_S * 1e6) {
        start = i;
        stated = 0;
      }
    }
  }

  private double distance(int a, int b) {
    return Math.hypot(rows.x[b] - rows.x[a], rows.y[b] - rows.y[a]);
  }

  private double speed(int row) {
    return Double.isNaN(rows.vx[row])
        ? Math.abs(rows.speed[row])
        : Math.sqrt(rows.vx[row] * rows.vx[row] + rows.vy[row] * rows.vy[row]);
  }

  private Convention likeliest() {
    if (stretches.size() < 2) {
      return Convention.STATED;
    }
    if (IntStream.range(0, rows.size()).noneMatch(row -> speed(row) > 0)) {
      return Convention.ABSENT;
    }
    double stated = meanError(Convention.STATED);
    Convention best = Convention.STATED;
    double toBeat = Math.min(FITS, stated / 3);
    for (Convention other :
        List.of(
            Convention.REVERSED,
            Convention.OBJECT,
            Convention.RELATIVE,
            Convention.MAP_AXES,
            Convention.SWAPPED,
            Convention.MIRRORED)) {
      double error = stated > FITS ? meanError(other) : Double.NaN;
      if (error < toBeat) {
        best = other;
        toBeat = error / 2 - 1e-9;
      }
    }
    return best;
  }

  private double meanError(Convention convention) {
    return stretches.stream().mapToDouble(s -> miss(s, convention).share).average().orElse(0);
  }

  /** How the velocities of a stretch, added up, differ from its move. */
  private record Miss(double share, double angleRad, double ratio) {}

  private Miss miss(int[] stretch, Convention convention) {
    int last = stretch[stretch.length - 1];
    double dx = rows.x[last] - rows.x[stretch[0]];
    double dy = rows.y[last] - rows.y[stretch[0]];
    double course = Math.atan2(dy, dx);
    double x = 0;
    double y = 0;
    for (int i = 0; i < stretch.length; i++) {
      double seconds =
          (rows.time[stretch[Math.min(i + 1, stretch.length - 1)]]
                  - rows.time[stretch[Math.max(i - 1, 0)]])
              / 2e6;
      double[] v = velocity(stretch[i], convention, course);
      x += seconds * v[0];
      y += seconds * v[1];
    }
    double moved = Math.hypot(dx, dy);
    return new Miss(
        Math.hypot(x - dx, y - dy) / Math.max(SHORT_STRETCH_M, moved),
        Math.abs(Math.IEEEremainder(Math.atan2(y, x) - course, 2 * Math.PI)),
        moved / Math.hypot(x, y));
  }

  /** A row's velocity under a convention. The course stands in for a heading that it lacks. */
  private double[] velocity(int row, Convention convention, double course) {
    double vx = rows.vx[row];
    double vy = rows.vy[row];
    if (Double.isNaN(vx)) {
      return turned(speed(row), 0, course);
    }
    long time = (long) rows.time[row];
    Pose ego = carrier == null ? null : Pose.of(carrier, time);
    double axes = ego == null ? 0 : ego.headingRad();
    double[] written = turned(vx, vy, -axes);
    return switch (convention) {
      case STATED, ABSENT -> new double[] {vx, vy};
      case REVERSED -> new double[] {0 - vx, 0 - vy};
      case OBJECT ->
          turned(
              written[0], written[1], Double.isNaN(rows.heading[row]) ? course : rows.heading[row]);
      case RELATIVE -> {
        double[] own = carrier == null ? new double[2] : Pose.velocity(carrier, time);
        yield new double[] {vx + own[0], vy + own[1]};
      }
      case MAP_AXES -> written;
      case SWAPPED -> turned(written[1], written[0], axes);
      case MIRRORED -> turned(written[0], 0 - written[1], axes);
    };
  }

  private static double[] turned(double x, double y, double angleRad) {
    Pose turn = new Pose(0, 0, angleRad);
    return new double[] {turn.mapX(x, y), turn.mapY(x, y)};
  }

  private void apply(Convention convention) {
    for (int row = 0; row < rows.size() && convention != Convention.STATED; row++) {
      if (convention == Convention.ABSENT) {
        rows.vx[row] = Double.NaN;
        rows.speed[row] = Double.NaN;
      } else if (!Double.isNaN(rows.vx[row])) {
        // Without a heading only the speed is known, and the track's path gives it a direction.
        rows.speed[row] = speed(row);
        double[] v = velocity(row, convention, Double.NaN);
        rows.vx[row] = v[0];
        rows.vy[row] = v[1];
      }
    }
  }

  private void doubt(Convention convention, Issues issues) {
    List<Miss> misses = stretches.stream().map(s -> miss(s, convention)).toList();
    double ratio = Numbers.median(misses.stream().mapToDouble(Miss::ratio));
    if (ratio < 0.7 || ratio > 1.4) {
      issues.warn(
          "velocity-disagrees",
          1,
          Text.format(
              "%s: positions move %.3g times as fast as the stated velocities say; check the units"
                  + " of time, position and velocity",
              rows.source(), ratio));
    }
    List<Miss> astray =
        misses.stream().filter(m -> m.angleRad > MISSES && m.ratio > 0.1 && m.ratio < 10).toList();
    if (astray.size() >= Math.min(2, misses.size() / 2.0) && astray.size() > 0.15 * misses.size()) {
      issues.warn(
          "velocity-against-motion",
          1,
          Text.format(
              "%s: %.0f %% of the velocities point against or across the way that the positions"
                  + " move, typically by %.0f°; check their signs, set --velocity-frame (in"
                  + " drive.yaml: velocityFrame), or remove the columns to have them derived",
              rows.source(),
              100.0 * astray.size() / misses.size(),
              Math.toDegrees(Numbers.median(astray.stream().mapToDouble(Miss::angleRad)))));
    }
  }
}
