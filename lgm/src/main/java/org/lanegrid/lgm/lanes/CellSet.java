package org.lanegrid.lgm.lanes;

import java.util.Arrays;

/**
 * A set of base cells, as bits. Only creating it costs by the size of the map; everything else
 * costs by the lanes touched, so make few and reuse them. Not thread-safe.
 */
public final class CellSet implements CellSink {
  private final int[] cells;

  /**
   * Lanes get their words when first touched, side by side, so that they stay in the cache and are
   * cleared at once. Until then they share the empty words at the start.
   */
  private final long[] words;

  private final int[] firstWord;
  private final int emptyWords;
  private int usedWords;
  private final int[] touched;
  private int touchedCount;

  /** An empty set. */
  public CellSet(LaneMap map) {
    cells = map.cellsByLane;
    int longest = 0;
    int all = 0;
    for (int count : cells) {
      longest = Math.max(longest, wordsFor(count));
      all += wordsFor(count);
    }
    emptyWords = longest;
    usedWords = emptyWords;
    words = new long[emptyWords + all];
    firstWord = new int[cells.length];
    touched = new int[cells.length];
  }

  /** One spare bit, always clear, ends every search for a cell outside the set. */
  private static int wordsFor(int cells) {
    return (cells >> 6) + 1;
  }

  /** Empties the set and returns it. */
  public CellSet clear() {
    for (int i = 0; i < touchedCount; i++) {
      firstWord[touched[i]] = 0;
    }
    Arrays.fill(words, emptyWords, usedWords, 0);
    usedWords = emptyWords;
    touchedCount = 0;
    return this;
  }

  /** The first of the lane's own words. */
  private int touch(int lane) {
    int first = firstWord[lane];
    if (first == 0) {
      first = usedWords;
      firstWord[lane] = first;
      usedWords += wordsFor(cells[lane]);
      touched[touchedCount++] = lane;
    }
    return first;
  }

  /** Adds the cells {@code [from, to)}, if any. */
  @Override
  public void add(int lane, int from, int to) {
    if (from >= to) {
      return;
    }
    int base = touch(lane);
    int first = base + (from >> 6);
    int last = base + ((to - 1) >> 6);
    long head = -1L << from;
    long tail = -1L >>> -to;
    // All ones if the ends lie in different words. A branch here would often be guessed wrong.
    long apart = ((long) first - last) >> 63;
    words[first] |= head & (tail | apart);
    words[last] |= tail & (head | apart);
    for (int w = first + 1; w < last; w++) {
      words[w] = -1L;
    }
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
    if (touchedCount == 0) {
      copy(other);
      return this;
    }
    for (int i = 0; i < other.touchedCount; i++) {
      addLane(other, other.touched[i]);
    }
    return this;
  }

  private void copy(CellSet other) {
    usedWords = other.usedWords;
    touchedCount = other.touchedCount;
    System.arraycopy(other.words, emptyWords, words, emptyWords, usedWords - emptyWords);
    for (int i = 0; i < touchedCount; i++) {
      int lane = other.touched[i];
      touched[i] = lane;
      firstWord[lane] = other.firstWord[lane];
    }
  }

  /** Adds another set's cells on one lane. */
  public void addLane(CellSet other, int lane) {
    int own = touch(lane);
    int theirs = other.firstWord[lane];
    for (int w = 0, count = wordsFor(cells[lane]); w < count; w++) {
      words[own + w] |= other.words[theirs + w];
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
      int lane = touched[i];
      int own = firstWord[lane];
      int theirs = other.firstWord[lane];
      for (int w = 0, count = wordsFor(cells[lane]); w < count; w++) {
        words[own + w] &= other.words[theirs + w] ^ flip;
      }
    }
  }

  /** Whether every cell that this set has on a lane is in another set too. */
  public boolean withinOn(int lane, CellSet other) {
    int own = firstWord[lane];
    if (own != 0) {
      int theirs = other.firstWord[lane];
      for (int w = 0, count = wordsFor(cells[lane]); w < count; w++) {
        if ((words[own + w] & ~other.words[theirs + w]) != 0) {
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
    int base = firstWord[lane];
    if (base == 0) {
      return cells[lane];
    }
    int w = from >> 6;
    long word = words[base + w] & (-1L << from);
    while (word == 0) {
      if (++w == wordsFor(cells[lane])) {
        return cells[lane];
      }
      word = words[base + w];
    }
    return (w << 6) + Long.numberOfTrailingZeros(word);
  }

  /** The same, but any number from {@code to} on if there is none before that. */
  int nextIn(int lane, int from, int to) {
    int base = firstWord[lane];
    if (base == 0 || from >= to) {
      return to;
    }
    int w = from >> 6;
    int last = (to - 1) >> 6;
    long word = words[base + w] & (-1L << from);
    while (word == 0) {
      if (++w > last) {
        return to;
      }
      word = words[base + w];
    }
    return (w << 6) + Long.numberOfTrailingZeros(word);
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

  /** Whether the cells {@code [from, to)}, of which there must be some, are all in the set. */
  public boolean holdsAll(int lane, int from, int to) {
    int first = firstWord[lane] + (from >> 6);
    int last = firstWord[lane] + ((to - 1) >> 6);
    long head = -1L << from;
    long tail = -1L >>> -to;
    long apart = ((long) first - last) >> 63;
    long missing = (~words[first] & head & (tail | apart)) | (~words[last] & tail & (head | apart));
    for (int w = first + 1; w < last; w++) {
      missing |= ~words[w];
    }
    return missing == 0;
  }

  /** Whether every cell of some runs is in the set. */
  public boolean holdsAll(Runs runs) {
    for (int r = 0; r < runs.size(); r++) {
      if (!holdsAll(runs.lane(r), runs.from(r), runs.to(r))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a lane has cells in the set. */
  public boolean holdsAny(int lane) {
    return nextIn(lane, 0) < cells[lane];
  }

  /** Whether cells of a lane were added since the set was cleared. */
  public boolean touches(int lane) {
    return firstWord[lane] != 0;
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
    for (int w = emptyWords; w < usedWords; w++) {
      size += Long.bitCount(words[w]);
    }
    return size;
  }

  /** The set as sorted runs. */
  public Runs runs() {
    // Sorting by bits is much faster than by comparing, even on a city's map.
    long[] lanes = new long[wordsFor(cells.length)];
    for (int i = 0; i < touchedCount; i++) {
      lanes[touched[i] >> 6] |= 1L << touched[i];
    }
    Runs runs = new Runs(touchedCount);
    for (int w = 0; w < lanes.length; w++) {
      for (long bits = lanes[w]; bits != 0; bits &= bits - 1) {
        addRunsTo((w << 6) + Long.numberOfTrailingZeros(bits), runs);
      }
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

  /**
   * Writes the start and the end of each run of a lane's cells that are not in the set, and returns
   * how many numbers that was. The array must be longer than the lane.
   */
  public int gaps(int lane, int[] ends) {
    int base = firstWord[lane];
    int last = cells[lane] >> 6;
    int count = 0;
    // The cells before and after the lane count as in the set.
    long before = 1;
    for (int w = 0; w <= last; w++) {
      long word = words[base + w] | (w == last ? -1L << cells[lane] : 0);
      for (long changes = word ^ ((word << 1) | before); changes != 0; changes &= changes - 1) {
        ends[count++] = (w << 6) + Long.numberOfTrailingZeros(changes);
      }
      before = word >>> 63;
    }
    return count;
  }
}
