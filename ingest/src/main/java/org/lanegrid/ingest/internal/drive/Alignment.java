package org.lanegrid.ingest.internal.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.internal.tracks.Pose;
import org.lanegrid.ingest.internal.tracks.Samples;
import org.lanegrid.ingest.internal.tracks.Spans;
import org.lanegrid.ingest.io.Numbers;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.drive.Span;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;
import org.locationtech.jts.geom.Envelope;

/**
 * Estimates the clock offset and the position bias between a perception log and the truth. It warns
 * and corrects nothing.
 */
final class Alignment {
  private static final int PROBES = 200;
  private static final int LEAST_MATCHES = 20;
  private static final double GATE_M = 3;

  /** Covers the 18 s of GPS time and the 37 s of TAI. */
  private static final double SEARCH_S = 40;

  /** One base cell. */
  private static final double MATTERS_M = 0.1;

  private final Samples objects;
  private final boolean egoFrame;
  private final long clockOffsetUs;
  private final List<Track> others;
  private final List<Envelope> boxes;
  private final @Nullable Track carrier;
  private final int[] probes;
  private final Span tracked;

  /** For the probes that matched, where they lie from the truth, along the log's own axes. */
  private record Fit(double offsetS, List<double[]> residuals) {
    double closeness(double biasX, double biasY) {
      return residuals.stream()
          .mapToDouble(
              r ->
                  Math.max(
                      0,
                      GATE_M
                          - Math.sqrt(
                              (r[0] - biasX) * (r[0] - biasX) + (r[1] - biasY) * (r[1] - biasY))))
          .sum();
    }

    double closeness() {
      return closeness(0, 0);
    }

    double bias(int axis) {
      return Numbers.median(residuals.stream().mapToDouble(r -> r[axis]));
    }

    double closenessWithoutBias() {
      return residuals.isEmpty() ? 0 : closeness(bias(0), bias(1));
    }
  }

  Alignment(
      Samples objects,
      List<Track> truth,
      @Nullable Track ego,
      boolean egoFrame,
      long clockOffsetUs) {
    this.objects = objects;
    this.egoFrame = egoFrame;
    this.clockOffsetUs = clockOffsetUs;
    carrier = egoFrame ? ego : null;
    others = truth.stream().filter(t -> ego == null || !t.id().equals(ego.id())).toList();
    tracked = Spans.of(truth);
    boxes = others.stream().map(Alignment::box).toList();
    int[] kept = IntStream.range(0, objects.size()).filter(i -> !objects.dropped(i)).toArray();
    // Rows repeat in the order of their objects, which a fixed stride could lock on to.
    probes =
        kept.length <= PROBES
            ? kept
            : new SplittableRandom(1).ints(PROBES, 0, kept.length).map(i -> kept[i]).toArray();
  }

  private static Envelope box(Track track) {
    Envelope box = new Envelope();
    IntStream.range(0, track.size()).forEach(i -> box.expandToInclude(track.x()[i], track.y()[i]));
    box.expandBy(GATE_M);
    return box;
  }

  /** Reports what matters; returns the advice on the clock, if there is any. */
  Optional<String> check(Issues issues) {
    if (probes.length < LEAST_MATCHES || others.isEmpty()) {
      return Optional.empty();
    }
    Fit asLogged = fit(0);
    double apartS =
        (Spans.of(others).fromUs()
                - IntStream.range(0, objects.size())
                    .filter(i -> !objects.dropped(i))
                    .mapToDouble(i -> objects.time[i])
                    .min()
                    .orElse(0))
            / 1e6;
    Fit best = best(asLogged, 0, SEARCH_S, 0.2);
    if (Math.abs(apartS) > 900) {
      best = best(best, 1800 * Math.rint(apartS / 1800), SEARCH_S, 0.2);
    }
    best = best(best, best.offsetS(), 0.2, 0.01);
    int matches = best.residuals().size();
    // Clocks differ by whole seconds, and in steady traffic noise alone sets near offsets apart.
    Fit whole = fit(Math.rint(best.offsetS()));
    if (whole.offsetS() != 0 && best.closeness() - whole.closeness() < 0.02 * matches) {
      best = whole;
    }
    String file = objects.source();
    if (matches < LEAST_MATCHES) {
      issues.warn(
          "perception-unmatched",
          1,
          file
              + ": hardly any detection lies near a true road user; check perception.frame, the"
              + " map's origin and the clocks");
      return Optional.empty();
    }
    boolean late =
        best.closeness() - asLogged.closeness() > MATTERS_M * matches
            && best.closenessWithoutBias() > asLogged.closenessWithoutBias() - 0.02 * matches;
    String advice =
        Text.format(
            "detections fit the truth best with %+.2f s added to their times%s; if that is a clock"
                + " error and not the sensor's own delay, set perception.clockOffset: %.2f",
            best.offsetS(),
            Math.abs(Math.abs(best.offsetS()) - 18) < 0.5
                ? ", which is the difference between GPS time and UTC"
                : "",
            best.offsetS() + clockOffsetUs / 1e6);
    if (late) {
      issues.warn("clock-offset", 1, file + ": " + advice);
    }
    Fit fit = late ? best : asLogged;
    if (fit.residuals().size() >= LEAST_MATCHES
        && Math.hypot(fit.bias(0), fit.bias(1)) > MATTERS_M
        && fit.closenessWithoutBias() - fit.closeness() > 0.02 * matches) {
      issues.warn(
          "position-bias",
          1,
          Text.format(
              "%s: detections lie %+.2f m in x and %+.2f m in y from the truth; check %s",
              file,
              fit.bias(0),
              fit.bias(1),
              egoFrame
                  ? "the antenna offsets, and that the log's origin is the centre of the ego's"
                      + " footprint"
                  : "the map's origin and the sensor's calibration"));
    }
    return late ? Optional.of(advice) : Optional.empty();
  }

  private Fit best(Fit known, double centreS, double reachS, double stepS) {
    Fit best = known;
    double closest = known.closeness();
    for (long k = -Math.round(reachS / stepS); k * stepS <= reachS; k++) {
      Fit fit = fit(centreS + k * stepS);
      double closeness = fit.closeness();
      if (closeness > closest) {
        best = fit;
        closest = closeness;
      }
    }
    return best;
  }

  private Fit fit(double offsetS) {
    List<double[]> residuals = new ArrayList<>();
    for (int row : probes) {
      long time = (long) objects.time[row] + Math.round(offsetS * 1e6);
      if (!tracked.contains(time)) {
        continue;
      }
      Pose frame = carrier == null ? new Pose(0, 0, 0) : Pose.of(carrier, time);
      if (frame == null) {
        continue;
      }
      double x = frame.mapX(objects.x[row], objects.y[row]);
      double y = frame.mapY(objects.x[row], objects.y[row]);
      double least = GATE_M * GATE_M;
      Pose nearest = null;
      for (int i = 0; i < others.size(); i++) {
        Pose truth = boxes.get(i).covers(x, y) ? Pose.of(others.get(i), time) : null;
        double squared =
            truth == null
                ? least
                : (x - truth.x()) * (x - truth.x()) + (y - truth.y()) * (y - truth.y());
        if (squared < least) {
          least = squared;
          nearest = truth;
        }
      }
      if (nearest != null) {
        Pose back = new Pose(0, 0, -frame.headingRad());
        residuals.add(
            new double[] {
              back.mapX(x - nearest.x(), y - nearest.y()),
              back.mapY(x - nearest.x(), y - nearest.y())
            });
      }
    }
    return new Fit(offsetS, residuals);
  }
}
