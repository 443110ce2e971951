package org.lanegrid.jobs.evaluate;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lanegrid.evaluation.count.CountColumn;
import org.lanegrid.evaluation.count.Evaluator;
import org.lanegrid.evaluation.count.FrameStats;
import org.lanegrid.evaluation.count.NtiTally;
import org.lanegrid.evaluation.count.StepCounts;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.ingest.parquet.TableReader;
import org.lanegrid.ingest.parquet.TableSchema;
import org.lanegrid.ingest.parquet.TableWriter;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Variant;
import org.lanegrid.schema.values.Json;

/** The Parquet files of one part's counts. */
public final class CountFiles {
  private static final TableSchema COUNTS = TableSchema.named("counts");
  private static final TableSchema NTI = TableSchema.named("nti-counts");
  private static final TableSchema COUNTS_OF_FORMAT_1 = TableSchema.named("counts-1");
  private static final String STATS = "lanegrid.stats";
  private static final int ROWS_PER_GROUP = 1 << 17;

  /** One curve over the steps; variants and noise levels go by their index. */
  public record Key(int variant, boolean barriers, int noise, int horizon)
      implements Serializable {}

  /** Takes one block's counts of one curve. It may keep them. */
  public interface CountsReader {
    void accept(int block, Key key, StepCounts counts);
  }

  /**
   * One block's events at one step, with the number of events for each predicted and each true NTI.
   */
  public record NtiRow(
      int block,
      int variant,
      int noise,
      int step,
      long overestimates,
      long[] predicted,
      long[] actual) {}

  private CountFiles() {}

  /** The curves of each block, in the order in which they are stored. */
  public static List<Key> keys(Settings settings) {
    List<Key> keys = new ArrayList<>();
    for (int v = 0; v < settings.variants().size(); v++) {
      for (boolean barriers : settings.neutralization() ? List.of(false, true) : List.of(false)) {
        for (int n = 0; n < settings.noiseM().size(); n++) {
          for (int h = 0; h <= settings.horizons(); h++) {
            keys.add(new Key(v, barriers, n, h));
          }
        }
      }
    }
    return keys;
  }

  static void writeCounts(
      Place file,
      Part part,
      Settings settings,
      Map<Integer, Evaluator.Block> blocks,
      FrameStats stats) {
    List<Key> keys = keys(settings);
    CountColumn[] columns = CountColumn.values();
    double[] stepsM = settings.stepsM().stream().mapToDouble(step -> step).toArray();
    TableWriter.write(
        file,
        COUNTS,
        Map.of(STATS, Json.write(stats)),
        ROWS_PER_GROUP,
        out ->
            blocks.forEach(
                (index, block) -> {
                  for (Key key : keys) {
                    StepCounts counts =
                        block
                            .byNoise()
                            .get(key.noise)
                            .tally(key.variant, key.horizon)
                            .all(key.barriers);
                    for (int k = 0; k < stepsM.length; k++) {

                      start(out, part, index, settings, key.variant)
                          .putBoolean(key.barriers)
                          .putDouble(settings.noiseM().get(key.noise))
                          .putDouble(key.horizon / 10.0)
                          .putDouble(stepsM[k]);
                      for (CountColumn column : columns) {
                        out.putLong(counts.get(column, k));
                      }
                      out.endRow();
                    }
                  }
                }));
  }

  static void writeNti(
      Place file, Part part, Settings settings, Map<Integer, Evaluator.Block> blocks) {
    TableWriter.write(
        file,
        NTI,
        Map.of(),
        ROWS_PER_GROUP,
        out ->
            blocks.forEach(
                (index, block) -> {
                  for (int v = 0; v < settings.variants().size(); v++) {
                    for (int n = 0; n < settings.noiseM().size(); n++) {
                      NtiTally nti = block.byNoise().get(n).nti(v);
                      long events = nti.events();
                      for (int k = 0; k < settings.stepsM().size() && events > 0; k++) {
                        start(out, part, index, settings, v)
                            .putDouble(settings.noiseM().get(n))
                            .putDouble(settings.stepsM().get(k));
                        out.putLong(events)
                            .putLong(nti.overestimates(k))
                            .putLongs(nti.predicted(k))
                            .putLongs(nti.actual())
                            .endRow();
                      }
                    }
                  }
                }));
  }

  private static TableWriter start(
      TableWriter out, Part part, int block, Settings settings, int variant) {
    return out.putString(part.drive().name())
        .putString(part.drive().domain())
        .putInt(block)
        .putString(settings.variants().get(variant).name());
  }

  static FrameStats readStats(Place file) {
    try (TableReader table = TableReader.open(file, COUNTS)) {
      return Json.MAPPER.readValue(table.metadata(STATS), FrameStats.class);
    } catch (JsonProcessingException e) {
      throw new BadInputException(file.shown(), "is damaged; remove it and evaluate again", e);
    }
  }

  /** Opens a file of counts; with {@code hasSlices} false, one of format 1. */
  public static TableReader open(Place file, boolean hasSlices, long rowsPerBlock) {
    TableReader table = TableReader.open(file, hasSlices ? COUNTS : COUNTS_OF_FORMAT_1);
    if (table.rows() % rowsPerBlock != 0) {
      table.close();
      throw new BadInputException(
          file.shown(), "does not fit the settings in run.json; evaluate again");
    }
    return table;
  }

  /** Reads the counts of a part, block by block. Blocks in which no frame was scored are absent. */
  public static void readCounts(
      Place file, Settings settings, boolean hasSlices, CountsReader reader) {
    List<Key> keys = keys(settings);
    int steps = settings.stepsM().size();
    List<CountColumn> columns = hasSlices ? CountColumn.ALL : CountColumn.SIX;
    try (TableReader table = open(file, hasSlices, (long) keys.size() * steps)) {
      StepCounts[] curve = {new StepCounts(steps)};
      long[] row = {0};
      table
          .select(
              Stream.concat(Stream.of("block"), columns.stream().map(CountColumn::key))
                  .toArray(String[]::new))
          .forEach(
              group -> {
                int[] block = group.ints("block");
                List<long[]> values =
                    columns.stream().map(column -> group.longs(column.key())).toList();
                // A curve may start in one row group and end in the next.
                for (int i = 0; i < block.length; ) {
                  int k = (int) (row[0] % steps);
                  int length = Math.min(steps - k, block.length - i);
                  for (int c = 0; c < columns.size(); c++) {
                    curve[0].read(columns.get(c), k, values.get(c), i, length);
                  }
                  if (k + length == steps) {
                    reader.accept(
                        block[i], keys.get((int) (row[0] / steps % keys.size())), curve[0]);
                    curve[0] = new StepCounts(steps);
                  }
                  i += length;
                  row[0] += length;
                }
              });
    }
  }

  /** Reads the events of a part. */
  public static void readNti(Place file, Settings settings, Consumer<NtiRow> reader) {
    List<String> names = settings.variants().stream().map(Variant::name).toList();
    try (TableReader table = TableReader.open(file, NTI)) {
      table.forEach(
          group -> {
            int[] block = group.ints("block");
            String[] predictor = group.strings("predictor");
            double[] noiseM = group.doubles("noise_m");
            double[] stepM = group.doubles("step_m");
            long[] overestimates = group.longs("overestimates");
            int times = settings.horizons() + 1;
            long[] predicted = group.longLists("events_by_predicted_nti", times);
            long[] actual = group.longLists("events_by_true_nti", times);
            for (int i = 0; i < block.length; i++) {
              reader.accept(
                  new NtiRow(
                      block[i],
                      names.indexOf(predictor[i]),
                      settings.noiseM().indexOf(noiseM[i]),
                      Collections.binarySearch(settings.stepsM(), stepM[i]),
                      overestimates[i],
                      Arrays.copyOfRange(predicted, i * times, (i + 1) * times),
                      Arrays.copyOfRange(actual, i * times, (i + 1) * times)));
            }
          });
    }
  }
}
