package org.lanegrid.ingest.table;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.internal.tracks.Samples;
import org.lanegrid.ingest.internal.tracks.SpilledRows;
import org.lanegrid.ingest.internal.tracks.StrayTimes;
import org.lanegrid.ingest.internal.tracks.Velocities;
import org.lanegrid.schema.issues.Issues;

/** Works out the units and conventions of a table from its rows, and converts them. */
final class Units {
  private final Table table;
  private final ReadOptions options;
  private final boolean overGround;
  private final Issues issues;

  /** Positions that are not {@code overGround} are in the ego's frame. */
  Units(Table table, ReadOptions options, boolean overGround, Issues issues) {
    this.table = table;
    this.options = options;
    this.overGround = overGround;
    this.issues = issues;
  }

  /** Converts all rows of a table, and the times of its empty frames. */
  void settle(Samples rows, double[] empty) {
    if (rows.size() == 0 && empty.length == 0) {
      return;
    }
    double factor = timeFactor(rows, rows.size() > 0 ? rows.time[0] : empty[0]);
    inMicros(rows, factor);
    rows.emptyFramesUs =
        Arrays.stream(empty).mapToLong(t -> Times.micros(t, factor, rows.file, 0)).toArray();
    StrayTimes.drop(rows, issues);
    settleMotion(rows, rows.size());
  }

  /**
   * The converted groups of a table that is too large for memory. What a sample shows holds for all
   * of them.
   */
  Stream<Samples> settled(SpilledRows all) {
    Samples sample = all.sample();
    double factor = timeFactor(sample, sample.time[0]);
    Supplier<Stream<Samples>> timed = () -> all.groups().map(rows -> inMicros(rows, factor));
    StrayTimes times =
        new StrayTimes(
            timed.get().flatMapToDouble(rows -> Arrays.stream(rows.time, 0, rows.size())));
    times.check(timed, sample.source(), issues);
    times.leaveOut(inMicros(sample, factor), new Issues());
    Consumer<Samples> motion = settleMotion(sample, all.size());
    return timed
        .get()
        .map(
            rows -> {
              times.leaveOut(rows, issues);
              motion.accept(rows);
              return rows;
            });
  }

  private double timeFactor(Samples rows, double firstTime) {
    Motion motion = new Motion(rows, overGround);
    return Times.factor(
        rows.file, table, options, firstTime, motion.step(), motion.impliedSeconds(), issues);
  }

  private static Samples inMicros(Samples rows, double factor) {
    for (int i = 0; i < rows.size(); i++) {
      rows.time[i] = (double) Times.micros(rows.time[i], factor, rows.file, rows.line[i]);
    }
    return rows;
  }

  /**
   * Converts the headings and velocities of some rows, and returns what does the same to others.
   */
  private Consumer<Samples> settleMotion(Samples rows, long fileRows) {
    DoubleUnaryOperator turn =
        table.has(Column.HEADING)
            ? new Motion(rows, overGround)
                .headingsToRadians(table.column(Column.HEADING), options.headingUnit(), issues)
            : DoubleUnaryOperator.identity();
    Consumer<Samples> headings =
        some -> Arrays.setAll(some.heading, i -> turn.applyAsDouble(some.heading[i]));
    headings.accept(rows);
    // Velocities in the ego's frame can be checked only once the ego's path is known.
    if (!overGround) {
      return headings;
    }
    Consumer<Samples> velocities =
        Velocities.decide(rows, fileRows, null, options.velocityFrame(), issues);
    velocities.accept(rows);
    return headings.andThen(velocities);
  }
}
