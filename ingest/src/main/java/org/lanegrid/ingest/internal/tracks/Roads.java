package org.lanegrid.ingest.internal.tracks;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.Polyline;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.RoadUserClass;
import org.lanegrid.schema.drive.Track;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Tells whether positions lie on a map's road lanelets, without the cost of cutting them into
 * cells.
 */
public final class Roads {

  /** How far outside its lanes a map still explains a vehicle, as in a car park. */
  private static final double NEAR_M = 50;

  /** Drives on one map share it as one object. */
  private static volatile SoftReference<Roads> last = new SoftReference<>(null);

  private final RoadMap map;
  private final STRtree index = new STRtree();

  /**
   * Where a drive's moving vehicles are, from evenly spread samples.
   *
   * @param positions how many samples of vehicles faster than 1 m/s there are in all
   * @param onLanes the share on a road lanelet; NaN if nothing moves
   * @param near the share within 50 m or so of one
   */
  public record Share(int vehicles, long positions, double onLanes, double near) {}

  /** Indexes a map, unless that was the last to be indexed. */
  @SuppressWarnings("ReferenceEquality")
  public static Roads of(RoadMap map) {
    Roads roads = last.get();
    if (roads == null || roads.map != map) {
      roads = new Roads(map);
      last = new SoftReference<>(roads);
    }
    return roads;
  }

  private Roads(RoadMap map) {
    this.map = map;
    for (Lanelet lanelet : map.lanelets()) {
      if (lanelet.kind().driven()) {
        Coordinate[] ring = ring(lanelet);
        Envelope box = new Envelope();
        Stream.of(ring).forEach(box::expandToInclude);
        index.insert(box, new Outline(lanelet, ring));
      }
    }
    index.build();
  }

  /** A lanelet's closed outline. */
  public static Coordinate[] ring(Lanelet lanelet) {
    List<Coordinate> ring = new ArrayList<>();
    for (Polyline line : List.of(lanelet.left(), lanelet.right().reversed())) {
      for (int i = 0; i < line.size(); i++) {
        ring.add(new Coordinate(line.x()[i], line.y()[i]));
      }
    }
    ring.add(ring.get(0));
    return ring.toArray(Coordinate[]::new);
  }

  /** Whether a point lies on a road lanelet. */
  public boolean contain(double x, double y) {
    return !at(x, y).isEmpty();
  }

  /** The road lanelets that a point lies on. */
  List<Lanelet> at(double x, double y) {
    Coordinate point = new Coordinate(x, y);
    List<Lanelet> found = new ArrayList<>();
    for (Object item : index.query(new Envelope(point))) {
      Outline outline = (Outline) item;
      if (RayCrossingCounter.locatePointInRing(point, outline.ring) != Location.EXTERIOR) {
        found.add(outline.lanelet);
      }
    }
    return found;
  }

  private record Outline(Lanelet lanelet, Coordinate[] ring) {}

  static boolean isVehicle(Track track) {
    return track.type() == RoadUserClass.VEHICLE
        || (track.type() == RoadUserClass.OTHER && track.lengthM()[0] >= 2.5);
  }

  /**
   * Where the vehicles among the tracks are while they move, judged from at least {@code samples}
   * positions.
   */
  public Share share(List<Track> tracks, int samples) {
    int vehicles = 0;
    long positions = 0;
    for (Track track : tracks) {
      long moves = isVehicle(track) ? moving(track).count() : 0;
      vehicles += moves > 0 ? 1 : 0;
      positions += moves;
    }
    long stride = Math.max(1, positions / samples);
    long seen = 0;
    double tried = 0;
    int on = 0;
    int near = 0;
    for (Track track : tracks) {
      for (int i : isVehicle(track) ? moving(track).toArray() : new int[0]) {
        if (seen++ % stride == 0) {
          double x = track.x()[i];
          double y = track.y()[i];
          boolean inside = contain(x, y);
          tried++;
          on += inside ? 1 : 0;
          near +=
              inside
                      || !index
                          .query(new Envelope(x - NEAR_M, x + NEAR_M, y - NEAR_M, y + NEAR_M))
                          .isEmpty()
                  ? 1
                  : 0;
        }
      }
    }
    return new Share(vehicles, positions, on / tried, near / tried);
  }

  private static IntStream moving(Track track) {
    return IntStream.range(0, track.size())
        .filter(i -> track.vx()[i] * track.vx()[i] + track.vy()[i] * track.vy()[i] > 1);
  }
}
