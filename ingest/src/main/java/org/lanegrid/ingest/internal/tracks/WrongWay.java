package org.lanegrid.ingest.internal.tracks;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.Polyline;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.issues.Issues;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Finds one-way lanelets on which the traffic runs the other way, as it does where a map's bounds
 * are exchanged.
 */
public final class WrongWay {
  private static final int POSITIONS = 5000;

  /** A vehicle that reverses or turns is slower than this. */
  private static final double DRIVING_MPS = 3;

  /** The positions on a lanelet that follow it, and those that no lanelet there allows. */
  private static final class Tally {
    private int with;
    private int against;
    private final Set<String> offenders = new HashSet<>();
  }

  private WrongWay() {}

  /**
   * Warns if most of a drive's traffic, or that of several vehicles on one lanelet, runs against
   * the lanes.
   */
  public static void check(Roads roads, List<Track> tracks, String place, Issues issues) {

    long stride =
        Math.max(
            1, tracks.stream().filter(Roads::isVehicle).mapToLong(Track::size).sum() / POSITIONS);
    Map<Long, Tally> tallies = new TreeMap<>();
    int all = 0;
    int against = 0;
    long seen = 0;
    for (Track track : tracks) {
      int samples = Roads.isVehicle(track) ? track.size() : 0;
      for (int i = 0; i < samples; i++) {
        if (seen++ % stride != 0 || Math.hypot(track.vx()[i], track.vy()[i]) < DRIVING_MPS) {
          continue;
        }
        int at = i;
        List<Lanelet> here =
            roads.at(track.x()[i], track.y()[i]).stream()
                .filter(l -> l.kind() == Lanelet.Kind.ROAD)
                .toList();
        List<Lanelet> followed =
            here.stream().filter(l -> l.twoWay() || alignment(l, track, at) > -0.7).toList();
        all += here.isEmpty() ? 0 : 1;
        against += !here.isEmpty() && followed.isEmpty() ? 1 : 0;
        for (Lanelet lanelet : followed.isEmpty() ? here : followed) {
          Tally tally = tallies.computeIfAbsent(lanelet.id(), id -> new Tally());
          if (followed.isEmpty()) {
            tally.against++;
            tally.offenders.add(track.id());
          } else {
            tally.with++;
          }
        }
      }
    }
    int quarter = all / 4;
    // A driveway that is mapped one way is often used both ways, by a small share of all traffic.
    int least = Math.max(10, all / 50);
    boolean most = against >= 10 && 2 * against >= all;
    List<Long> wrong =
        tallies.entrySet().stream()
            .filter(
                e ->
                    e.getValue().against > 9 * e.getValue().with
                        && (most
                            || (e.getValue().against >= least
                                && (e.getValue().offenders.size() >= 5
                                    || e.getValue().against >= quarter))))
            .map(Map.Entry::getKey)
            .toList();
    if (most || !wrong.isEmpty()) {
      String names = wrong.stream().limit(5).map(String::valueOf).collect(Collectors.joining(", "));
      issues.warn(
          "against-lanes",
          Math.max(1, wrong.size()),
          Text.format(
              "%s: %.0f %% of the moving vehicles' positions on lanes run against them%s; check the"
                  + " map for exchanged left and right bounds, a missing two-way tag or the wrong"
                  + " side of the road, and the tracks for a mirrored axis",
              place,
              100.0 * against / all,
              wrong.isEmpty() ? "" : ", nearly all of those on lanelet " + names));
    }
  }

  /** The cosine between a sample's velocity and the nearest piece of a lanelet's bounds. */
  private static double alignment(Lanelet lanelet, Track track, int i) {
    Coordinate point = new Coordinate(track.x()[i], track.y()[i]);
    double nearest = Double.POSITIVE_INFINITY;
    double direction = 0;
    for (Polyline bound : List.of(lanelet.left(), lanelet.right())) {
      for (int k = 1; k < bound.size(); k++) {
        LineSegment piece =
            new LineSegment(bound.x()[k - 1], bound.y()[k - 1], bound.x()[k], bound.y()[k]);
        double distance = piece.distance(point);
        if (distance < nearest && piece.getLength() > 0) {
          nearest = distance;
          direction = piece.angle();
        }
      }
    }
    return Math.cos(direction - Math.atan2(track.vy()[i], track.vx()[i]));
  }
}
