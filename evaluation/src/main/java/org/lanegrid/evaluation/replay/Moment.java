package org.lanegrid.evaluation.replay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.grid.Footprint;
import org.lanegrid.lgm.grid.GridObserver;
import org.lanegrid.lgm.grid.Observation;
import org.lanegrid.lgm.grid.Route;
import org.lanegrid.lgm.lanes.Runs;
import org.lanegrid.lgm.scene.Frame;
import org.lanegrid.lgm.scene.FreeSpace;
import org.lanegrid.lgm.scene.RoadUser;
import org.lanegrid.schema.View;
import org.lanegrid.schema.values.Tenths;

/**
 * One frame of a replayed drive, and the ground truth that follows it. Horizons are in time steps.
 */
public final class Moment {
  private final Replay replay;
  private final long timeUs;
  private final Frame frame;
  private final List<Footprint> seen;
  private final @Nullable List<Long> route;
  private final String egoId;
  private @Nullable List<Runs> way;
  private @Nullable TrueFollowers followers;

  /** Ground truth by horizon, as far as it has been asked for. */
  private final List<@Nullable List<GroundTruth.Present>> future = new ArrayList<>();

  Moment(
      Replay replay,
      long timeUs,
      @Nullable RoadUser ego,
      List<Footprint> seen,
      FreeSpace freeSpace,
      @Nullable List<Long> route) {
    this.replay = replay;
    this.timeUs = timeUs;
    this.seen = seen;
    this.route = route;
    egoId = ego == null ? "" : ego.id();
    frame =
        new Frame(
            timeUs / 1e6,
            ego,
            seen.stream().map(Footprint::user).toList(),
            freeSpace,
            replay.forecasts.apply(timeUs));
  }

  /** The frame as a vehicle would get it, without position noise. */
  public Frame frame() {
    return frame;
  }

  /** The lanelets of the ego's route, or null if the whole map is scored. */
  public @Nullable List<Long> route() {
    return route;
  }

  /** The observed grid, with position noise of this standard deviation. */
  public Observation observe(GridObserver observer, double noiseM) {
    List<Footprint> detected =
        noiseM == 0
            ? seen
            : seen.stream()
                .map(
                    footprint ->
                        new Footprint(
                            replay.map, replay.draws.withNoise(footprint.user(), timeUs, noiseM)))
                .toList();
    return observer.observe(
        frame, route == null ? null : new Route(replay.map, route), seen, detected);
  }

  /** Whether a horizon lies within the drive, at a time with ground truth. */
  public boolean hasTruth(int horizon) {
    return replay.truth.knownAt(later(horizon));
  }

  /** Takes a road user of ground truth. */
  public interface Others {
    /**
     * Is called once for each.
     *
     * @param late whether the horizon is not scored against it, since its track begins after the
     *     frame. Outside the recorded view, it may only have entered the camera's picture.
     */
    void accept(Footprint footprint, boolean late);
  }

  /** Hands on the road users of the scored classes at a horizon, without the ego. */
  public void forEachOther(int horizon, Others others) {

    for (GroundTruth.Present present : truth(horizon)) {
      if (present.scored && !isEgo(present)) {
        others.accept(present.footprint(), isLate(present));
      }
    }
  }

  /** How many road users are late at a horizon. From one frame to the next, they only get fewer. */
  public int lateAt(int horizon) {
    int late = 0;
    for (GroundTruth.Present present : truth(horizon)) {
      late += isLate(present) ? 1 : 0;
    }
    return late;
  }

  private boolean isLate(GroundTruth.Present present) {
    return present.firstUs > timeUs && replay.timeline().view() != View.RECORDED;
  }

  /** The road users that a horizon is scored against. */
  public List<Footprint> scoredTruth(int horizon) {
    List<Footprint> scored = new ArrayList<>();
    forEachOther(
        horizon,
        (footprint, late) -> {
          if (!late) {
            scored.add(footprint);
          }
        });
    return scored;
  }

  /** The true road users of the frame, of every class, without the ego. */
  public List<Footprint> everyone() {
    return truth(0).stream()
        .filter(present -> !isEgo(present))
        .map(GroundTruth.Present::footprint)
        .toList();
  }

  /**
   * For each horizon from 0 on, the cells of the ego's route from its true centre to its true
   * front. Empty unless the frame counts for the clear way.
   */
  public List<Runs> way(int horizons) {
    if (way == null) {
      way =
          frame.ego() == null
              ? List.of()
              : EgoWay.of(
                  replay.map,
                  replay.route(egoId, timeUs),
                  h -> hasTruth(h) ? truthOf(egoId, h) : null,
                  horizons);
    }
    return way;
  }

  /**
   * Whether a road user followed the ego in the frame, has got to where the ego's rear was by a
   * horizon, and has stayed behind the ego all the while.
   */
  public boolean stayedBehind(String id, int horizon) {
    if (followers == null) {
      followers = new TrueFollowers(replay.map, this);
    }
    return followers.stayedBehind(id, horizon);
  }

  /** The id of the true road user that overlaps a detected one most, or null if none does. */
  public @Nullable String trueRoadUser(Footprint detected) {
    for (GroundTruth.Present present : truth(0)) {
      if (present.footprint() == detected) {
        return present.track().id();
      }
    }
    String id = null;
    double mostM2 = 0;
    for (GroundTruth.Present present : truth(0)) {
      double overlapM2 = isEgo(present) ? 0 : present.footprint().overlapM2(detected);
      if (overlapM2 > mostM2) {
        mostM2 = overlapM2;
        id = present.track().id();
      }
    }
    return id;
  }

  /** Whether the track of a road user that is present now goes on to a horizon. */
  public boolean lasts(String id, int horizon) {
    GroundTruth.Present now = find(id, 0);
    return now != null && now.track().lastUs() >= later(horizon);
  }

  /** Where a road user really is at a horizon, or null if it is not tracked then. */
  public @Nullable Footprint truthOf(String id, int horizon) {
    GroundTruth.Present present = find(id, horizon);
    return present == null ? null : present.footprint();
  }

  private GroundTruth.@Nullable Present find(String id, int horizon) {
    for (GroundTruth.Present present : truth(horizon)) {
      if (present.track().id().equals(id)) {
        return present;
      }
    }
    return null;
  }

  private List<GroundTruth.Present> truth(int horizon) {
    while (future.size() <= horizon) {
      future.add(null);
    }
    List<GroundTruth.Present> present = future.get(horizon);
    if (present == null) {
      present = replay.truth.at(later(horizon));
      future.set(horizon, present);
    }
    return present;
  }

  private boolean isEgo(GroundTruth.Present present) {
    return frame.ego() != null && present.track().id().equals(egoId);
  }

  /** The time of a horizon. */
  public long later(int horizon) {
    return timeUs + horizon * Tenths.MICROS;
  }
}
