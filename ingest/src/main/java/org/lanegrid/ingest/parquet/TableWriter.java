package org.lanegrid.ingest.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.files.Place;

/**
 * Writes the rows of one file: a {@code put} for each column in the table's order, of exactly the
 * column's type, then {@link #endRow}. Memory holds one row group.
 */
public final class TableWriter {
  private final MessageType schema;
  private final ParquetFileWriter file;
  private final int rowsPerGroup;
  private final Map<String, Binary> texts = new HashMap<>();
  private Group group;
  private int column;
  private int rows;

  /** Each column has a writer of Parquet's, or else is among the numbers. */
  private record Group(
      ColumnChunkPageWriteStore pages,
      ColumnWriteStore store,
      @Nullable ColumnWriter[] columns,
      @Nullable NumberColumn[] numbers) {
    static Group of(MessageType schema) {
      var pages =
          new ColumnChunkPageWriteStore(
              new ZstdPages(),
              schema,
              Encodings.PROPERTIES.getAllocator(),
              Encodings.PROPERTIES.getColumnIndexTruncateLength(),
              true);
      ColumnWriteStore store =
          Encodings.PROPERTIES.newColumnWriteStore(
              new MessageType(
                  schema.getName(),
                  schema.getFields().stream().filter(field -> !NumberColumn.suits(field)).toList()),
              pages);
      List<ColumnDescriptor> all = schema.getColumns();
      Group group =
          new Group(pages, store, new ColumnWriter[all.size()], new NumberColumn[all.size()]);
      for (int i = 0; i < all.size(); i++) {
        if (NumberColumn.suits(schema.getType(i))) {
          group.numbers[i] = new NumberColumn(all.get(i), pages.getPageWriter(all.get(i)));
        } else {
          group.columns[i] = store.getColumnWriter(all.get(i));
        }
      }
      return group;
    }
  }

  private TableWriter(MessageType schema, ParquetFileWriter file, int rowsPerGroup) {
    this.schema = schema;
    this.file = file;
    this.rowsPerGroup = rowsPerGroup;
    this.group = Group.of(schema);
  }

  /**
   * Creates or replaces {@code file} with the rows that {@code body} puts. If {@code body} throws,
   * the file is left without a footer, so that no reader takes it for complete.
   *
   * @param metadata stored in the footer, beside the table's version
   * @param rowsPerGroup the unit in which readers hold and skip rows
   * @throws UncheckedIOException if the file system fails
   */
  public static void write(
      Place file,
      TableSchema table,
      Map<String, String> metadata,
      int rowsPerGroup,
      Consumer<TableWriter> body) {
    try (OutputStream out = file.create()) {
      var parquet =
          new ParquetFileWriter(
              ParquetIo.output(out),
              table.schema(),
              ParquetFileWriter.Mode.OVERWRITE,
              0,
              0,
              null,
              Encodings.PROPERTIES);
      parquet.start();
      var writer = new TableWriter(table.schema(), parquet, rowsPerGroup);
      body.accept(writer);
      if (writer.column != 0) {
        throw new IllegalStateException("the last row was not ended");
      }
      writer.flush();
      Map<String, String> footer = new TreeMap<>(metadata);
      footer.put(TableSchema.VERSION_KEY, Integer.toString(table.version()));
      parquet.end(footer);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  /** A {@code boolean}. */
  public TableWriter putBoolean(boolean value) {
    next().write(value, 0, 0);
    return this;
  }

  /** An {@code int32}. */
  public TableWriter putInt(int value) {
    nextNumbers(PrimitiveTypeName.INT32).add(value);
    return this;
  }

  /** An {@code int64}. */
  public TableWriter putLong(long value) {
    nextNumbers(PrimitiveTypeName.INT64).add(value);
    return this;
  }

  /** A {@code double}, bit for bit. */
  public TableWriter putDouble(double value) {
    nextNumbers(PrimitiveTypeName.DOUBLE).add(Double.doubleToRawLongBits(value));
    return this;
  }

  /** A {@code binary (STRING)}. */
  public TableWriter putString(String value) {
    next()
        .write(
            texts.computeIfAbsent(
                value, text -> Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8))),
            0,
            0);
    return this;
  }

  /** A {@code binary}. The array must not change afterwards. */
  public TableWriter putBytes(byte[] value) {
    next().write(Binary.fromConstantByteArray(value), 0, 0);
    return this;
  }

  /** A list of {@code int64}. */
  public TableWriter putLongs(long[] values) {
    ColumnWriter list = nextList(values.length);
    for (int i = 0; i < values.length; i++) {
      list.write(values[i], Math.min(i, 1), 1);
    }
    return this;
  }

  /** A list of {@code double}. */
  public TableWriter putDoubles(double[] values) {
    ColumnWriter list = nextList(values.length);
    for (int i = 0; i < values.length; i++) {
      list.write(values[i], Math.min(i, 1), 1);
    }
    return this;
  }

  /** Ends a row in which every column has been put. */
  public void endRow() {
    if (column != group.columns().length) {
      throw new IllegalStateException("the row lacks " + schema.getFieldName(column));
    }
    column = 0;
    group.store().endRecord();
    if (++rows == rowsPerGroup) {
      try {
        flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      group = Group.of(schema);
    }
  }

  private ColumnWriter next() {
    ColumnWriter writer = group.columns()[column++];
    if (writer == null) {
      throw wrongType();
    }
    return writer;
  }

  private NumberColumn nextNumbers(PrimitiveTypeName type) {
    NumberColumn numbers = group.numbers()[column++];
    if (numbers == null || numbers.type != type) {
      throw wrongType();
    }
    return numbers;
  }

  private UnsupportedOperationException wrongType() {
    return new UnsupportedOperationException(schema.getFieldName(column - 1) + " has another type");
  }

  private ColumnWriter nextList(int size) {
    ColumnWriter list = next();
    if (size == 0) {
      list.writeNull(0, 0);
    }
    return list;
  }

  private void flush() throws IOException {
    if (rows > 0) {
      file.startBlock(rows);
      group.store().flush();
      Arrays.stream(group.numbers()).filter(Objects::nonNull).forEach(NumberColumn::writePage);
      group.pages().flushToFileWriter(file);
      file.endBlock();
    }
    group.store().close();
    group.pages().close();
    texts.clear();
    rows = 0;
  }
}
