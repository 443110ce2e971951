package org.lanegrid.planners.parking;

/**
 * A state of the vehicle, and the inputs that it holds for the next 0.1 s.
 *
 * @param x the centre of gravity, in metres in the garage's frame
 * @param y the centre of gravity, in metres in the garage's frame
 * @param headingRad of the body, anticlockwise from the x axis
 * @param speedMps of the centre of gravity, 0 or more
 * @param steeringRad of the front wheels, positive to the left
 * @param accelerationMps2 along its course; negative when braking
 */
public record Stage(
    double x,
    double y,
    double headingRad,
    double speedMps,
    double steeringRad,
    double accelerationMps2) {
  /** The time between stages. */
  public static final double STEP_S = 0.1;

  Stage with(double steering, double acceleration) {
    return new Stage(x, y, headingRad, speedMps, steering, acceleration);
  }
}
