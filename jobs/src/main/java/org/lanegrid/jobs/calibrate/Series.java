package org.lanegrid.jobs.calibrate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lanegrid.evaluation.evidence.Scope;
import org.lanegrid.schema.run.BlockPlan;

/**
 * What one part adds to one curve within one scope, for a range of steps.
 *
 * @param part the part's place in the run, which fixes the order of the blocks
 * @param units how its blocks count, as in their {@link BlockPlan}
 * @param packed for each block, its rows of values by step; then those of the sums. A row changes
 *     little from step to step, and many are all 0, so it is stored as differences, which keeps the
 *     shuffle small.
 */
record Series(int part, Scope scope, int recording, int[] units, double[] weights, byte[] packed)
    implements Serializable {
  /** Gathers blocks into a series. */
  static final class Builder {
    private final IntStream.Builder units = IntStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private byte[] bytes = new byte[1024];
    private int length;

    /** Starts a block, whose rows follow. */
    void startBlock(int unit, double weight) {
      units.add(unit);
      weights.add(weight);
    }

    /** Adds the values of the steps {@code [from, to)}. */
    void addRow(long[] values, int from, int to) {
      if (length + 10 * (to - from) + 1 > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * (length + 10 * (to - from) + 1));
      }
      long any = 0;
      for (int k = from; k < to; k++) {
        any |= values[k];
      }
      bytes[length++] = (byte) (any == 0 ? 0 : 1);
      long last = 0;
      for (int k = from; any != 0 && k < to; k++) {
        long value = values[k];
        long folded = ((value - last) << 1) ^ ((value - last) >> 63);
        for (; (folded & ~0x7fL) != 0; folded >>>= 7) {
          bytes[length++] = (byte) (folded | 0x80);
        }
        bytes[length++] = (byte) folded;
        last = value;
      }
    }

    Series build(int part, Scope scope, int recording) {
      return new Series(
          part,
          scope,
          recording,
          units.build().toArray(),
          weights.build().toArray(),
          Arrays.copyOf(bytes, length));
    }
  }

  /** Reads the rows in the order in which they were added. */
  static final class Rows {
    private final byte[] bytes;
    private int at;

    Rows(Series series) {
      bytes = series.packed;
    }

    /** Fills the array with the next row, unless that is all 0. Returns whether it did. */
    boolean next(long[] row) {
      if (bytes[at++] == 0) {
        return false;
      }
      long last = 0;
      for (int k = 0; k < row.length; k++) {
        long folded = 0;
        int shift = 0;
        byte next;
        do {
          next = bytes[at++];
          folded |= (next & 0x7fL) << shift;
          shift += 7;
        } while (next < 0);
        last += (folded >>> 1) ^ -(folded & 1);
        row[k] = last;
      }
      return true;
    }
  }
}
