package org.lanegrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lanegrid.jobs.cli.Main;

class FaultTest {
  @TempDir Path folder;

  @Test
  void secondRunIsRefusedAndAKilledOneIsPickedUp() throws Exception {
    Path in = folder.resolve("in");
    Path out = folder.resolve("out");
    Samples.drives(in, 6, 200, false);
    String settings = "--predictors CA --horizon 1";
    try (Processes processes = new Processes(Map.of())) {
      Process first =
          processes.start(
              folder.resolve("log"),
              Processes.classPath(),
              Main.class.getName(),
              "run",
              in,
              settings,
              "--master local[1] --out",
              out);
      Processes.await("the first counts", () -> Processes.counting(out) || !first.isAlive());
      // Halted, it cannot finish while the second run starts.
      assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + first.pid()).start().waitFor())
          .isZero();
      assertThat(Cli.run("run", in, settings, "--out", out).expect(2).err()).contains("in use");
    }
    Stream.of("run.json", "counts", "fnr.csv")
        .forEach(name -> assertThat(out.resolve(name)).doesNotExist());
    Cli.run("calibrate", out).expect(2);
    int status = Cli.run("run", in, settings, "--out", out).status();
    assertThat(Samples.issue(out, "counts-reused")).isPositive();
    Cli.run("run", in, settings, "--out", folder.resolve("whole")).expect(status);
    assertThat(out.resolve("fnr.csv")).hasSameBinaryContentAs(folder.resolve("whole/fnr.csv"));
  }

  /** The local disk under another scheme, with room for a set number of files. */
  public static final class SmallDisk extends RawLocalFileSystem {
    static final AtomicLong ROOM = new AtomicLong();

    @Override
    public URI getUri() {
      return URI.create("small:///");
    }

    @Override
    public String getScheme() {
      return "small";
    }

    @Override
    public FSDataOutputStream create(
        org.apache.hadoop.fs.Path file,
        boolean overwrite,
        int buffer,
        short replication,
        long block,
        Progressable progress)
        throws IOException {
      FSDataOutputStream out = super.create(file, overwrite, buffer, replication, block, progress);
      if (ROOM.getAndDecrement() > 0) {
        return out;
      }
      out.write('{');
      out.close();
      throw new IOException("No space left on device");
    }
  }

  @Test
  void diskThatFillsAtAnyFileLeavesNothingPartialAndTheSameCommandFinishes() throws IOException {
    Object[] run = {
      "run",
      Samples.straightTracks(folder),
      "--map",
      Samples.straightMap(folder),
      Samples.QUICK,
      "--evidence estimate --conf spark.hadoop.fs.small.impl=" + SmallDisk.class.getName(),
      "--out",
      folder.resolve("whole")
    };
    Cli.run(run).expect(0);
    int failures = 0;
    for (int room = 0; failures == room; room++) {
      Path out = folder.resolve("out" + room);
      run[run.length - 1] = "small://" + out;
      SmallDisk.ROOM.set(room);
      Cli full = Cli.run(run);
      if (full.status() != 0) {
        failures++;
        assertThat(full.expect(1).err()).contains("No space left").doesNotContain("\tat ");
        for (Path file : Samples.snapshot(out).keySet()) {
          assertThat(file.getFileName().toString().startsWith(".") || Files.size(file) > 1)
              .as("%s is whole", file)
              .isTrue();
        }
        SmallDisk.ROOM.set(Long.MAX_VALUE);
        Cli.run(run).expect(0);
      }
      assertThat(out.resolve("fnr.csv")).hasSameBinaryContentAs(folder.resolve("whole/fnr.csv"));
    }
    assertThat(failures).isGreaterThan(10);
  }
}
