package org.lanegrid.lgm.lanes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.schema.Issue;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.issues.Issues;
import org.locationtech.jts.geom.Polygon;

/**
 * The lanes of a map. Safe to share between threads. What lanes have to do with each other is
 * worked out when first asked for, so that cost follows the lanes in use and not the map.
 */
public final class LaneMap {
  /** Ground that differs in height by this much or more is on another level. */
  public static final double HEADROOM_M = 2.5;

  /** A point this near to a cell lies on its edge. */
  static final double ON_EDGE_M = 1e-9;

  private static final double USUAL_LIMIT_KMH = 50;

  /** The number of cells of each lane. */
  final int[] cellsByLane;

  private final RoadMap roadMap;
  private final double highestLimitKmh;
  private final int strips;
  private final List<Lane> lanes = new ArrayList<>();
  private final Map<Long, List<Lane>> byLanelet = new HashMap<>();
  private final Issues issues = new Issues();
  private final CellIndex index;
  private final AtomicReferenceArray<@Nullable Contacts> contacts;
  private final AtomicReferenceArray<@Nullable Overlaps> nearby;

  private LaneMap(RoadMap roadMap, int strips) {
    this.roadMap = roadMap;
    this.strips = strips;
    List<List<Chains.Link>> chains = Chains.of(roadMap, issues);
    Map<Chains.Link, Integer> starting = new HashMap<>();
    for (List<Chains.Link> chain : chains) {
      starting.put(chain.get(0), lanes.size());
      CentreLine line = new CentreLine(chain);

      for (int strip = 0; strip < strips; strip++) {
        Lane lane = line.cut(lanes.size(), strip, strips);
        lanes.add(lane);
        lane.parts().stream()
            .map(Lane.Part::lanelet)
            .distinct()
            .forEach(id -> byLanelet.computeIfAbsent(id, unused -> new ArrayList<>()).add(lane));
      }
    }
    for (Lane lane : lanes) {
      List<Chains.Link> chain = chains.get(lane.index() / strips);
      for (Chains.Link next : chain.get(chain.size() - 1).next) {
        Lane successor = lanes.get(Objects.requireNonNull(starting.get(next)) + lane.strip());
        lane.successors.add(successor);
        successor.predecessors.add(lane);
      }
    }
    cellsByLane = lanes.stream().mapToInt(Lane::cells).toArray();
    highestLimitKmh =
        roadMap.lanelets().stream()
            .filter(l -> l.kind().driven())
            .map(Lanelet::speedLimitKmh)
            .filter(Objects::nonNull)
            .reduce(0.0, Math::max);
    index = new CellIndex(lanes);
    contacts = new AtomicReferenceArray<>(lanes.size());
    nearby = new AtomicReferenceArray<>(lanes.size());
  }

  /** Lanes of full width. */
  public static LaneMap of(RoadMap map) {
    return of(map, 1);
  }

  /** Each lane cut lengthwise into strips, which then count as lanes of their own. */
  public static LaneMap of(RoadMap map, int strips) {
    return new LaneMap(map, strips);
  }

  public RoadMap roadMap() {
    return roadMap;
  }

  public List<Lane> lanes() {
    return lanes;
  }

  public Lane lane(int index) {
    return lanes.get(index);
  }

  public int strips() {
    return strips;
  }

  /** All strips of the lane that this strip belongs to, from the left. */
  public List<Lane> stripsOf(Lane lane) {
    return lanes.subList(lane.index() - lane.strip(), lane.index() - lane.strip() + strips);
  }

  /** The lanes that run over a lanelet: one for each direction and strip; none if it is no road. */
  public List<Lane> lanesOver(long lanelet) {
    return byLanelet.getOrDefault(lanelet, List.of());
  }

  /** Gaps between lanelets that look unintended. */
  public List<Issue> issues() {
    return issues.list();
  }

  /**
   * The speed that road users are assumed to keep to: the map's highest limit, or the one given if
   * that is higher.
   *
   * @param givenKmh null for 50 km/h
   */
  public double speedLimitKmh(@Nullable Double givenKmh) {
    return Math.max(highestLimitKmh, Objects.requireNonNullElse(givenKmh, USUAL_LIMIT_KMH));
  }

  /** The cells that a region overlaps, sorted. */
  public Runs overlapping(Region region) {
    return within(region, -Lane.TOUCH_M);
  }

  /** The cells that a valid polygon overlaps, sorted. */
  public Runs overlapping(Polygon polygon) {
    return Runs.union(Convex.pieces(polygon).stream().map(this::overlapping).toList());
  }

  /** The cells whose {@link Region#gap} is below {@code gapM}, sorted. */
  public Runs within(Region region, double gapM) {
    return index.within(region, gapM);
  }

  CellIndex.Walk walk(Lane lane) {
    return index.new Walk(lane);
  }

  /** The cells that hold a point, also on their edge. */
  public Runs at(double x, double y) {
    return within(Convex.segment(x, y, x, y), ON_EDGE_M);
  }

  /** Adds the cells that a region overlaps, without testing those that are in the set already. */
  public void addOverlapping(Region region, CellSet cells) {
    addWithin(region, -Lane.TOUCH_M, cells);
  }

  /** The cells of a set that a region overlaps, unsorted. */
  public Runs overlappingAmong(Region region, CellSet among) {
    return index.overlappingAmong(region, among);
  }

  /**
   * Adds the cells of some runs that a region overlaps. The runs must come from an earlier query.
   */
  public void addOverlappingAmong(Region region, Runs among, CellSet cells) {
    index.addOverlappingAmong(region, among, cells);
  }

  /** Adds the cells whose {@link Region#gap} is below {@code gapM}. */
  public void addWithin(Region region, double gapM, CellSet cells) {
    index.addWithin(region, gapM, cells);
  }

  /** Drops the cells that a region overlaps, testing only those that are in the set. */
  public void removeOverlapping(Convex region, CellSet cells) {
    index.removeOverlapping(region, cells);
  }

  /** For how many lanes the contacts have been worked out: a measure of the work done so far. */
  public long lanesWithContacts() {
    return IntStream.range(0, contacts.length()).filter(i -> contacts.get(i) != null).count();
  }

  /** Where a lane shares ground with, crosses or lies beside others. */
  public Contacts contacts(Lane lane) {
    Contacts known = contacts.get(lane.index());
    if (known == null) {
      known = Contacts.of(this, lane);
      contacts.set(lane.index(), known);
    }
    return known;
  }

  /** The cells of other lanes that a road user on a lane can change to. */
  public Overlaps nearby(Lane lane) {
    Overlaps known = nearby.get(lane.index());
    if (known == null) {
      known = Contacts.nearby(this, lane);
      nearby.set(lane.index(), known);
    }
    return known;
  }
}
