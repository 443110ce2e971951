package org.lanegrid.jobs.calibrate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import org.lanegrid.evaluation.count.CountColumn;
import org.lanegrid.evaluation.count.RiskSlice;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.jobs.evaluate.CountFiles;
import org.lanegrid.jobs.store.RunFolder;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Target;

/**
 * One of the two tables of counts, as rows that can be bounded: for each rate a row of misses and
 * one of totals, and rows that only add up.
 */
sealed interface CurveSource extends Serializable {
  /** One block of one curve. Each row has a value for each step. */
  interface Block {
    long[] misses(int rate);

    long[] totals(int rate);

    long[] sums(int row);
  }

  /** Takes the blocks of a file. */
  interface Reader {
    void accept(int index, CountFiles.Key key, Block block);
  }

  /** The name of the Spark job. */
  String job();

  int rates();

  int sumRows();

  /** What a rate may be at most; NaN if only its estimate is held to that. */
  double allowed(int rate, Target target);

  void read(Place folder, String fileName, Reader reader);

  /** The cells: a rate for each slice, and a sum for each {@link CountColumn}. */
  record Cells(Settings settings, boolean hasSlices, List<RiskSlice> slices)
      implements CurveSource {
    @Override
    public String job() {
      return "calibrate";
    }

    @Override
    public int rates() {
      return slices.size();
    }

    @Override
    public int sumRows() {
      return CountColumn.ALL.size();
    }

    @Override
    public double allowed(int rate, Target target) {
      return slices.get(rate).needsBound() ? target.risk() : Double.NaN;
    }

    @Override
    public void read(Place folder, String fileName, Reader reader) {
      CountFiles.readCounts(
          folder.resolve(RunFolder.COUNTS).resolve(fileName),
          settings,
          hasSlices,
          (index, key, counts) ->
              reader.accept(
                  index,
                  key,
                  new Block() {
                    @Override
                    public long[] misses(int rate) {
                      return slices.get(rate).missed(counts);
                    }

                    @Override
                    public long[] totals(int rate) {
                      long[] totals = slices.get(rate).totals(counts);
                      // A grid that never says "free" has not been tested.
                      for (int k = 0; hasSlices && k < totals.length; k++) {
                        totals[k] = totals[k] > 0 && counts.anyFree(k) ? totals[k] : 0;
                      }
                      return totals;
                    }

                    @Override
                    public long[] sums(int row) {
                      return counts.column(CountColumn.ALL.get(row));
                    }
                  }));
    }
  }

  /**
   * The events: the one rate of overestimates. The sums are the events by predicted NTI, those by
   * true NTI, and the overestimates.
   */
  record Events(Settings settings) implements CurveSource {
    /** The one curve of a variant at a noise level. */
    static CountFiles.Key key(int variant, int noise) {
      return new CountFiles.Key(variant, true, noise, 0);
    }

    @Override
    public String job() {
      return "calibrate NTI";
    }

    @Override
    public int rates() {
      return 1;
    }

    @Override
    public int sumRows() {
      return 2 * (settings.horizons() + 1) + 1;
    }

    @Override
    public double allowed(int rate, Target target) {
      return target.ntiRisk();
    }

    @Override
    public void read(Place folder, String fileName, Reader reader) {
      int times = settings.horizons() + 1;
      List<CountFiles.NtiRow> byStep = new ArrayList<>();
      CountFiles.readNti(
          folder.resolve(RunFolder.NTI_COUNTS).resolve(fileName),
          settings,
          row -> {
            byStep.add(row);
            if (byStep.size() == settings.stepsM().size()) {
              reader.accept(
                  row.block(),
                  key(row.variant(), row.noise()),
                  new Block() {
                    @Override
                    public long[] misses(int rate) {
                      return row(CountFiles.NtiRow::overestimates);
                    }

                    @Override
                    public long[] totals(int rate) {
                      return row(step -> Arrays.stream(step.actual()).sum());
                    }

                    @Override
                    public long[] sums(int index) {
                      return row(
                          step ->
                              index < times
                                  ? step.predicted()[index]
                                  : index < 2 * times
                                      ? step.actual()[index - times]
                                      : step.overestimates());
                    }

                    private long[] row(ToLongFunction<CountFiles.NtiRow> value) {
                      return byStep.stream().mapToLong(value).toArray();
                    }
                  });
              byStep.clear();
            }
          });
    }
  }
}
