package org.lanegrid.planners.reach;

import static org.lanegrid.planners.reach.Predicates.ALWAYS;

import org.lanegrid.planners.reach.Predicates.Spot;

/** The ego's speeds at which the gap to another vehicle is exactly a safe distance. */
record SafeSpeeds(World world) {
  private double leaderBraking() {
    return Math.max(
        world.get(ReachParameter.LEADER_BRAKING_MPS2), world.get(ReachParameter.MAX_BRAKING_MPS2));
  }

  /** The highest speed from which the ego stops behind a leader that brakes fully. */
  double following(Other other, Spot at, boolean surely) {
    if (!other.leads(at.s(), at.d())) {
      return ALWAYS;
    }
    double braking = world.get(ReachParameter.MAX_BRAKING_MPS2);
    double lag = braking * world.get(ReachParameter.REACTION_S);
    double speed = Math.max(0, other.speed());
    double room =
        Math.max(0, other.rear() - (surely ? at.to() : at.from()))
            + speed * speed / (2 * leaderBraking());
    return Math.sqrt(lag * lag + 2 * braking * room) - lag;
  }

  /** The speed up to which a follower could not stop behind an ego that brakes fully. */
  double unsafeLeading(Other other, Spot at, boolean surely) {
    double speed = Math.max(0, other.speed());
    double lacking =
        speed * world.get(ReachParameter.REACTION_S)
            + speed * speed / (2 * world.get(ReachParameter.MAX_BRAKING_MPS2))
            - ((surely ? at.to() : at.from()) - other.front());
    return at.s() > other.front() && other.sharesLane(at.d()) && lacking > 0
        ? Math.sqrt(2 * leaderBraking() * lacking)
        : -ALWAYS;
  }
}
