package org.lanegrid.jobs;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.jobs.evaluate.Forecasts;
import org.lanegrid.jobs.evaluate.LaneMaps;
import org.lanegrid.jobs.evaluate.Plugins;
import org.lanegrid.jobs.spark.Cluster;
import org.lanegrid.jobs.study.StudyValues;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.Issue;

/**
 * Runs lanegrid's stages in the caller's Spark.
 *
 * <pre>{@code
 * Study study = Study.builder().targetRisk(0.003).build();
 * Result result = Pipeline.on(sparkContext).run(List.of("hdfs:/drives"), study, "hdfs:/run");
 * result.config().ifPresent(config -> System.out.println(config.stepM()));
 * }</pre>
 *
 * <p>A pipeline is a guest. It reaches files with the caller's Hadoop configuration, and never
 * prints, exits, stops Spark or changes a log level. Stages may run one after another or from
 * several threads, each on a folder of its own.
 *
 * <p>Addresses are paths or URIs of any Hadoop file system. Every stage throws a {@link
 * BadInputException} for input that cannot be used, an {@link UncheckedIOException} if a file
 * system fails, and a {@link CancellationException} if it is cancelled. After the last two, the
 * same call picks up the finished work.
 */
public final class Pipeline {
  /** Is told what a stage is doing, on the thread that called the stage. */
  public interface Listener {
    /** Called when a Spark job starts, and a few times a second while it runs. */
    default void progress(String job, long done, long total, String unit) {}

    /** Called when a Spark job has done all its work. */
    default void finished(String job, long total, String unit) {}

    /** Called for each of the result's issues. */
    default void issue(Issue issue) {}
  }

  private final Supplier<SparkContext> spark;
  private final Supplier<Map<String, String>> hadoop;
  private final Listener listener;
  private final Set<Cluster> running;

  private Pipeline(
      Supplier<SparkContext> spark,
      Supplier<Map<String, String>> hadoop,
      Listener listener,
      Set<Cluster> running) {
    this.spark = spark;
    this.hadoop = hadoop;
    this.listener = listener;
    this.running = running;
  }

  /** A pipeline in a running Spark. */
  public static Pipeline on(SparkContext spark) {
    return new Pipeline(
        () -> spark,
        () -> changed(spark.hadoopConfiguration()),
        new Listener() {},
        ConcurrentHashMap.newKeySet());
  }

  /**
   * A pipeline that asks for Spark only once a stage has checked its input and has work to do.
   *
   * @param spark gives the same context each time; stopping it is up to the caller
   * @param hadoop the Hadoop settings that differ from the defaults
   */
  public static Pipeline onDemand(Supplier<SparkContext> spark, Map<String, String> hadoop) {
    Map<String, String> settings = Map.copyOf(hadoop);
    return new Pipeline(spark, () -> settings, new Listener() {}, ConcurrentHashMap.newKeySet());
  }

  /** Only the settings that differ from the defaults travel with each task. */
  private static Map<String, String> changed(Configuration configuration) {
    Configuration defaults = new Configuration();
    Map<String, String> changed = new HashMap<>();
    configuration.forEach(
        entry -> {
          if (!entry.getValue().equals(defaults.getRaw(entry.getKey()))) {
            changed.put(entry.getKey(), entry.getValue());
          }
        });
    return Map.copyOf(changed);
  }

  /** The same pipeline, reporting to a listener. */
  public Pipeline withListener(Listener other) {
    return new Pipeline(spark, hadoop, other, running);
  }

  /**
   * Cancels the stages that are under way; any thread may call it. Interrupting the thread that
   * runs a stage cancels that one alone.
   */
  public void cancel() {
    running.forEach(Cluster::cancel);
  }

  /**
   * From recordings to a verdict, a config and a report in the run folder {@code out}: the next
   * four stages in one go.
   */
  public Result run(List<String> inputs, Study study, String out) {
    return reported(study, stages -> stages.run(inputs, out));
  }

  /** Reads recordings into a dataset, or adds them to one. */
  public Result ingest(List<String> inputs, Study study, String dataset) {
    return reported(study, stages -> stages.ingest(inputs, dataset));
  }

  /** Counts a dataset into the run folder {@code out}. */
  public Result evaluate(String dataset, Study study, String out) {
    return reported(study, stages -> stages.evaluate(dataset, out));
  }

  /**
   * Finds the verdict and the config from a run's counts, and writes them to {@code out}, which may
   * be the run folder itself.
   */
  public Result calibrate(String run, Study study, String out) {
    return reported(study, stages -> stages.calibrate(run, out));
  }

  /** Writes the report of a calibrated run. */
  public Result report(String run, Study study) {
    return reported(study, stages -> stages.report(run));
  }

  /**
   * Holds a config against other drives.
   *
   * @param config the address of an {@code lgm-config.json}
   * @param out a folder for the counts and the report. With null nothing is kept, which works only
   *     where Spark is local.
   */
  public Result verify(String config, List<String> inputs, Study study, @Nullable String out) {
    return reported(study, stages -> new VerifyStage(stages).verify(config, inputs, out));
  }

  /** Says what changed from one calibrated run to another. */
  public Comparison compare(String runA, String runB, Study study) {
    return perform(study, stages -> stages.compare(runA, runB));
  }

  private Result reported(Study study, Function<Stages, Result> stage) {
    Result result = perform(study, stage);
    result.issues().forEach(listener::issue);
    return result;
  }

  private <T> T perform(Study study, Function<Stages, T> stage) {
    return Place.inStage(hadoop.get(), settings -> perform(study, settings, stage));
  }

  private <T> T perform(Study study, Map<String, String> settings, Function<Stages, T> stage) {
    StudyValues values = study.values.on(settings);
    List<Place> plugins = values.plugins();
    Cluster cluster =
        new Cluster(
            () -> {
              SparkContext context = spark.get();
              plugins.forEach(jar -> context.addJar(jar.uri().toString()));
              return context;
            },
            (job, done, total, unit, finished) -> {
              if (finished) {
                listener.finished(job, total, unit);
              } else {
                listener.progress(job, done, total, unit);
              }
            });
    running.add(cluster);
    try (cluster) {
      return Plugins.with(plugins, () -> stage.apply(new Stages(cluster, values, settings)));
    } finally {
      running.remove(cluster);
      LaneMaps.release();
      Forecasts.release();
    }
  }
}
