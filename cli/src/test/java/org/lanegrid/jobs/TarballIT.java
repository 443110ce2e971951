package org.lanegrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lanegrid.schema.LgmConfig;

class TarballIT {
  private static final String NAME = "lanegrid-" + System.getProperty("lanegrid.version");

  @TempDir static Path tools;
  private static Path home;

  @TempDir Path folder;

  @BeforeAll
  static void unpackIntoAPathWithSpaces() throws Exception {
    Path parent = Files.createDirectories(tools.resolve("some tools"));
    String tarball = Manual.ROOT.resolve("target/" + NAME + ".tar.gz").toString();
    assertThat(
            new ProcessBuilder("tar", "-xzf", tarball, "-C", parent.toString()).start().waitFor())
        .isZero();
    home = parent.resolve(NAME);
  }

  private String shell(int status, Map<String, String> environment, String... command)
      throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }

  @Test
  void noLinkIsDeadAndEveryLibraryIsCredited() throws Exception {
    assertThat(Manual.deadLinks(home)).isEmpty();
    List<String> credited = List.of(Files.readString(home.resolve("NOTICE")).split("[,\\s]+"));
    assertThat(home.resolve("lib").toFile().list())
        .allSatisfy(
            jar ->
                assertThat(
                        jar.startsWith("lanegrid-")
                            || credited.stream()
                                .anyMatch(name -> jar.matches(Pattern.quote(name) + "-\\d.*")))
                    .as(jar)
                    .isTrue());
  }

  @Test
  void tutorialsCommandsPrintWhatItShows() throws Exception {
    // These commands end before the optimising compiler would pay off.
    Map<String, String> environment =
        Map.of(
            "PATH",
            home.resolve("bin") + ":" + System.getenv("PATH"),
            "LANEGRID_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1");
    Matcher block =
        Pattern.compile("(?s)```(sh|text)\n(.*?)```")
            .matcher(Files.readString(home.resolve("docs/tutorial.md")));
    String printed = "";
    while (block.find()) {
      String text = block.group(2);
      if (block.group(1).equals("sh")) {
        printed = shell(text.contains("# exits with 3") ? 3 : 0, environment, "bash", "-ec", text);
      } else {
        assertThat(printed).contains(text.strip());
      }
    }
    assertThat(printed).contains("violated");
  }

  @Test
  void demoEndsInAConfigThatIsMetAndDrivable() throws Exception {
    String launcher = home.resolve("bin/lanegrid").toString();
    assertThat(shell(0, Map.of(), launcher, "demo"))
        .contains("simulated", "Verdict       met")
        .doesNotContain("INFO", "WARN ");
    assertThat(LgmConfig.read(folder.resolve("lanegrid-demo/lgm-config.json")).stepM())
        .isStrictlyBetween(0.1, 4.0);
    assertThat(
            Cli.json(folder.resolve("lanegrid-demo/calibration.json"))
                .at("/selected/clearWay")
                .asDouble())
        .isGreaterThan(0.5);
    assertThat(shell(0, Map.of(), launcher, "generate-completion")).contains("--target-risk");
  }

  @Test
  void launcherSaysPlainlyThatJavaIsMissingOrTooOld() throws Exception {
    String launcher = Manual.ROOT.resolve("lanegrid").toString();
    assertThat(shell(1, Map.of("JAVA_HOME", folder.toString()), launcher, "demo"))
        .contains("Java 17 or newer is needed");
    Path old =
        Files.writeString(
            Files.createDirectories(folder.resolve("bin")).resolve("java"),
            "#!/bin/sh\necho 'java version \"1.8.0_402\"' >&2\n");
    assertThat(old.toFile().setExecutable(true)).isTrue();
    assertThat(shell(1, Map.of("JAVA_HOME", folder.toString()), launcher, "demo"))
        .contains("Java 8 is too old");
  }
}
