package org.lanegrid.lgm.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lanegrid.lgm.lanes.CellSet;
import org.lanegrid.lgm.lanes.Lane;

/**
 * The barriers of one forecast, at every step. They differ between steps only through the predicted
 * NTI, and at most horizons they hold nobody back, so steps are handled in groups.
 */
public final class Barriers {
  /**
   * One barrier in the path of one mover; {@code nti} is 0 at the steps at which it does not hold.
   */
  private record Hold(int node, double farM, int[] nti, int longestNti) {}

  /** A mover and the barriers in its path. */
  private record Held(Mover mover, List<Hold> holds, double[] capsM) {
    /** Whether a barrier with this NTI keeps the mover's front from where it would get. */
    boolean holdsBack(Hold hold, int nti, int horizon) {
      return nti > 0 && capM(hold, nti, horizon) < mover.frontM + mover.travel.mostM()[horizon];
    }

    double capM(Hold hold, int nti, int horizon) {
      return hold.farM + mover.topSpeedMps * Math.max(0, horizon - nti) / 10;
    }

    void mark(int horizon, int step, CellSet marks) {
      boolean capped = false;
      for (Hold hold : holds) {
        int nti = step == STRONGEST ? hold.longestNti : hold.nti[step];
        if (holdsBack(hold, nti, horizon)) {
          if (!capped) {
            Arrays.fill(capsM, Double.MAX_VALUE);
            capped = true;
          }
          double capM = capM(hold, nti, horizon);
          for (int n = hold.node; n < mover.subtreeEnd[hold.node]; n++) {
            capsM[n] = Math.min(capsM[n], capM);
          }
        }
      }
      mover.mark(horizon, capped ? capsM : null, marks);
    }
  }

  /**
   * In place of a step: each barrier at its longest NTI, which leaves marked only what every step
   * marks.
   */
  public static final int STRONGEST = -1;

  private final Forecast forecast;
  private final int steps;
  private final List<int[]> predictedNti = new ArrayList<>();
  private final List<Mover> free = new ArrayList<>();
  private final List<Held> held = new ArrayList<>();

  /** Raises the barriers of some events. */
  public Barriers(Forecast forecast, List<Event> events, int[] steps) {
    this.forecast = forecast;
    this.steps = steps.length;
    Map<Lane, List<Integer>> byLane = new HashMap<>();
    for (Event event : events) {
      int[] nti = event.predictedNti(forecast, steps);
      if (event.nearCell() >= 0 && longest(nti) > 0) {
        byLane
            .computeIfAbsent(event.crossing().other(), unused -> new ArrayList<>())
            .add(predictedNti.size());
      }
      predictedNti.add(nti);
    }
    for (Mover mover : forecast.movers) {
      List<Hold> holds = new ArrayList<>(0);
      for (int node = 0; mover.yields && node < mover.forwardNodes; node++) {
        for (int e : byLane.getOrDefault(mover.lanes[node], List.of())) {
          addHold(mover, node, events.get(e), predictedNti.get(e), holds);
        }
      }
      if (holds.isEmpty()) {
        free.add(mover);
      } else {
        held.add(new Held(mover, holds, new double[mover.forwardNodes]));
      }
    }
  }

  private static void addHold(
      Mover mover, int node, Event event, int[] predicted, List<Hold> holds) {
    double nearM = mover.offsetM[node] + event.crossing().other().cutM(event.nearCell());
    double farM = mover.offsetM[node] + event.crossing().farM();
    if (mover.footprint == event.blocker() || mover.frontM > nearM + Lane.TOUCH_M || farM < nearM) {
      return;
    }
    int[] nti = new int[predicted.length];
    for (int k = 0; k < nti.length; k++) {
      nti[k] =
          mover.frontM + mover.travel.leastM()[predicted[k]] <= farM + Lane.TOUCH_M
              ? predicted[k]
              : 0;
    }
    int longest = longest(nti);
    if (longest > 0) {
      holds.add(new Hold(node, farM, nti, longest));
    }
  }

  private static int longest(int[] nti) {
    int longest = 0;
    for (int value : nti) {
      longest = Math.max(longest, value);
    }
    return longest;
  }

  /** The predicted NTI of one of the events, in time steps, for each step. */
  public int[] predictedNti(int event) {
    return predictedNti.get(event);
  }

  /** Whether any barrier holds anyone back at a horizon, at any step. */
  public boolean holdsAnyoneBack(int horizon) {
    for (Held one : held) {
      for (Hold hold : one.holds) {
        if (one.holdsBack(hold, hold.longestNti, horizon)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Adds the cells reachable at a horizon above 0, with the barriers of one step. */
  public void markReachable(int horizon, int step, CellSet marks) {

    for (Mover mover : free) {
      mover.mark(horizon, null, marks);
    }
    for (Held one : held) {
      one.mark(horizon, step, marks);
    }

    forecast.markOffLanes(horizon, marks);
  }

  /** Adds to what {@link #STRONGEST} marks, to make it what one step marks. */
  public void markBeyondStrongest(int horizon, int step, CellSet marks) {

    for (Held one : held) {
      for (Hold hold : one.holds) {
        if (effect(one, hold, hold.nti[step], horizon)
            != effect(one, hold, hold.longestNti, horizon)) {
          one.mark(horizon, step, marks);
          break;
        }
      }
    }
  }

  private static int effect(Held one, Hold hold, int nti, int horizon) {
    return one.holdsBack(hold, nti, horizon) ? Math.min(nti, horizon) : 0;
  }

  /**
   * The steps, by their index, in groups within which the barriers have the same effect at a
   * horizon. Steps at which they have none are left out.
   */
  public List<int[]> groups(int horizon) {
    int[] group = new int[steps];
    int groups = 1;
    int[] effects = new int[horizon + 1];
    for (Held one : held) {
      for (Hold hold : one.holds) {
        if (!one.holdsBack(hold, hold.longestNti, horizon)) {
          continue;
        }
        for (int nti = 0; nti <= horizon; nti++) {
          effects[nti] = effect(one, hold, nti, horizon);
        }
        groups = split(group, groups, hold.nti, effects);
      }
    }
    int[] sizes = new int[groups];
    for (int g : group) {
      sizes[g]++;
    }
    int[][] members = new int[groups][];
    List<int[]> found = new ArrayList<>();
    for (int k = 0; k < steps; k++) {
      int g = group[k];
      if (g > 0) {
        if (members[g] == null) {
          members[g] = new int[sizes[g]];
          found.add(members[g]);
        }
        members[g][--sizes[g]] = k;
      }
    }
    return found;
  }

  /**
   * Moves the steps at which a hold has an effect to new groups, one for each old group and effect.
   */
  private static int split(int[] group, int groups, int[] nti, int[] effects) {
    int[] keys = new int[group.length];
    int made = 0;
    for (int k = 0; k < group.length; k++) {
      int effect = effects[Math.min(nti[k], effects.length - 1)];
      if (effect > 0) {
        int key = group[k] * effects.length + effect;
        int i = made - 1;
        while (i >= 0 && keys[i] != key) {
          i--;
        }
        if (i < 0) {
          i = made++;
          keys[i] = key;
        }
        group[k] = groups + i;
      }
    }
    return groups + made;
  }
}
