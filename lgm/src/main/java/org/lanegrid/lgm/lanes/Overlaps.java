package org.lanegrid.lgm.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where one lane shares ground with others. */
public final class Overlaps {
  private static final int WIDTH = 6;

  /**
   * For each {@link SharedGround}, in the order in which they start on this lane: its first cell,
   * its end, the other lane, the start and the end of all that it shares there, and where in {@link
   * #runs} this lane's cell 0 would be.
   */
  private final int[] grounds;

  /** For each cell of each ground, the start and the end of its run on the other lane. */
  private final int[] runs;

  private final int start;
  private final int end;

  private Overlaps(int[] grounds, int[] runs) {
    this.grounds = grounds;
    this.runs = runs;
    int last = 0;
    for (int g = 0; g < grounds.length; g += WIDTH) {
      last = Math.max(last, grounds[g + 1]);
    }
    end = last;
    start = grounds.length == 0 ? 0 : grounds[0];
  }

  static Overlaps of(List<SharedGround> shared) {
    int[] grounds = new int[WIDTH * shared.size()];
    int[] runs = new int[2 * shared.stream().mapToInt(ground -> ground.to - ground.from).sum()];
    int g = 0;
    int r = 0;
    for (SharedGround ground : shared) {
      grounds[g++] = ground.from;
      grounds[g++] = ground.to;
      grounds[g++] = ground.other;
      grounds[g++] = ground.start(ground.from, ground.to);
      grounds[g++] = ground.end(ground.from, ground.to);
      grounds[g++] = r - 2 * ground.from;
      for (int cell = ground.from; cell < ground.to; cell++) {
        runs[r++] = ground.start(cell, cell + 1);
        runs[r++] = ground.end(cell, cell + 1);
      }
    }
    return new Overlaps(grounds, runs);
  }

  /** Adds the cells of other lanes that share ground with this lane's cells {@code [from, to)}. */
  public void add(int from, int to, CellSink cells) {
    for (int g = 0; g < grounds.length && grounds[g] < to; g += WIDTH) {
      if (from <= grounds[g] && grounds[g + 1] <= to) {
        cells.add(grounds[g + 2], grounds[g + 3], grounds[g + 4]);
      } else if (from < grounds[g + 1]) {
        // The runs move one way only, so the first and the last span them all.
        int first = grounds[g + 5] + 2 * Math.max(from, grounds[g]);
        int last = grounds[g + 5] + 2 * (Math.min(to, grounds[g + 1]) - 1);
        cells.add(
            grounds[g + 2],
            Math.min(runs[first], runs[last]),
            Math.max(runs[first + 1], runs[last + 1]));
      }
    }
  }

  /** Adds the cells of other lanes that share ground with those of a set on this lane. */
  public void addFor(int lane, CellSet among, CellSet cells) {
    for (int from = among.nextIn(lane, start, end); from < end; ) {
      int to = among.nextOut(lane, from);
      add(from, to, cells);
      from = among.nextIn(lane, to, end);
    }
  }

  /**
   * Only those that can add a cell which is not in {@code marked}, on a lane to which cells were
   * added in {@code lanes}.
   */
  public Overlaps adding(CellSet marked, CellSet lanes) {
    int[] kept = new int[grounds.length];
    int count = 0;
    for (int g = 0; g < grounds.length; g += WIDTH) {
      if (lanes.touches(grounds[g + 2])
          && !marked.holdsAll(grounds[g + 2], grounds[g + 3], grounds[g + 4])) {
        System.arraycopy(grounds, g, kept, count, WIDTH);
        count += WIDTH;
      }
    }
    return new Overlaps(Arrays.copyOf(kept, count), runs);
  }

  /** One past the last cell of this lane that shares ground; 0 if none does. */
  public int end() {
    return end;
  }

  /** The lanes that it has any of them on. */
  public List<Lane> lanes(LaneMap map) {
    return IntStream.range(0, grounds.length / WIDTH)
        .map(g -> grounds[WIDTH * g + 2])
        .distinct()
        .mapToObj(map::lane)
        .toList();
  }
}
