package org.lanegrid.lgm.internal.lanes;

import java.util.Arrays;

/**
 * A set of base cells, as bits. Only creating it costs by the size of the map; everything else
 * costs by the lanes touched, so make few and reuse them. Not thread-safe.
 */
public final class CellSet {
  private final int[] cells;
  private final int[] firstWord;
  private final long[] words;
  private final boolean[] isTouched;
  private final int[] touched;
  private int touchedCount;

  /** An empty set. */
  public CellSet(LaneMap map) {
    int lanes = map.lanes().size();
    cells = new int[lanes];
    firstWord = new int[lanes + 1];
    for (int lane = 0; lane < lanes; lane++) {
      cells[lane] = map.lane(lane).cells();
      // One spare bit, always clear, ends every search for a cell outside the set.
      firstWord[lane + 1] = firstWord[lane] + cells[lane] / 64 + 1;
    }
    words = new long[firstWord[lanes]];
    isTouched = new boolean[lanes];
    touched = new int[lanes];
  }

  /** Empties the set and returns it. */
  public CellSet clear() {
    for (int i = 0; i < touchedCount; i++) {
      int lane = touched[i];
      isTouched[lane] = false;
      for (int w = firstWord[lane]; w < firstWord[lane + 1]; w++) {
        words[w] = 0;
      }
    }
    touchedCount = 0;
    return this;
  }

  private void touch(int lane) {
    if (!isTouched[lane]) {
      isTouched[lane] = true;
      touched[touchedCount++] = lane;
    }
  }

  /** Adds the cells {@code [from, to)}, if any. */
  public void add(int lane, int from, int to) {
    if (from >= to) {
      return;
    }
    touch(lane);
    int first = firstWord[lane] + (from >> 6);
    int last = firstWord[lane] + ((to - 1) >> 6);
    long head = -1L << from;
    long tail = -1L >>> -to;
    if (first == last) {
      words[first] |= head & tail;
      return;
    }
    words[first] |= head;
    for (int w = first + 1; w < last; w++) {
      words[w] = -1L;
    }
    words[last] |= tail;
  }

  /** Adds the runs and returns this set. */
  public CellSet add(Runs runs) {
    for (int r = 0, size = runs.size(); r < size; r++) {
      add(runs.lane(r), runs.from(r), runs.to(r));
    }
    return this;
  }

  /** Adds another set's cells and returns this set. */
  public CellSet add(CellSet other) {
    for (int i = 0; i < other.touchedCount; i++) {
      addLane(other, other.touched[i]);
    }
    return this;
  }

  /** Adds another set's cells on one lane. */
  public void addLane(CellSet other, int lane) {
    touch(lane);
    for (int w = firstWord[lane]; w < firstWord[lane + 1]; w++) {
      words[w] |= other.words[w];
    }
  }

  /** Keeps only the cells that are also in another set. */
  public void retain(CellSet other) {
    mask(other, 0);
  }

  /** Drops the cells that are in another set. */
  public void remove(CellSet other) {
    mask(other, -1);
  }

  /** Drops the cells {@code [from, to)}, of which there must be some. */
  void remove(int lane, int from, int to) {
    int first = firstWord[lane] + (from >> 6);
    int last = firstWord[lane] + ((to - 1) >> 6);
    for (int w = first; w <= last; w++) {
      words[w] &= ~((w == first ? -1L << from : -1L) & (w == last ? -1L >>> -to : -1L));
    }
  }

  private void mask(CellSet other, long flip) {
    for (int i = 0; i < touchedCount; i++) {
      for (int w = firstWord[touched[i]]; w < firstWord[touched[i] + 1]; w++) {
        words[w] &= other.words[w] ^ flip;
      }
    }
  }

  /** Whether every cell that this set has on a lane is in another set too. */
  public boolean withinOn(int lane, CellSet other) {
    if (isTouched[lane]) {
      for (int w = firstWord[lane]; w < firstWord[lane + 1]; w++) {
        if ((words[w] & ~other.words[w]) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether every cell of this set is in another too. */
  public boolean within(CellSet other) {
    for (int i = 0; i < touchedCount; i++) {
      if (!withinOn(touched[i], other)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The first cell of the set from {@code from} on; the lane's number of cells if there is none.
   */
  public int nextIn(int lane, int from) {
    if (!isTouched[lane]) {
      return cells[lane];
    }
    int w = firstWord[lane] + (from >> 6);
    long word = words[w] & (-1L << from);
    while (word == 0) {
      if (++w == firstWord[lane + 1]) {
        return cells[lane];
      }
      word = words[w];
    }
    return ((w - firstWord[lane]) << 6) + Long.numberOfTrailingZeros(word);
  }

  /**
   * The first cell outside the set from {@code from} on; the lane's number of cells if there is
   * none.
   */
  public int nextOut(int lane, int from) {
    int w = firstWord[lane] + (from >> 6);
    long word = ~words[w] & (-1L << from);
    while (word == 0) {
      word = ~words[++w];
    }
    return ((w - firstWord[lane]) << 6) + Long.numberOfTrailingZeros(word);
  }

  /** Whether a cell is in the set. */
  public boolean holds(int lane, int cell) {
    return (words[firstWord[lane] + (cell >> 6)] & (1L << cell)) != 0;
  }

  /** Whether a lane has cells in the set. */
  public boolean holdsAny(int lane) {
    return nextIn(lane, 0) < cells[lane];
  }

  /** How many lanes may hold cells of the set. */
  public int touchedLanes() {
    return touchedCount;
  }

  /** One of the lanes that may hold cells of the set, in no particular order. */
  public int touchedLane(int i) {
    return touched[i];
  }

  /** The number of cells. */
  public int size() {
    int size = 0;
    for (int i = 0; i < touchedCount; i++) {
      for (int w = firstWord[touched[i]]; w < firstWord[touched[i] + 1]; w++) {
        size += Long.bitCount(words[w]);
      }
    }
    return size;
  }

  /** The set as sorted runs. */
  public Runs runs() {
    Arrays.sort(touched, 0, touchedCount);
    Runs runs = new Runs();
    for (int i = 0; i < touchedCount; i++) {
      addRunsTo(touched[i], runs);
    }
    return runs;
  }

  /** Appends the runs of one lane's cells. */
  public void addRunsTo(int lane, Runs runs) {
    for (int from = nextIn(lane, 0); from < cells[lane]; ) {
      int to = nextOut(lane, from);
      runs.add(lane, from, to);
      from = nextIn(lane, to);
    }
  }

  /** Appends the runs of one lane's cells that are not in the set. */
  public void addGapsTo(int lane, Runs gaps) {
    for (int from = nextOut(lane, 0); from < cells[lane]; ) {
      int to = nextIn(lane, from);
      gaps.add(lane, from, to);
      from = nextOut(lane, to);
    }
  }
}
