package org.lanegrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The acceptance cases, through the command line. */
class CasesTest {
  private static final Path CASES = Manual.ROOT.resolve("cli/src/test/cases");
  private static final String SETTINGS = "--steps 0.1,0.2,0.5,1,2,5 --lanes all --speed-limit 50";

  @TempDir Path out;

  @ParameterizedTest
  @CsvSource({
    "straight,straight,0.5,5",
    "crossing,crossing,0.5,5",
    "blocked,blocked,0.5,5",
    "perceived,perceived,0.5,5",
    "shielded,shielded,0.5,5",
    "ppk,perceived,2,50"
  })
  void sceneGivesItsCounts(String scene, String expected, double percent, long cells)
      throws IOException {
    Path folder = CASES.resolve(scene);
    boolean described = Files.exists(folder.resolve("drive.yaml"));
    (described
            ? Cli.run("run", folder.resolve("drive.yaml"), SETTINGS, "--out", out)
            : Cli.run(
                "run",
                folder.resolve("tracks.csv"),
                "--map",
                folder.resolve("map.osm"),
                SETTINGS,
                "--out",
                out))
        .expect(3);
    Path answers = folder.resolveSibling(expected);
    assertCounts(answers.resolve("expected-fnr.csv"), true, percent, cells);
    if (Files.exists(answers.resolve("expected-fnr-no-neutralization.csv"))) {
      assertCounts(answers.resolve("expected-fnr-no-neutralization.csv"), false, percent, cells);
    }
    if (Files.exists(answers.resolve("expected-nti.csv"))) {
      assertEvents(answers.resolve("expected-nti.csv"), 0, 1);
    }
  }

  @Test
  void aBendFurtherOnDoesNotSkewTheCellsOfAStraight() throws IOException {
    Cli.run("run", CASES.resolve("skewed-cells"), "--steps 0.1 --predictors CV --out", out)
        .expect(3);
    Map<String, String> row =
        find(Cli.csv(out.resolve("fnr.csv")), Map.of("horizon_s", "2.0"), "horizon_s");
    // Two cars of 46 cells in 40 frames.
    assertThat(Double.parseDouble(row.get("tp")) + Double.parseDouble(row.get("fn")))
        .isCloseTo(3680, within(40.0));
    assertThat(Double.parseDouble(row.get("fnr"))).isCloseTo(0.264, within(0.005));
  }

  @Test
  void theStraightAloneGivesTheSameCountsAsWithTheBend() throws IOException {
    Cli.run(
            "run",
            Cli.shared("cases/inputs/skewed-cells/control"),
            "--steps 0.1,0.5,1,2 --no-neutralization --out",
            out.resolve("control"))
        .expect(3);
    Cli.run(
            "run",
            CASES.resolve("skewed-cells"),
            "--steps 0.1,0.5,1,2 --no-neutralization --out",
            out)
        .expect(3);
    List<Map<String, String>> rows = Cli.csv(out.resolve("fnr.csv"));
    for (Map<String, String> want : Cli.csv(out.resolve("control/fnr.csv"))) {
      assertClose(find(rows, want, "predictor", "horizon_s", "step_m"), want, 4, 0, "tp", "fn");
    }
  }

  @Test
  void theBagGivesTheCountsOfTheSameDriveInTables() throws IOException {
    Cli.run("run", Cli.shared("cases/bag"), SETTINGS, "--out", out).expect(3);
    assertCounts(CASES.resolve("perceived/expected-fnr.csv"), true, 2, 50);
  }

  @Test
  void tafBwRunsWithoutAFlagAndHasTooFewBlocksForAConfig() throws IOException {
    Cli run = Cli.run("run", Cli.shared("data/taf-bw"), "--out", out).expect(3);
    assertThat(run.err()).contains("duplicate");
    assertThat(out.resolve("lgm-config.json")).doesNotExist();
    assertThat(Cli.json(out.resolve("calibration.json")).get("domains")).hasSize(2);
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "lanegrid.interaction", matches = ".+")
  @ValueSource(
      strings = {
        "DR_DEU_Roundabout_OF",
        "DR_USA_Intersection_EP0",
        "DR_USA_Intersection_GL",
        "DR_USA_Roundabout_FT"
      })
  void realSiteGivesItsCountsVerdictsAndSteps(String site) throws IOException {
    Path cases = CASES.resolve("interaction");
    List<Object> run =
        new ArrayList<>(List.of("run", "--speed-limit 50 --no-neutralization --out", out));
    try (Stream<Path> files =
        Files.list(
            Path.of(System.getProperty("lanegrid.interaction"), "recorded_trackfiles", site))) {
      files
          .filter(file -> file.getFileName().toString().startsWith("vehicle_tracks_"))
          .forEach(run::add);
    }
    assertThat(Cli.run(run.toArray()).status()).isIn(0, 3);
    assertCounts(cases.resolve(site + ".csv"), false, 1, 0);
    for (Map<String, String> row :
        Cli.csv(cases.resolve("selected.csv")).stream()
            .filter(row -> row.get("site").equals(site))
            .toList()) {
      boolean met = row.get("verdict").equals("met");
      Cli.run(
              "calibrate",
              out,
              "--pooled --evidence",
              row.get("evidence"),
              "--target-risk",
              row.get("target_risk"))
          .expect(met ? 0 : 3);
      JsonNode found = Cli.json(out.resolve("calibration.json"));
      assertThat(found.get("verdict").asText()).isEqualTo(row.get("verdict"));
      if (met) {
        double stepM = Double.parseDouble(row.get("step_m"));
        assertThat(found.at("/selected/predictor").asText()).isEqualTo(row.get("predictor"));
        assertThat(found.at("/selected/stepM").asDouble())
            .isCloseTo(stepM, within(Math.max(0.2, stepM / 10)));
      }
    }
    if (Files.exists(cases.resolve(site + "-nti.csv"))) {
      assertThat(Cli.run("run", out.resolve("dataset"), SETTINGS, "--out", out).status())
          .isIn(0, 3);
      assertEvents(cases.resolve(site + "-nti.csv"), 1, 5);
    }
  }

  private void assertCounts(Path expected, boolean barriers, double percent, long cells)
      throws IOException {
    List<Map<String, String>> rows =
        Cli.csv(out.resolve("fnr.csv")).stream()
            .filter(row -> row.get("neutralization").equals(String.valueOf(barriers)))
            .toList();
    for (Map<String, String> want : Cli.csv(expected)) {
      assertClose(
          find(rows, want, "predictor", "horizon_s", "step_m"),
          want,
          percent,
          cells,
          "tp",
          "fn",
          "fp",
          "tn",
          "up",
          "un");
    }
  }

  private void assertEvents(Path expected, double percent, long events) throws IOException {
    List<Map<String, String>> rows = Cli.csv(out.resolve("nti.csv"));
    for (Map<String, String> want : Cli.csv(expected)) {
      assertClose(
          find(rows, want, "predictor", "step_m"),
          want,
          percent,
          events,
          "events",
          "overestimates");
      assertClose(
          find(rows, want, "predictor", "step_m"),
          want,
          0,
          0.02,
          "mean_predicted_s",
          "mean_true_s");
    }
  }

  private static Map<String, String> find(
      List<Map<String, String>> rows, Map<String, String> want, String... keys) {
    return rows.stream()
        .filter(row -> Stream.of(keys).allMatch(key -> row.get(key).equals(want.get(key))))
        .findAny()
        .orElseThrow();
  }

  private static void assertClose(
      Map<String, String> got,
      Map<String, String> want,
      double percent,
      double least,
      String... columns) {
    for (String column : Stream.of(columns).filter(want::containsKey).toList()) {
      double value = Double.parseDouble(want.get(column));
      assertThat(Double.parseDouble(got.get(column)))
          .as("%s of %s", column, want)
          .isCloseTo(value, within(Math.max(least, value * percent / 100)));
    }
  }
}
