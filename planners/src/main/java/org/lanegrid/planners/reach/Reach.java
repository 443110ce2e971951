package org.lanegrid.planners.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lanegrid.schema.BadInputException;
import org.locationtech.jts.geom.Coordinate;

/**
 * The states that the ego can reach without a collision while it keeps to a specification, such as
 * {@code G[0,15](Behind(V6)) & G(!RightOf(V6))}. The sets enclose all such trajectories of a point
 * mass, and some states besides: empty sets show that there is none, and only {@link #plan} shows
 * that there is one. Immutable.
 */
public final class Reach {
  /**
   * Why nothing is left. Only to be read: later versions may add components.
   *
   * @param timeStep the first at which the sets are empty
   * @param clauses the parts of the specification that together emptied them; none if the road and
   *     the obstacles did
   */
  public record Failure(int timeStep, List<String> clauses) {}

  /**
   * A state of the ego's centre. Only to be read: later versions may add components.
   *
   * @param s along the route, in metres from where its first lanelet begins
   * @param vs the speed along the route, in m/s
   * @param d to the left of the route, in metres
   * @param vd the speed to the left, in m/s
   * @param as the acceleration along the route that led here, in m/s²; 0 at time step 0
   * @param ad the same to the left
   * @param x in the map's frame, in metres
   * @param y in the map's frame, in metres
   * @param headingRad the route's, anticlockwise from the x axis, which the ego's box is taken to
   *     have
   */
  public record State(
      double s,
      double vs,
      double d,
      double vd,
      double as,
      double ad,
      double x,
      double y,
      double headingRad) {}

  /**
   * One way to comply. Only to be read: later versions may add components.
   *
   * @param corridor for each time step, the indices in {@link #sets} of the base sets around the
   *     trajectory
   * @param trajectory a state for each time step from 0 to the horizon
   */
  public record Plan(List<List<Integer>> corridor, List<State> trajectory) {}

  private final Predicates predicates;
  private final List<Sweep> sweeps;
  private final List<List<BaseSet>> sets = new ArrayList<>();

  /**
   * Computes the sets.
   *
   * @param specification blank for none
   * @param parameters those that differ from their defaults
   * @throws BadInputException pointing at a syntax error, unknown predicate or unknown id; or if a
   *     parameter is out of range, or the ego does not start forwards on a lanelet
   */
  public Reach(ReachProblem problem, String specification, Map<ReachParameter, Double> parameters) {
    predicates = new Predicates(new World(problem, parameters));
    List<List<Parser.Clause>> ways = Parser.parse(specification, predicates);
    Partition partition = new Partition(predicates);
    List<Sweep> all = ways.stream().map(way -> new Sweep(predicates, partition, way)).toList();
    int longest = all.stream().mapToInt(sweep -> sweep.steps.size()).max().orElseThrow();
    sweeps = all.stream().filter(sweep -> sweep.steps.size() == longest).toList();
    for (int k = 0; k < longest; k++) {
      List<BaseSet> now = new ArrayList<>();
      for (Sweep sweep : sweeps) {
        for (Node node : sweep.steps.get(k)) {
          node.index = now.size();
          now.add(labelled(node, k));
        }
      }
      sets.add(List.copyOf(now));
    }
  }

  private BaseSet labelled(Node node, int step) {
    List<String> labels = new ArrayList<>();
    List<String> undecided = new ArrayList<>();
    predicates.labels.forEach(
        (label, formula) -> {
          int truth = node.truth(formula, step);
          if (truth != Formula.FALSE) {
            (truth == Formula.TRUE ? labels : undecided).add(label);
          }
        });
    return new BaseSet(node, labels, undecided);
  }

  /** Present if no trajectory can comply. */
  public Optional<Failure> failure() {
    return Optional.ofNullable(sweeps.get(0).failure);
  }

  /**
   * The base sets of each time step from 0 on, without dead ends. After a failure they end before
   * the empty step, and all are dead ends.
   */
  public List<List<BaseSet>> sets() {
    return List.copyOf(sets);
  }

  /**
   * Searches for a trajectory, each state of which is checked exactly. This takes longer than the
   * sets did, and may find none though one exists.
   */
  public Optional<Plan> plan() {
    return sweeps.stream()
        .filter(sweep -> sweep.failure == null)
        .flatMap(sweep -> new Witness(predicates, sweep).plan().stream())
        .findFirst();
  }

  /** The ids of the lanelets along which the frame runs; s is 0 where the first begins. */
  public List<Long> route() {
    return predicates.world.route.stream()
        .map(l -> predicates.world.road.lanelets.get(l).id())
        .toList();
  }

  /** The point of the map that lies s metres along the route and d to its left. */
  public Coordinate toMap(double s, double d) {
    return predicates.world.frame.at(s).at(d);
  }

  /** The value that was used; a speed limit of the model is raised to the ego's initial speed. */
  public double parameter(ReachParameter parameter) {
    return predicates.world.get(parameter);
  }

  /** What was adjusted or left unchecked, in words. */
  public List<String> warnings() {
    return predicates.world.warnings.stream().distinct().toList();
  }
}
