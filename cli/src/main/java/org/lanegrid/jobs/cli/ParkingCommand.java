package org.lanegrid.jobs.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.lab.drive.DriveFolder;
import org.lanegrid.lab.drive.ParkingFile;
import org.lanegrid.lab.drive.ParkingJob;
import org.lanegrid.lab.parkingsim.ParkingScenario;
import org.lanegrid.planners.parking.Clearance;
import org.lanegrid.schema.issues.Issues;
import org.lanegrid.schema.summary.GradeTable;
import org.lanegrid.schema.summary.ParkingSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "parking",
    description = "Drives through a garage among hidden pedestrians, in seeded runs.",
    footer = "%nExample:%n  lanegrid drive parking --seed 1 --tables none --out parking")
final class ParkingCommand extends Subcommand {
  /** The values of {@code --tables}. */
  enum Tables {
    CENTRE,
    FOOTPRINT,
    BOTH,
    NONE
  }

  @Option(
      names = "--runs",
      paramLabel = "N",
      defaultValue = "3",
      description =
          "How many runs of each case in which pedestrians step out (default: ${DEFAULT-VALUE}).")
  int runs;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "0",
      description = "The same seed gives the same pedestrians (default: ${DEFAULT-VALUE}).")
  long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "lanegrid-parking",
      description =
          "The folder for the summary, trajectories and replay page (default: ${DEFAULT-VALUE}).")
  String out = "";

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "YAML with a garage, cases or parameters; see docs/planners.md.")
  @Nullable String scenarioFile;

  @Option(
      names = "--clearance",
      paramLabel = "WHAT",
      description =
          "What the runs keep clear: footprint, or centre as in vom Dorff et al. (default:"
              + " footprint).")
  @Nullable String clearance;

  @Option(
      names = "--tables",
      paramLabel = "WHAT",
      defaultValue = "centre",
      description =
          "The tables of grades, 16 more drives a case: centre, footprint, both or none (default:"
              + " ${DEFAULT-VALUE}).")
  String tables = "";

  @Override
  public Integer call() {
    int count = DriveCommand.runs(runs, 1000);
    List<Clearance> graded =
        switch (DriveCommand.choice("--tables", tables, Tables.class)) {
          case CENTRE -> List.of(Clearance.CENTRE);
          case FOOTPRINT -> List.of(Clearance.FOOTPRINT);
          case BOTH -> List.of(Clearance.CENTRE, Clearance.FOOTPRINT);
          case NONE -> List.of();
        };
    DriveFolder folder = new DriveFolder(place(out));
    Issues issues = new Issues();
    ParkingScenario scenario =
        scenarioFile == null
            ? ParkingScenario.builtIn()
            : ParkingFile.read(place(scenarioFile).input(), issues);
    if (clearance != null) {
      scenario = scenario.with(DriveCommand.choice("--clearance", clearance, Clearance.class));
    }
    if (!graded.isEmpty()) {
      err().println("Driving; the tables take most of the time, and --tables none skips them.");
    }
    ParkingSummary summary = ParkingJob.run(scenario, seed, count, graded, folder, issues);
    show(summary.issues());
    out().println(summary.headline() + ", with the " + summary.clearance() + " kept clear.");
    for (GradeTable table : summary.tables()) {
      out().printf("%nCase %s, %s kept clear%n", table.name(), table.clearance());
      Stream.concat(Stream.of(GradeTable.header()), table.rows().stream())
          .forEach(row -> out().println(Text.format("%-9s%-25s%-25s%-25s%s", row.toArray())));
    }
    out().println("Replay: " + folder.page());
    return 0;
  }
}
