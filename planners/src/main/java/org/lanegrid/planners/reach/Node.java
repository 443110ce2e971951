package org.lanegrid.planners.reach;

import java.util.ArrayList;
import java.util.List;

/** A base set in the reachability graph, which grows as pieces are merged into it. */
final class Node {
  final int lanelet;
  final double[] bounds;
  final List<Node> parents = new ArrayList<>();
  final List<Node> children = new ArrayList<>();
  StatePolygon along = StatePolygon.EMPTY;
  StatePolygon across = StatePolygon.EMPTY;

  /** Whether its states were reached by admissible braking, as a truth value. */
  int gentle;

  /** Its place among the base sets of its time step. */
  int index;

  Node(int lanelet, double[] bounds) {
    this.lanelet = lanelet;
    this.bounds = bounds;
  }

  boolean touches(Node other) {
    double gap = 1e-4;
    return along.minP <= other.along.maxP + gap
        && other.along.minP <= along.maxP + gap
        && across.minP <= other.across.maxP + gap
        && other.across.minP <= across.maxP + gap;
  }

  int truth(Formula formula, int step) {
    int truth = 0;
    int[] origins =
        parents.isEmpty()
            ? new int[] {Predicates.ANY}
            : parents.stream().mapToInt(p -> p.lanelet).distinct().toArray();
    // A set that ends exactly on a limit is labelled by its inside.
    double inset = Math.min(1e-9, (along.maxV - along.minV) / 2);
    for (int from : origins) {
      truth |=
          formula.truth(
              new Formula.Case(
                  step, bounds, along.minV + inset, along.maxV - inset, from, lanelet, gentle));
    }
    return truth;
  }
}
