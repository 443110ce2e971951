package org.lanegrid.evaluation.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.lgm.lanes.Lane;
import org.lanegrid.lgm.lanes.LaneMap;

/**
 * Free runs that wait to be added to their sums. They are added lane by lane, because the {@link
 * JoinLosses} of one lane fit in the processor's cache and those of a map do not. Not thread-safe.
 */
final class PendingRuns {
  private static final int MOST_PENDING = 1 << 17;

  /** Entries of a few numbers each, one after the other. */
  private static final class Queue {
    private int[] numbers = new int[64];
    private int length;

    /** Makes room for an entry, and returns the index of its first number. */
    int append(int width) {
      if (length + width > numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * numbers.length);
      }
      length += width;
      return length - width;
    }
  }

  private final LaneMap map;
  private final JoinLosses losses;

  /** For a run's number of cells, how many words of a row hold steps that fit in it. */
  private final int[] fittingWords;

  /** By lane: the runs that lose cells at one end only, and all other runs and parts of runs. */
  private final @Nullable Queue[] oneEnded;

  private final @Nullable Queue[] parts;
  private int pending;

  /** The sums that the entries go to. The last is the one for new entries. */
  private final List<StepSums> targets = new ArrayList<>();

  PendingRuns(LaneMap map, int[] steps, JoinLosses losses) {
    this.map = map;
    this.losses = losses;
    fittingWords =
        IntStream.rangeClosed(0, steps[steps.length - 1])
            .map(cells -> Arrays.binarySearch(steps, cells))
            .map(found -> JoinLosses.words(found >= 0 ? found + 1 : -found - 1))
            .toArray();
    oneEnded = new Queue[map.lanes().size()];
    parts = new Queue[map.lanes().size()];
  }

  /** Has the next runs added to these sums. */
  void aimAt(StepSums sums) {
    if (pending >= MOST_PENDING) {
      flush();
    }
    targets.add(sums);
    pending++;
  }

  /** Queues a whole run that reaches one end of its lane, by the row of its other end. */
  void addOneEnded(int lane, int row) {
    Queue queue = queue(oneEnded, lane);
    int at = queue.append(2);
    queue.numbers[at] = targets.size() - 1;
    queue.numbers[at + 1] = row;
  }

  /** Queues the part {@code [from, to)} of the run {@code [a, b)}, which is not the whole lane. */
  void addPart(int lane, int a, int b, int from, int to) {
    Queue queue = queue(parts, lane);
    int at = queue.append(5);
    queue.numbers[at] = targets.size() - 1;
    queue.numbers[at + 1] = a;
    queue.numbers[at + 2] = b;
    queue.numbers[at + 3] = from;
    queue.numbers[at + 4] = to;
  }

  private Queue queue(@Nullable Queue[] byLane, int lane) {
    pending++;
    Queue queue = byLane[lane];
    if (queue == null) {
      queue = new Queue();
      byLane[lane] = queue;
    }
    return queue;
  }

  /** Adds all that waits. */
  void flush() {
    for (int lane = 0; lane < parts.length; lane++) {
      Queue queue = oneEnded[lane];
      if (queue != null) {
        flushOneEnded(map.lane(lane), queue);
        oneEnded[lane] = emptied(queue);
      }
      queue = parts[lane];
      if (queue != null) {
        flushParts(map.lane(lane), queue);
        parts[lane] = emptied(queue);
      }
    }
    pending = 0;
    targets.clear();
  }

  /** A queue that was hardly used is given up, so that memory does not grow with the map. */
  private static @Nullable Queue emptied(Queue queue) {
    boolean used = queue.length >= queue.numbers.length / 8;
    queue.length = 0;
    return used ? queue : null;
  }

  private void flushOneEnded(Lane lane, Queue queue) {
    int[] numbers = queue.numbers;
    for (int i = 0; i < queue.length; i += 2) {
      int row = numbers[i + 1];
      int cut = row / 2;
      int cells = row == JoinLosses.endingAt(cut) ? cut : lane.cells() - cut;
      StepSums sums = targets.get(numbers[i]);
      int atStake = Math.min(cells, losses.most);
      sums.add(cells - atStake);
      sums.addLeft(
          atStake, losses.row(lane, row), fittingWords[Math.min(cells, fittingWords.length - 1)]);
    }
  }

  private void flushParts(Lane lane, Queue queue) {
    int[] numbers = queue.numbers;
    int most = losses.most;
    for (int i = 0; i < queue.length; i += 5) {
      StepSums sums = targets.get(numbers[i]);
      int a = numbers[i + 1];
      int b = numbers[i + 2];
      int from = numbers[i + 3];
      int to = numbers[i + 4];
      // Cells beyond what both ends can lose are left at every step.
      int atStake = Math.min(to - from, 2 * most);
      sums.add(to - from - atStake);
      sums.addLeft(
          atStake,
          losses.row(lane, JoinLosses.startingAt(a)),
          Math.min(from - a, most),
          losses.row(lane, JoinLosses.endingAt(b)),
          Math.min(b - to, most),
          fittingWords[Math.min(b - a, fittingWords.length - 1)]);
    }
  }
}
