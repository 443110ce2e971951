package org.lanegrid.ingest.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers that is encoded a page at a time. Parquet's own writer keeps levels and
 * statistics for each value, which takes longer than encoding it.
 */
final class NumberColumn {
  private static final int PAGE_ROWS = 16_384;

  final PrimitiveTypeName type;
  private final ColumnDescriptor column;
  private final PageWriter pages;
  private long[] values = new long[256];
  private int size;

  /** A full page of zeros, once one has been encoded. Many counts are 0 throughout. */
  private @Nullable BytesInput zeros;

  NumberColumn(ColumnDescriptor column, PageWriter pages) {
    this.column = column;
    this.pages = pages;
    type = column.getPrimitiveType().getPrimitiveTypeName();
  }

  static boolean suits(Type field) {
    return field.isPrimitive()
        && Set.of(PrimitiveTypeName.INT32, PrimitiveTypeName.INT64, PrimitiveTypeName.DOUBLE)
            .contains(field.asPrimitiveType().getPrimitiveTypeName());
  }

  /** Adds a whole number, or the bits of a {@code double}. */
  void add(long value) {
    if (size == values.length) {
      if (size == PAGE_ROWS) {
        writePage();
      } else {
        values = Arrays.copyOf(values, 2 * size);
      }
    }
    values[size++] = value;
  }

  /** Writes the values that have been added since the last page, of which there must be some. */
  void writePage() {
    Statistics<?> range = Statistics.createStats(column.getPrimitiveType());
    try {
      BytesInput bytes = type == PrimitiveTypeName.DOUBLE ? doubles(range) : longs(range);
      pages.writePage(
          bytes,
          size,
          size,
          range,
          Encoding.RLE,
          Encoding.RLE,
          type == PrimitiveTypeName.DOUBLE ? Encoding.PLAIN : Encoding.DELTA_BINARY_PACKED);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    size = 0;
  }

  private BytesInput doubles(Statistics<?> range) {
    for (int i = 0; i < size; i++) {
      if (i == 0 || values[i] != values[i - 1]) {
        range.updateStats(Double.longBitsToDouble(values[i]));
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * size).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asLongBuffer().put(values, 0, size);
    return BytesInput.from(bytes.array());
  }

  private BytesInput longs(Statistics<?> range) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < size; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    boolean narrow = type == PrimitiveTypeName.INT32;
    for (long end : new long[] {least, most}) {
      if (narrow) {
        range.updateStats((int) end);
      } else {
        range.updateStats(end);
      }
    }
    boolean allZero = least == 0 && most == 0 && size == PAGE_ROWS;
    if (allZero && zeros != null) {
      return zeros;
    }
    ValuesWriter deltas = Encodings.PROPERTIES.newValuesWriter(column);
    for (int i = 0; i < size; i++) {
      if (narrow) {
        deltas.writeInteger((int) values[i]);
      } else {
        deltas.writeLong(values[i]);
      }
    }
    BytesInput bytes = deltas.getBytes();
    zeros = allZero ? bytes : zeros;
    return bytes;
  }
}
