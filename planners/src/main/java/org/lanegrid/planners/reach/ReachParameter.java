package org.lanegrid.planners.reach;

import org.lanegrid.planners.Parameter;

/**
 * The numbers of the ego's model and of the predicates. Names end in the unit; {@link #range} has
 * the default.
 */
public enum ReachParameter implements Parameter {
  /** The cell length of the grid along the route. */
  CELL_M(1, 0.1, 10),
  /** The highest speed along the route. The lowest is 0. */
  MAX_SPEED_MPS(16.6, 0.1, 100),
  /** The highest speed across the route. */
  MAX_LATERAL_SPEED_MPS(4, 0.1, 20),
  /** The highest acceleration along the route. */
  MAX_ACCELERATION_MPS2(2, 0.1, 20),
  /** The hardest braking, as a positive number; also that of the follower in a safe distance. */
  MAX_BRAKING_MPS2(6, 0.1, 20),
  /** The highest acceleration across the route. */
  MAX_LATERAL_MPS2(2, 0.1, 20),
  /** The hardest braking under {@code AdmissibleBraking}. */
  ADMISSIBLE_BRAKING_MPS2(2, 0, 20),
  /** The leader's braking in a safe distance; taken to be at least {@link #MAX_BRAKING_MPS2}. */
  LEADER_BRAKING_MPS2(10.5, 0.1, 20),
  /** The follower's reaction time in a safe distance. */
  REACTION_S(0.3, 0, 10),
  /** The speed of {@code BelowFOVVLimit}. */
  FOV_SPEED_MPS(50, 0, 100),
  /** The speed of {@code BelowTypeVLimit}. */
  TYPE_SPEED_MPS(22.22, 0, 100),
  /** The speed of {@code AboveMinimumVLimit} where no sign asks for more. */
  MIN_SPEED_MPS(0, 0, 100),
  /** The speed up to which the ego stands still. */
  STANDSTILL_SPEED_MPS(0.1, 0, 100),
  /** The speed up to which vehicles form a congestion. */
  CONGESTION_SPEED_MPS(2.78, 0, 100),
  /** How far below the permitted speed a vehicle impedes the flow. */
  FLOW_MARGIN_MPS(15, 0, 100),
  /** The widest gap to the road's right edge under {@code DrivesRightmost}. */
  RIGHTMOST_GAP_M(1.5, 0, 20);

  @SuppressWarnings("ImmutableEnumChecker")
  private final Range range;

  ReachParameter(double usual, double least, double most) {
    range = new Range(usual, least, most);
  }

  @Override
  public Range range() {
    return range;
  }
}
