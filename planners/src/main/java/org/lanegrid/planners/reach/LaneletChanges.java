package org.lanegrid.planners.reach;

import static org.lanegrid.planners.reach.Predicates.ANY;

import java.util.BitSet;
import java.util.List;
import org.lanegrid.planners.reach.Predicates.Spot;

/** Follows the ego's lanelet from step to step, once a specification asks about changes. */
final class LaneletChanges {
  private final World world;
  private List<BitSet> onward = List.of();

  LaneletChanges(World world) {
    this.world = world;
  }

  /** The lanelets that may, and those that surely, hold a spot; none unless changes matter. */
  BitSet lanelets(Spot spot, boolean surely) {
    BitSet found = new BitSet();
    for (int l = 0; l < onward.size(); l++) {
      found.set(l, spot.section().holds(l, spot.d(), surely));
    }
    return found;
  }

  /**
   * The lanelets that the ego may now be on. It keeps to its own and its successors while it can.
   */
  int[] next(int from, BitSet possible, BitSet sure) {
    if (possible.isEmpty()) {
      return new int[] {from};
    }
    if (from == ANY && possible.get(world.route.get(0))) {
      return new int[] {world.route.get(0)};
    }
    boolean kept = from != ANY && onward.get(from).intersects(sure);
    return possible.stream().filter(l -> !kept || onward.get(from).get(l)).toArray();
  }

  /** Whether the last step led from one lanelet into another that is not joined to its ends. */
  Formula change(int from, int to) {
    double stepM = 2 * world.get(ReachParameter.MAX_SPEED_MPS) * world.problem.timeStepS();
    onward = world.road.all().mapToObj(l -> world.road.onward(l, stepM)).toList();
    // In an oncoming lane the ego passes from a lanelet into its predecessor.
    world
        .road
        .all()
        .forEach(
            l -> world.road.onward(l, stepM).stream().forEach(next -> onward.get(next).set(l)));

    return c ->
        c.from() != ANY && !onward.get(c.from()).get(c.to()) && names(from, to, c.from(), c.to())
            ? Formula.TRUE
            : Formula.FALSE;
  }

  /**
   * A change across a joint counts for the pair of lanelets before it, and for the pair after it.
   */
  private boolean names(int from, int to, int left, int entered) {
    if (from == ANY || to == ANY) {
      return (from == ANY || from == left) && (to == ANY || to == entered);
    }
    return (from == left && onward.get(to).get(entered))
        || (to == entered && onward.get(left).get(from));
  }
}
