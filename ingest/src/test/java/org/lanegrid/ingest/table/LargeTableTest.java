package org.lanegrid.ingest.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lanegrid.ingest.dataset.DriveFiles;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.internal.tracks.TrackList;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.ingest.recordings.Inputs;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;

/** Tables with more rows than are held in memory, here 500. */
class LargeTableTest {
  private static final int HELD = 500;
  private static final RoadMap NO_MAP = RoadMap.of(List.of());

  @TempDir Path dir;

  /**
   * Cars that come and go under reused ids, beside one that stays, with no unit in the header,
   * velocities reversed, and some bad rows.
   */
  private InputFile table(boolean shuffled) {
    List<String> rows = new ArrayList<>();
    for (int t = 0; t < 5000; t++) {
      double x = t % 100;
      rows.add(
          Text.format("car%d,%d,car,%.1f,%.1f,-10,-5,26.57,4,2,", t / 100 % 20, 100 * t, x, x / 2));
      rows.add(
          Text.format(
              "long,%d,car,%d,9,-10,0,0,4,2,%s",
              100 * t,
              t,
              t % 3 == 0
                  ? Text.format("\"POLYGON((%d 8,%d 8,%d 10,%1$d 8))\"", t - 2, t + 2, t)
                  : ""));
    }
    rows.addAll(
        List.of(
            rows.get(8),
            "car1#2,0,car,0,0,0,0,0,4,2,",
            "car3,90000000,car,0,0,0,0,0,4,2,",
            ",1,car,0,0,0,0,0,4,2,"));
    if (shuffled) {
      Collections.shuffle(rows, new Random(1));
    }
    return InputFile.of(
        Inputs.write(
            dir,
            "t.csv",
            Inputs.table(
                "id,time,class,x,y,vx,vy,heading,length,width,wkt", rows.size(), rows::get)));
  }

  private static Drive drive(List<Track> tracks) {
    return new Drive("d", "default", NO_MAP, null, tracks, List.of(), null);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyGiveTheSameStoredDriveAndIssuesAsInMemory(boolean shuffled) {
    InputFile file = table(shuffled);
    Issues inMemory = new Issues();
    Issues onDisk = new Issues();
    Drive small =
        drive(TrackTable.truth(file, TrackTable.Use.TRUTH, ReadOptions.DEFAULT, null, inMemory));
    Drive large =
        drive(
            TrackTable.truth(file, TrackTable.Use.TRUTH, ReadOptions.DEFAULT, null, HELD, onDisk));
    assertThat(large.truth()).isInstanceOf(TrackList.class).hasSize(52);
    assertThat(Inputs.track(large.truth(), "car0").vx()[0]).isEqualTo(10);
    assertThat(Inputs.counts(onDisk))
        .isEqualTo(Inputs.counts(inMemory))
        .containsKeys(
            "velocity-reversed", "id-reused", "stray-time", "duplicate-rows", "incomplete-rows");
    assertThat(DriveFiles.describe(large, Map.of(), List.of()))
        .isEqualTo(DriveFiles.describe(small, Map.of(), List.of()));
    DriveFiles.write(small, Place.of(dir.resolve("small")));
    DriveFiles.write(large, Place.of(dir.resolve("large")));
    assertThat(dir.resolve("large/truth.parquet"))
        .hasSameBinaryContentAs(dir.resolve("small/truth.parquet"));
  }

  @Test
  void aBadCellFarDownIsFoundWithItsLine() {
    InputFile file =
        InputFile.of(
            Inputs.write(
                dir,
                "t.csv",
                Inputs.table(
                    "id,time_s,x,y",
                    2000,
                    i -> "1," + i / 10.0 + "," + (i == 1500 ? "x" : i) + ",0")));
    assertThatThrownBy(
            () ->
                TrackTable.truth(
                    file, TrackTable.Use.TRUTH, ReadOptions.DEFAULT, null, HELD, new Issues()))
        .hasMessageContaining("t.csv:1502");
  }
}
