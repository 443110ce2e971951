package org.lanegrid.planners.reach;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * A set of the ego's states at one time step, and a node of the reachability graph. It is the
 * product of two convex polygons of place and speed: one along the route, one across it. Immutable.
 */
public final class BaseSet {
  private final StatePolygon along;
  private final StatePolygon across;
  private final List<String> labels;
  private final List<String> undecided;
  private final List<Integer> parents;

  BaseSet(Node node, List<String> labels, List<String> undecided) {
    along = node.along;
    across = node.across;
    this.labels = List.copyOf(labels);
    this.undecided = List.copyOf(undecided);
    parents = node.parents.stream().map(parent -> parent.index).toList();
  }

  /**
   * The polygon along the route as {@code s0, v0, s1, v1, ...}, in metres and m/s. It runs
   * anticlockwise, and may have shrunk to a segment or a point. The array is a copy.
   */
  public double[] along() {
    return along.ring.clone();
  }

  /** The polygon across the route in the same form, positive to the left. */
  public double[] across() {
    return across.ring.clone();
  }

  /** The specification's predicates that hold for all its states, as written but without spaces. */
  public List<String> labels() {
    return labels;
  }

  /** The predicates that may hold for some of its states. The rest hold for none. */
  public List<String> undecided() {
    return undecided;
  }

  /** The indices of the previous time step's base sets that lead to it; none at time step 0. */
  public List<Integer> parents() {
    return parents;
  }

  /**
   * Whether it holds a state, given as in {@link Reach.State}. The edge counts, to within rounding.
   */
  public boolean holds(double s, double vs, double d, double vd) {
    return along.holds(s, vs) && across.holds(d, vd);
  }

  /**
   * Where the ego's centre can be, in the route's frame: x is s and y is d. See {@link
   * Reach#toMap}.
   */
  public Envelope area() {
    return new Envelope(along.minP, along.maxP, across.minP, across.maxP);
  }
}
