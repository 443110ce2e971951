package org.lanegrid.planners.reach;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the predicates of a specification from atoms, and notes where their values can change. */
final class Predicates {
  static final int ANY = -1;
  static final double ALWAYS = Double.POSITIVE_INFINITY;
  private static final int CONGESTION_VEHICLES = 3;

  /** Each predicate's forms: L is a lanelet, V a vehicle. */
  static final Map<String, List<String>> FORMS = forms();

  /** A range of s at one d, within which no relation to a named vehicle changes. */
  record Spot(int step, double from, double to, double d, Section section) {
    double s() {
      return (from + to) / 2;
    }
  }

  /**
   * A condition that holds up to some speed; one on position alone gives plus or minus infinity.
   */
  interface Atom {
    double upTo(Spot spot, boolean surely);
  }

  private interface Relation {
    double upTo(Other other, Spot spot, boolean surely);
  }

  /** The predicates as written, which label the base sets. */
  final Map<String, Formula> labels = new LinkedHashMap<>();

  /** The rows of a {@link Section} that matter. */
  final BitSet rows = new BitSet();

  /** The vehicles that matter. */
  final BitSet vehicles = new BitSet();

  final World world;
  final LaneletChanges changes;

  /** Whether the specification asks how hard the ego brakes. */
  boolean brakingMatters;

  private final List<Atom> atoms = new ArrayList<>();
  private final Map<Integer, Formula> inRow = new HashMap<>();
  private final SafeSpeeds safe;

  Predicates(World world) {
    this.world = world;
    changes = new LaneletChanges(world);
    safe = new SafeSpeeds(world);
  }

  private static Map<String, List<String>> forms() {
    Map<String, List<String>> forms = new TreeMap<>();
    Stream.of(
            "DrivesRightmost",
            "OnMainCarriageWay",
            "OnAccessRamp",
            "BelowFOVVLimit",
            "BelowTypeVLimit",
            "BelowLaneVLimit",
            "AboveMinimumVLimit",
            "AdmissibleBraking",
            "PreservesTrafficFlow",
            "StandingStill")
        .forEach(name -> forms.put(name, List.of("")));
    Stream.of(
            "Behind",
            "Beside",
            "InFrontOf",
            "LeftOf",
            "AlignedWith",
            "RightOf",
            "DrivesFaster",
            "SafeFollowingVelocityTo",
            "SafeLeadingVelocityTo")
        .forEach(name -> forms.put(name, List.of("V")));
    Stream.of("SafeFollowingVelocity", "SafeLeadingVelocity", "InCongestion", "SlowLeadingVehicle")
        .forEach(name -> forms.put(name, List.of("", "V")));
    forms.put("InLanelet", List.of("L"));
    forms.put("ChangeLanelet", List.of("LL", ""));
    return forms;
  }

  /** A predicate of {@link #FORMS}, with indices or {@link #ANY} as its arguments. */
  Formula named(String name, List<Integer> arguments) {
    int first = arguments.isEmpty() ? ANY : arguments.get(0);
    return switch (name) {
      case "InLanelet" -> inLanelets(l -> first == ANY || l == first);
      case "OnMainCarriageWay" -> ofType("mainCarriageWay");
      case "OnAccessRamp" -> ofType("accessRamp");
      case "DrivesRightmost" -> inRow(world.road.lanelets.size() + 1);
      case "Behind" -> some(first, (o, at, sure) -> when(at.s() < o.rear()));
      case "InFrontOf" -> some(first, (o, at, sure) -> when(at.s() > o.front()));
      case "Beside" ->
          some(first, (o, at, sure) -> when(at.s() >= o.rear() && at.s() <= o.front()));
      case "RightOf" -> some(first, (o, at, sure) -> when(at.d < o.right()));
      case "LeftOf" -> some(first, (o, at, sure) -> when(at.d > o.left()));
      case "AlignedWith" ->
          some(first, (o, at, sure) -> when(at.d >= o.right() && at.d <= o.left()));
      case "BelowFOVVLimit" -> atMost(world.get(ReachParameter.FOV_SPEED_MPS));
      case "BelowTypeVLimit" -> atMost(world.get(ReachParameter.TYPE_SPEED_MPS));
      case "StandingStill" -> atMost(world.get(ReachParameter.STANDSTILL_SPEED_MPS));
      case "BelowLaneVLimit" -> underLimits(this::atMost);
      case "AboveMinimumVLimit" -> aboveMinimum();
      case "DrivesFaster" -> every(first, (o, at, sure) -> o.speed()).not();
      case "SafeFollowingVelocity", "SafeFollowingVelocityTo" -> every(first, safe::following);
      case "SafeLeadingVelocity", "SafeLeadingVelocityTo" -> some(first, safe::unsafeLeading).not();
      case "AdmissibleBraking" -> {
        brakingMatters = true;
        yield Formula.Case::gentle;
      }
      case "ChangeLanelet" -> {
        rows.set(0, world.road.lanelets.size());
        yield changes.change(first, arguments.isEmpty() ? ANY : arguments.get(1));
      }
      case "PreservesTrafficFlow" -> slow(this::atMost).not();
      case "SlowLeadingVehicle" ->
          Formula.any(
              vehicles(first)
                  .mapToObj(
                      v ->
                          slow(
                              speed ->
                                  some(
                                      v,
                                      (o, at, sure) ->
                                          when(o.leads(at.s(), at.d) && o.speed() <= speed)))));
      case "InCongestion" ->
          arguments.isEmpty()
              ? egoInCongestion()
              : some(first, (o, at, sure) -> when(congested(at.step, o.s(), o.d())));
      default -> throw new IllegalArgumentException(name);
    };
  }

  double[] bounds(Spot spot) {
    double[] bounds = new double[2 * atoms.size()];
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = atoms.get(i / 2).upTo(spot, i % 2 == 0);
    }
    return bounds;
  }

  private static double when(boolean holds) {
    return holds ? ALWAYS : -ALWAYS;
  }

  private Formula atom(Atom atom) {
    int at = 2 * atoms.size();
    atoms.add(atom);
    return c ->
        c.maxV() <= c.bounds()[at]
            ? Formula.TRUE
            : c.minV() > c.bounds()[at + 1] ? Formula.FALSE : Formula.EITHER;
  }

  private Formula atMost(double speed) {
    return atom((spot, surely) -> speed);
  }

  private Formula inRow(int row) {
    rows.set(row);
    return inRow.computeIfAbsent(
        row, r -> atom((spot, surely) -> when(spot.section.holds(r, spot.d, surely))));
  }

  private Formula inLanelets(IntPredicate which) {
    return Formula.any(world.road.all().filter(which).mapToObj(this::inRow));
  }

  private Formula ofType(String type) {
    IntPredicate typed =
        l ->
            world
                .problem
                .laneletTypes()
                .getOrDefault(world.road.lanelets.get(l).id(), Set.of())
                .contains(type);
    if (world.road.all().noneMatch(typed)) {
      world.warnings.add("no lanelet has the type " + type + ", so the ego is never on one");
    }
    return inLanelets(typed);
  }

  /** Whether a condition holds for the speed limit of each lanelet that the ego is in. */
  private Formula underLimits(Function<Double, Formula> condition) {
    List<Formula> parts = new ArrayList<>();
    world
        .road
        .all()
        .forEach(
            l -> {
              Double kmh = world.road.lanelets.get(l).speedLimitKmh();
              if (kmh != null) {
                parts.add(inRow(l).not().or(condition.apply(kmh / 3.6)));
              }
            });
    return Formula.all(parts.stream());
  }

  private Formula slow(Function<Double, Formula> atMost) {
    double margin = world.get(ReachParameter.FLOW_MARGIN_MPS);
    return atMost
        .apply(world.get(ReachParameter.MAX_SPEED_MPS) - margin)
        .and(underLimits(limit -> atMost.apply(limit - margin)));
  }

  private Formula aboveMinimum() {
    Formula all = atMost(world.get(ReachParameter.MIN_SPEED_MPS) - 1e-9).not();
    for (int l = 0; l < world.road.lanelets.size(); l++) {
      Double least = world.problem.minimumSpeedsMps().get(world.road.lanelets.get(l).id());
      if (least != null) {
        all = all.and(inRow(l).and(atMost(least - 1e-9)).not());
      }
    }
    return all;
  }

  private IntStream vehicles(int which) {
    return which == ANY ? IntStream.range(0, world.ids.size()) : IntStream.of(which);
  }

  private Formula some(int which, Relation relation) {
    return Formula.any(vehicles(which).mapToObj(v -> related(v, relation, false)));
  }

  private Formula every(int which, Relation relation) {
    return Formula.all(vehicles(which).mapToObj(v -> related(v, relation, true)));
  }

  private Formula related(int vehicle, Relation relation, boolean ifAbsent) {
    vehicles.set(vehicle);
    return atom(
        (spot, surely) -> {
          Other other = world.other(spot.step, vehicle);
          return other == null ? when(ifAbsent) : relation.upTo(other, spot, surely);
        });
  }

  private Formula egoInCongestion() {
    vehicles.set(0, world.ids.size());
    return atom((spot, surely) -> when(congested(spot.step, spot.s(), spot.d)));
  }

  private boolean congested(int step, double s, double d) {
    int slow = 0;
    for (int v = 0; v < world.ids.size(); v++) {
      Other other = world.other(step, v);
      if (other != null
          && other.leads(s, d)
          && Math.abs(other.speed()) <= world.get(ReachParameter.CONGESTION_SPEED_MPS)) {
        slow++;
      }
    }
    return slow >= CONGESTION_VEHICLES;
  }
}
