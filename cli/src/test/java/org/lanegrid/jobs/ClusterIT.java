package org.lanegrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A standalone master and two workers as processes on the loopback address, with input and output
 * on HDFS.
 */
class ClusterIT {
  private static final Path JAR =
      Manual.ROOT.resolve(
          "target/lanegrid-" + System.getProperty("lanegrid.version") + "-spark.jar");
  private static final String SETTINGS = "--steps 0.1:2:0.1 --position-noise 0.2";

  @TempDir Path folder;

  @Test
  void clusterGivesTheLocalResultAlsoWhenAnExecutorIsKilled() throws Exception {
    Samples.drives(folder.resolve("in"), 8, 40, true);
    int status =
        Cli.run("run", folder.resolve("in"), SETTINGS, "--out", folder.resolve("local")).status();
    byte[] expected = Files.readAllBytes(folder.resolve("local/fnr.csv"));
    List<String> spark = installSpark(folder.resolve("spark"));
    try (MiniDFSCluster dfs =
            new MiniDFSCluster.Builder(new Configuration(), folder.resolve("dfs").toFile())
                .build();
        Processes processes =
            new Processes(
                Map.of(
                    "SPARK_HOME",
                    folder.resolve("spark").toString(),
                    "SPARK_SCALA_VERSION",
                    "2.13"))) {
      FileSystem fs = dfs.getFileSystem();
      fs.moveFromLocalFile(path(folder.resolve("in").toString()), path("/in"));
      int port = freePort();
      String master = "spark://127.0.0.1:" + port;
      processes.start(
          folder.resolve("master.log"),
          spark,
          "-Dspark.master.rest.enabled=false",
          "org.apache.spark.deploy.master.Master",
          "--host 127.0.0.1 --webui-port 0 --port " + port);
      Processes.await(
          "the master", () -> Files.readString(folder.resolve("master.log")).contains("ALIVE"));
      List<Process> workers = new ArrayList<>();
      for (String name : List.of("one", "two")) {
        workers.add(
            processes.start(
                folder.resolve(name + ".log"),
                spark,
                "org.apache.spark.deploy.worker.Worker",
                "--host 127.0.0.1 --webui-port 0 --cores 1 --memory 1g --work-dir",
                folder.resolve(name),
                master));
      }
      Path log = folder.resolve("submit.log");
      Process submit =
          processes.start(
              log,
              spark,
              "org.apache.spark.deploy.SparkSubmit",
              "--master",
              master,
              "--conf spark.driver.host=127.0.0.1 --conf spark.ui.enabled=false --conf"
                  + " spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
              JAR,
              "run",
              fs.getUri() + "/in",
              SETTINGS,
              "--out",
              fs.getUri() + "/killed");
      Processes.await(
          "the first counts",
          () -> fs.exists(path("/killed/.work/counts.next")) || !submit.isAlive());
      workers.stream().flatMap(Process::children).findFirst().orElseThrow().destroyForcibly();
      assertThat(Processes.status(submit)).as(Files.readString(log)).isEqualTo(status);
      assertThat(read(fs, "/killed/fnr.csv")).isEqualTo(expected);
      assertThat(new String(read(fs, "/killed/spark.log"), StandardCharsets.UTF_8))
          .contains("Lost executor");
    }
  }

  /**
   * Links the libraries that the submitted jar does not bring, as an installation of Spark would
   * have them.
   */
  private static List<String> installSpark(Path home) throws IOException {
    Path jars = Files.createDirectories(home.resolve("jars"));
    try (JarFile submitted = new JarFile(JAR.toFile())) {
      for (String entry :
          Files.readString(Manual.ROOT.resolve("cli/target/classpath")).split(File.pathSeparator)) {
        try (JarFile library = new JarFile(entry)) {
          if (library.stream()
              .noneMatch(
                  file ->
                      file.getName().endsWith(".class")
                          && submitted.getEntry(file.getName()) != null)) {
            Files.createSymbolicLink(jars.resolve(Path.of(entry).getFileName()), Path.of(entry));
          }
        }
      }
    }
    return List.of(jars + "/*");
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private static byte[] read(FileSystem fs, String file) throws IOException {
    try (InputStream in = fs.open(path(file))) {
      return in.readAllBytes();
    }
  }

  private static org.apache.hadoop.fs.Path path(String name) {
    return new org.apache.hadoop.fs.Path(name);
  }
}
