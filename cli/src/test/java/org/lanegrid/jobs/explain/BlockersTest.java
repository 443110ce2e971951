package org.lanegrid.jobs.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lanegrid.lab.reproduce.Synthetic.car;
import static org.lanegrid.lab.reproduce.Synthetic.lanelet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lanegrid.evaluation.causes.Focus;
import org.lanegrid.evaluation.causes.MissFinder;
import org.lanegrid.evaluation.causes.MissFindings;
import org.lanegrid.evaluation.replay.Replay;
import org.lanegrid.ingest.dataset.DriveFiles;
import org.lanegrid.lab.reproduce.Synthetic;
import org.lanegrid.lgm.lanes.LaneMap;
import org.lanegrid.schema.Margins;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.DriveInfo;
import org.lanegrid.schema.drive.Perception;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.run.Blocker;
import org.lanegrid.schema.run.Settings;
import org.lanegrid.schema.run.Variant;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.WKBWriter;

/**
 * The ego's centre goes from 50 to 70 m in 2 s, so one frame has a way. Another car at 10 m/s gets
 * between 13 and 26 m far under CA.
 */
class BlockersTest {
  private static final Track EGO = car("ego", 2, t -> 50 + 10 * t, t -> 0);
  private static final Variant CA = Variant.of("CA");

  private static Map<Blocker, Long> blocked(
      double otherX, boolean real, double sightX, Variant variant, int step) {
    Track other = car("other", 2, t -> otherX + 10 * t, t -> 0);
    byte[][] free = new byte[EGO.size()][];
    Arrays.fill(
        free,
        new WKBWriter().write(new GeometryFactory().toGeometry(new Envelope(-10, sightX, -9, 9))));
    Drive drive =
        new Drive(
            "logged",
            "default",
            RoadMap.of(List.of(lanelet(1, 0, 0, 200, 0))),
            "ego",
            real ? List.of(EGO, other) : List.of(EGO),
            List.of(),
            new Perception(EGO.timeUs(), List.of(other), free, 100));
    Settings settings =
        Synthetic.settings(List.of(variant), List.of(step / 10.0), 2, List.of(0.0), false);
    LaneMap map = LaneMap.of(drive.map(), 1);
    DriveInfo info = DriveFiles.describe(drive, Map.of(), List.of());
    MissFindings findings = new MissFindings();
    new MissFinder(
            map,
            new Focus(
                settings, 0, false, IntStream.rangeClosed(0, 20).map(h -> step).toArray(), 20))
        .search(new Replay(map, info, drive, settings), info, 0, findings);
    return findings.breakdown.breakdown().blocked();
  }

  @Test
  void aCarFarEnoughAheadBlocksOnlyThroughLongCellsOrMargins() {
    assertThat(blocked(66, true, 210, CA, 1)).isEmpty();
    assertThat(blocked(66, true, 210, CA, 100)).isEqualTo(Map.of(Blocker.STEP, 1L));
    Margins behind = new Margins(List.of(new Margins.Knot(0, 0, 6, 0, 0)));
    assertThat(blocked(66, true, 210, CA.with(behind), 1)).isEqualTo(Map.of(Blocker.MARGIN, 1L));
  }

  @Test
  void longCellsAndMarginsAreNotBlamedForAWayThatIsBlockedWithoutThem() {
    assertThat(blocked(59, true, 210, CA, 100)).isEqualTo(Map.of(Blocker.TRAFFIC, 1L));
    Margins behind = new Margins(List.of(new Margins.Knot(0, 0, 3, 0, 0)));
    assertThat(blocked(59, true, 210, CA.with(behind), 1)).isEqualTo(Map.of(Blocker.TRAFFIC, 1L));
    assertThat(blocked(150, true, 65, CA, 100)).isEqualTo(Map.of(Blocker.HIDDEN_AHEAD, 1L));
  }

  @Test
  void aNearCarIsToldFromAGhostAndAFollower() {
    assertThat(blocked(59, true, 210, CA, 1)).isEqualTo(Map.of(Blocker.TRAFFIC, 1L));
    assertThat(blocked(59, false, 210, CA, 1)).isEqualTo(Map.of(Blocker.FALSE_DETECTION, 1L));
    assertThat(blocked(44, true, 210, CA, 1)).isEqualTo(Map.of(Blocker.FOLLOWER, 1L));
  }

  @Test
  void sightThatEndsOnTheWayIsHiddenSpaceAhead() {
    assertThat(blocked(150, true, 65, CA, 1)).isEqualTo(Map.of(Blocker.HIDDEN_AHEAD, 1L));
  }
}
