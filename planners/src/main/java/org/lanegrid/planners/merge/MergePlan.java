package org.lanegrid.planners.merge;

/**
 * The outcome of one cycle. Immutable. Times are seconds from that cycle, 0 or more; after its last
 * target the plan holds its speed.
 */
public final class MergePlan {
  private final Option option;
  private final double steeringRateRadps;
  private final double risk;
  private final boolean external;
  private final double sightM;
  private final int options;

  MergePlan(
      Option option,
      double steeringRateRadps,
      double risk,
      boolean external,
      double sightM,
      int options) {
    this.option = option;
    this.steeringRateRadps = steeringRateRadps;
    this.risk = risk;
    this.external = external;
    this.sightM = sightM;
    this.options = options;
  }

  /** The kind of option that was chosen. */
  public Behaviour behaviour() {
    return option.behaviour();
  }

  /**
   * Where the vehicle's centre is to be, in metres along the route from the start of its first
   * lanelet.
   */
  public double placeM(double timeS) {
    return option.at(timeS).s();
  }

  /** The planned speed along the route, 0 or more. */
  public double speedMps(double timeS) {
    return Math.max(0, option.at(timeS).v());
  }

  /** The planned acceleration along the route; negative when braking. */
  public double accelerationMps2(double timeS) {
    return option.at(timeS).a();
  }

  /** How fast to turn the front wheels during the next 0.1 s, positive to the left. */
  public double steeringRateRadps() {
    return steeringRateRadps;
  }

  /**
   * The residual risk of a merge, from 0 to 1; 0 for any other behaviour. It can pass {@link
   * MergeParameter#MAX_RISK} after the point of no return.
   */
  public double risk() {
    return risk;
  }

  /** Whether the external object list was trusted and used. */
  public boolean usesExternal() {
    return external;
  }

  /**
   * How far up the priority lanes the trusted sources see without a break, in metres from the join.
   */
  public double sightM() {
    return sightM;
  }

  /** How many options were sampled. */
  int options() {
    return options;
  }
}
