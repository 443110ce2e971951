package org.lanegrid.planners.parking;

import org.lanegrid.planners.Parameter;

/** The numbers of the parking planner. Names end in the unit; {@link #range} has the default. */
public enum ParkingParameter implements Parameter {
  /** The highest speed that pedestrians are assumed to have. */
  PEDESTRIAN_SPEED_MPS(1, 0, 5),
  /** The horizon, within which every trajectory stops; rounded to 0.1 s. */
  HORIZON_S(1.5, 0.5, 3),
  /** The vehicle's length. Its footprint lies evenly about the axles. */
  LENGTH_M(4.5, 2, 8),
  /** The vehicle's width. */
  WIDTH_M(1.8, 1, 3),
  /** From the centre of gravity to the front axle. */
  FRONT_AXLE_M(1.82, 0.3, 4),
  /** From the centre of gravity to the rear axle. */
  REAR_AXLE_M(1, 0.3, 4),
  /** The highest speed. */
  MAX_SPEED_MPS(5.56, 0.3, 10),
  /** The greatest acceleration. */
  MAX_ACCELERATION_MPS2(3, 0.3, 6),
  /** The hardest braking. */
  MAX_BRAKING_MPS2(7, 1, 10),
  /** The greatest steering angle. */
  MAX_STEERING_RAD(Math.PI / 4, 0.2, 1.2),
  /** The lateral acceleration that sets the reference speed in curves. */
  LATERAL_MPS2(1.3, 0.1, 5),
  /** The room that the advisor leaves ahead of the vehicle and beside its path. */
  BUFFER_M(0.2, 0.1, 2),
  /** The range of the four sensors. */
  SENSOR_RANGE_M(25, 5, 100);

  @SuppressWarnings("ImmutableEnumChecker")
  private final Range range;

  ParkingParameter(double usual, double least, double most) {
    range = new Range(usual, least, most);
  }

  @Override
  public Range range() {
    return range;
  }
}
