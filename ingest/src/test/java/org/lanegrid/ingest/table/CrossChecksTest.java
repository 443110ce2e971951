package org.lanegrid.ingest.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.format.ReadOptions;
import org.lanegrid.ingest.internal.tracks.TrackBuilder;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.ingest.recordings.Inputs;
import org.lanegrid.ingest.recordings.Recording;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;

/**
 * Tables whose columns could be taken in more than one way. The car drives at 10 m/s, 30° to the
 * left of the x axis.
 */
class CrossChecksTest {
  private static final double VX = 10 * Math.cos(Math.PI / 6);

  @TempDir Path dir;
  private final Issues issues = new Issues();
  private ReadOptions options = ReadOptions.DEFAULT;

  private static String car(String columns, IntFunction<String> cells) {
    return Inputs.table(
        "id,x,y," + columns, 40, i -> "a," + VX * i / 10 + "," + 0.5 * i + "," + cells.apply(i));
  }

  private Track read(Path file) {
    return TrackBuilder.truth(
            TrackTable.read(InputFile.of(file), TrackTable.Use.TRUTH, options, issues),
            null,
            issues)
        .get(0);
  }

  private Track read(String text) {
    return read(Inputs.write(dir, "t.csv", text));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 0, velocity-frame",
    "5, 8.66, velocity-frame",
    "8.66, -5, velocity-frame",
    "-8.66, -5, velocity-reversed",
    "0, 0, velocity-zero"
  })
  void velocitiesAreReadInTheConventionThatFitsThePositions(String vx, String vy, String code) {
    Track track =
        read(
            car(
                "time_s,heading,vx,vy,length,width",
                i -> i / 10.0 + ",30," + vx + "," + vy + ",4,2"));
    assertThat(new double[] {track.vx()[9], track.vy()[9], track.headingRad()[9]})
        .containsExactly(new double[] {VX, 5, Math.PI / 6}, within(1e-3));
    assertThat(Inputs.warnings(issues)).containsExactly(code);
  }

  @Test
  void aDeclaredConventionIsFollowedAndStillChecked() {
    String text = car("time_s,heading_deg,vx,vy,length,width", i -> i / 10.0 + ",30,10,0,4,2");
    options = ReadOptions.builder().velocityFrame(ReadOptions.VelocityFrame.OBJECT).build();
    assertThat(read(text).vy()[0]).isCloseTo(5, within(1e-9));
    assertThat(Inputs.warnings(issues)).isEmpty();
    options = ReadOptions.builder().velocityFrame(ReadOptions.VelocityFrame.AXES).build();
    assertThat(read(text).vy()[0]).isZero();
    assertThat(Inputs.message(issues, "velocity-against-motion")).contains("30°");
  }

  @Test
  void noisyPositionsAreNoReasonToChangeRightVelocities() {
    Random noise = new Random(1);
    Track track =
        read(
            Inputs.table(
                "id,time_s,x,y,vx,vy,length,width",
                300,
                i ->
                    "a,"
                        + i / 10.0
                        + ","
                        + (i + 0.5 * noise.nextGaussian())
                        + ","
                        + 0.5 * noise.nextGaussian()
                        + ",10,0,4,2"));
    assertThat(track.vy()).containsOnly(0);
    assertThat(Inputs.warnings(issues)).isEmpty();
  }

  @Test
  void velocitiesRelativeToTheEgoGetItsOwnAdded() {
    Inputs.write(dir, "map.osm", Inputs.STRAIGHT);
    Inputs.write(
        dir,
        "t.csv",
        Inputs.table(
            "id,time_s,x,y,length,width",
            80,
            i ->
                (i < 40 ? "e," : "b,")
                    + i % 40 / 10.0
                    + ","
                    + (i < 40 ? i : 30 + 1.5 * (i - 40))
                    + ",0,4,2"));
    Inputs.write(
        dir,
        "o.csv",
        Inputs.table(
            "id,time_s,x,y,vx,vy,length,width",
            40,
            i -> "b," + i / 10.0 + "," + (30 + 0.5 * i) + ",0,5,0,4,2"));
    Drive drive =
        Inputs.drive(
            Inputs.write(
                dir,
                "drive.yaml",
                "map: map.osm\nego: e\ntracks: t.csv\nperception: {objects: o.csv, frame: ego}"),
            issues);
    assertThat(Objects.requireNonNull(drive.perception()).objects().get(0).vx())
        .containsOnly(new double[] {15}, within(1e-9));
    assertThat(Inputs.message(issues, "velocity-frame")).contains("relative");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Time (UTC+2) | 2024-05-14 11:30:0%d.%d",
        "time_CEST | 2024-05-14 11:30:0%d.%d",
        "Timestamp [America/Detroit] | 2024-05-14 05:30:0%d.%d",
        "Time (UTC+2) | 2024-05-14T09:30:0%d.%dZ",
        "Date (DMY),Time | 14/05/24,09:30:0%d.%d",
        "time | 05/14/2024 09:30:0%d.%d",
        "header.stamp.sec,header.stamp.nanosec | 171567900%d,%d00000000"
      })
  void aTimeIsReadAsItsHeaderSays(String columns, String pattern) {
    assertThat(read(car(columns, i -> Text.format(pattern, i / 10, i % 10))).timeUs())
        .startsWith(1_715_679_000_000_000L, 1_715_679_000_100_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class,length,width | car,15,6 | feet",
        "class,length,width | car,2.2,0.9 | half",
        "class,width,height | car,4.3,1.8 | length"
      })
  void aSizeInAnotherConventionIsDoubted(String columns, String cells, String hint) {
    read(car("time_s," + columns, i -> i / 10.0 + "," + cells));
    assertThat(Inputs.message(issues, "size-implausible")).contains(hint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"p_car,p_bicycle", "prob_car,prob_cyclist", "car_probability,bike_probability"})
  void probabilitiesGiveTheClassHoweverTheyAreNamed(String columns) {
    assertThat(read(car("time_s," + columns, i -> i / 10.0 + ",0.3,0.7")).type())
        .isEqualTo(RoadUserClass.CYCLIST);
  }

  @Test
  void noiseDoesNotSpinAParkedVehicleWithoutAHeading() {
    Track bus =
        read(
            Inputs.table(
                "id,time_s,x,y,class",
                40,
                i -> "a," + i / 10.0 + "," + 0.1 * (i % 3) + "," + 0.1 * (i % 4) + ",bus"));
    assertThat(bus.headingRad()).containsOnly(0);
    assertThat(Inputs.warnings(issues)).contains("heading-unknown");
  }

  @Test
  void aDateInTheFutureIsDoubtedAndDaysWithoutRowsAreRefused() {
    read(car("time_s", i -> "" + (5_000_000_000L + i / 10.0)));
    assertThat(Inputs.warnings(issues)).contains("time-in-future");
    assertThatThrownBy(() -> read(car("time_s", i -> "" + (i / 10.0 + i / 20 * 3 * 86_400))))
        .hasMessageContainingAll("t.csv:22", "3.0 days");
  }

  @Test
  void twoTablesThatLieDaysApartAreNoDrive() {
    Inputs.write(dir, "map.osm", Inputs.STRAIGHT);
    Inputs.write(dir, "a.csv", car("time_s", i -> "" + i / 10.0));
    Inputs.write(dir, "b.csv", car("time_s", i -> "" + (20 * 86_400 + i / 10.0)));
    assertThatThrownBy(
            () ->
                Inputs.drive(
                    Inputs.write(dir, "drive.yaml", "map: map.osm\ntracks: [a.csv, b.csv]"),
                    issues))
        .hasMessageContainingAll("1728000.000 s", "20.0 days");
  }

  @Test
  void partitionsAreColumnsAndThoseThatNameADriveAreDrives() {
    Inputs.write(dir, "map.osm", Inputs.STRAIGHT);
    for (String partition : List.of("drive=a/id=x", "drive=a/id=y%3A1", "drive=b/id=x")) {
      Inputs.write(
          dir,
          "lake/" + partition + "/part-00000.csv",
          Inputs.table("time_s,x,y", 5, i -> i / 10.0 + "," + i + ",0"));
    }
    List<Recording> found = Inputs.find(issues, dir);
    assertThat(found).extracting(Recording::name).containsExactly("a", "b");
    assertThat(found.get(0).read(issues).truth()).extracting(Track::id).containsExactly("x", "y:1");
  }

  @Test
  void aTableWithRowsOfEarlierVersionsIsRefused() {
    Inputs.write(dir, "t/part-00000.csv", car("time_s", i -> "" + i / 10.0));
    Inputs.write(dir, "t/_delta_log/1.json", "{\"remove\":{}}");
    assertThatThrownBy(() -> read(dir.resolve("t"))).hasMessageContaining("earlier versions");
  }

  @Test
  void inspectShowsTheColumnsOnceAndGroupsErrorsThatRepeat() {
    Inputs.write(dir, "map.osm", Inputs.STRAIGHT);
    IntStream.range(0, 10)
        .forEach(
            n ->
                Inputs.write(dir, n + ".csv", "Track,time_s,x,y,colour\na,0,bad" + n + ",0,red\n"));
    JsonNode found = Inputs.inspect(dir, ReadOptions.DEFAULT);
    assertThat(found.get("tables"))
        .singleElement()
        .asString()
        .contains(
            "\"files\":10", "{\"name\":\"Track\",\"meaning\":\"id\"}", "\"unused\":[\"colour\"]");
    assertThat(found.get("issues").findValuesAsText("count")).containsExactly("1", "1", "8");
  }

  @Test
  void noisyPositionsDoNotCastDoubtOnRightHeadings(@TempDir Path folder) {
    Random random = new Random(1);
    Issues found = new Issues();
    Path table =
        Inputs.write(
            folder,
            "noisy.csv",
            Inputs.table(
                "id,time_s,x,y,heading_rad",
                2000,
                i ->
                    Text.format(
                        "%d,%.1f,%.2f,%.2f,0",
                        i / 200,
                        i % 200 / 10.0,
                        0.4 * (i % 200) + random.nextGaussian(),
                        random.nextGaussian())));
    TrackTable.read(InputFile.of(table), TrackTable.Use.DETECTIONS, ReadOptions.DEFAULT, found);
    assertThat(Inputs.warnings(found)).isEmpty();
  }
}
