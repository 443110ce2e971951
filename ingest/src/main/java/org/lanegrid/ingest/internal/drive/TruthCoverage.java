package org.lanegrid.ingest.internal.drive;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lanegrid.ingest.internal.tracks.Pose;
import org.lanegrid.ingest.internal.tracks.Roads;
import org.lanegrid.ingest.internal.tracks.Spans;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.Perception;
import org.lanegrid.schema.drive.Span;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;
import org.lanegrid.schema.values.Figures;

/** Reports where a drive's truth does not cover it: in time, and in road users. */
final class TruthCoverage {
  private static final double MATCH_M = 2;

  private TruthCoverage() {}

  static void check(DriveFile spec, Drive drive, Issues issues) {
    String place = spec.file().location();
    Span span = Spans.of(drive.truth());
    Perception log = drive.perception();
    long[] gapStarts = drive.truthGaps().stream().mapToLong(Span::fromUs).toArray();
    LongPredicate missing =
        time -> {
          int found = Arrays.binarySearch(gapStarts, time);
          return found >= 0 || (found < -1 && drive.truthGaps().get(-found - 2).contains(time));
        };
    if (gapStarts.length > 0 && span.seconds() < 1e6) {
      long[] frames =
          log != null
              ? log.frameUs()
              : LongStream.iterate(span.fromUs(), t -> t <= span.toUs(), t -> t + 100_000)
                  .toArray();
      long lost = Arrays.stream(frames).filter(missing).count();
      if (lost == frames.length) {
        throw new BadInputException(
            place,
            "there is no frame in which all its vehicles have ground truth; check that their files"
                + " are of one drive and one clock, and have more than 2 epochs a second");
      }
      issues.warn(
          "frames-without-truth",
          lost,
          Text.format(
              "%s: in %,d of %s a vehicle's truth is missing, and they are not scored",
              place, lost, Figures.count(frames.length, "frame")));
    }
    if (log == null) {
      return;
    }
    if (gapStarts.length == 0) {
      issues.warn(
          "frames-beyond-truth",
          Arrays.stream(log.frameUs()).filter(t -> !span.contains(t)).count(),
          place
              + ": the perception log has frames before or after all ground truth, where the road"
              + " counts as empty");
    }
    if (spec.tracks().isEmpty()) {
      Roads roads = Roads.of(drive.map());
      long strangers = 0;
      for (Track seen : log.objects()) {
        strangers +=
            IntStream.range(0, seen.size())
                .filter(
                    i ->
                        !missing.test(seen.timeUs()[i])
                            && roads.contain(seen.x()[i], seen.y()[i])
                            && !matched(drive.truth(), seen, i))
                .count();
      }
      issues.warn(
          "other-traffic",
          strangers,
          place
              + ": detections on lanes match no instrumented vehicle; other traffic has no ground"
              + " truth, and distorts availability and NTI");
    }
  }

  private static boolean matched(List<Track> truth, Track seen, int i) {
    return truth.stream()
        .anyMatch(
            track -> {
              Pose pose = Pose.of(track, seen.timeUs()[i]);
              return pose != null
                  && Math.hypot(pose.x() - seen.x()[i], pose.y() - seen.y()[i])
                      < Math.max(MATCH_M, track.lengthM()[0] / 2);
            });
  }
}
