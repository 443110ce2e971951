package org.lanegrid.planners.merge;

import java.util.List;
import org.lanegrid.lgm.scene.RoadUser;

/**
 * What one source of perception reports, as of the present cycle.
 *
 * @param objects tracked road users in the map's frame. An external source lists the ego vehicle
 *     too when it sees it; the vehicle's own does not.
 * @param view where it would have seen the centre of a vehicle
 */
public record ObjectList(List<RoadUser> objects, View view) {
  /** A field of view. */
  @FunctionalInterface
  public interface View {
    /** Whether it holds a point of the map, given in metres. Asked many times a cycle. */
    boolean sees(double x, double y);
  }

  /** Copies the list. */
  public ObjectList {
    objects = List.copyOf(objects);
  }
}
