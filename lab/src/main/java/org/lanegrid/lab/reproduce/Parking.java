package org.lanegrid.lab.reproduce;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lanegrid.lab.drive.ParkingJob;
import org.lanegrid.lab.drive.ParkingPage;
import org.lanegrid.lab.parkingsim.ParkingCase;
import org.lanegrid.lab.parkingsim.ParkingRun;
import org.lanegrid.lab.parkingsim.ParkingScenario;
import org.lanegrid.lab.parkingsim.ParkingSimulation;
import org.lanegrid.planners.parking.Clearance;
import org.lanegrid.schema.summary.GradeTable;
import org.lanegrid.schema.summary.ParkingSummary;

/** Tables II to IV of the parking paper, and the whole footprint beside them. */
final class Parking extends Experiment {
  private static final int RUNS = 20;

  /** The paper's grades for cases A to C, horizon by horizon, by their first letter. */
  private static final List<String> PAPER =
      List.of("sssmssmcsmchmchh", "sssmssmcsmchmchh", "ssssssshsshhschh");

  Parking() {
    super(
        "parking",
        null,
        "Parking among hidden pedestrians",
        "Up to which pedestrian speed and horizon does a garage stay drivable, and what does"
            + " keeping the whole footprint clear cost?");
  }

  @Override
  void run(Notebook page, Sources sources) {
    ParkingScenario scenario = ParkingScenario.builtIn();
    List<ParkingSimulation> simulations =
        scenario.cases().stream()
            .map(scene -> new ParkingSimulation(scene, Clearance.FOOTPRINT, Map.of()))
            .toList();
    List<ParkingRun> runs =
        simulations.stream()
            .flatMap(simulation -> ParkingJob.drive(simulation, 0, RUNS).stream())
            .toList();
    page.text(
            "The [parking planner](../docs/planners.md#parking) in the built-in garage. Case A"
                + " comes in from the ramp of the empty garage, B does so among parked cars and"
                + " people, and C leaves a bay between two cars.")
        .section("Pedestrians who step out")
        .text(
            "With the whole footprint kept clear, a horizon of 1.5 s and seed 0. In B and C,"
                + " pedestrians walk out of hiding into the vehicle's way at the assumed 1 m/s. The"
                + " chart shows the first run of each case.")
        .table(
            ParkingSummary.header(),
            ParkingJob.summary(scenario, 0, runs, List.of(), List.of()).rows())
        .chart(
            "speeds",
            ParkingPage.speeds(
                simulations.stream().map(simulation -> simulation.run(0, 0)).toList()))
        .section("The centre of gravity kept clear (Tables II to IV)")
        .text(
            "As in the work of vom Dorff, Kneissl and Fränzle, nobody steps out, and pedestrians"
                + " are taken to be no faster than the vehicle. The"
                + " [grades](../docs/planners.md#grades) stand beside the time to the goal. The"
                + " garage is not theirs, so only the pattern can agree: faster pedestrians"
                + " and longer horizons make it worse.");
    for (int c = 0; c < PAPER.size(); c++) {
      GradeTable table = ParkingJob.grades(scenario.cases().get(c), Clearance.CENTRE, Map.of());
      String paper = PAPER.get(c);
      long same =
          IntStream.range(0, paper.length())
              .filter(i -> table.cells().get(i).grade().charAt(0) == paper.charAt(i))
              .count();
      page.text("Case " + table.name() + " has their grade in " + same + " of 16 cells.")
          .table(GradeTable.header(), table.rows());
    }
    page.section("The whole footprint kept clear")
        .text(
            "Pedestrians now have their full speed, however slow the vehicle is. Where that leaves"
                + " no room, the planner asks for a shorter horizon and slows down, and is graded"
                + " against the horizon that it asked for. The price is time. Every trajectory has"
                + " to stop within its horizon, which limits the speed.");
    for (ParkingCase scene : scenario.cases()) {
      page.text("Case " + scene.name() + ".")
          .table(
              GradeTable.header(), ParkingJob.grades(scene, Clearance.FOOTPRINT, Map.of()).rows());
    }
  }
}
