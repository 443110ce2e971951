package org.lanegrid.ingest.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.LongStatistics;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.schema.BadInputException;

/**
 * Reads a file of {@link TableWriter}, one row group at a time, and checks each page's checksum. A
 * file that is missing, damaged, newer or of another table gives a {@link BadInputException} that
 * names it.
 */
public final class TableReader implements AutoCloseable {
  /**
   * Every part of a long drive opens the same file, whose footer grows with the drive. So the last
   * few footers of this many row groups or more are kept.
   */
  private static final int MANY_GROUPS = 32;

  private static final int KEPT_FOOTERS = 4;
  private static final Map<String, ParquetMetadata> FOOTERS = new LinkedHashMap<>(16, 0.75f, true);

  private final Place file;
  private final ParquetFileReader reader;
  private final MessageType stored;
  private MessageType wanted;
  private Predicate<BlockMetaData> needed = group -> true;

  private TableReader(Place file, ParquetFileReader reader, MessageType wanted) {
    this.file = file;
    this.reader = reader;
    this.stored = reader.getFileMetaData().getSchema();
    this.wanted = wanted;
  }

  /** Opens a file and reads its footer. */
  public static TableReader open(Place file, TableSchema table) {
    TableReader opened;
    try {
      ParquetReadOptions options =
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .withCodecFactory(new ZstdPages())
              .withUseHadoopVectoredIo(false)
              .usePageChecksumVerification()
              .build();
      opened = new TableReader(file, reader(file, options), table.schema());
    } catch (IOException | RuntimeException e) {
      throw file.damaged(e);
    }
    try {
      opened.check(table);
    } catch (BadInputException e) {
      opened.close();
      throw e;
    }
    return opened;
  }

  private static ParquetFileReader reader(Place file, ParquetReadOptions options)
      throws IOException {
    var input = ParquetIo.input(file);
    String version = file.address() + " " + input.getLength() + " " + file.modifiedMs();
    ParquetMetadata known;
    synchronized (FOOTERS) {
      known = FOOTERS.get(version);
    }
    if (known != null) {
      return ParquetFileReader.open(input, known, options, input.newStream());
    }
    ParquetFileReader reader = ParquetFileReader.open(input, options);
    if (reader.getRowGroups().size() >= MANY_GROUPS) {
      synchronized (FOOTERS) {
        FOOTERS.put(version, reader.getFooter());
        if (FOOTERS.size() > KEPT_FOOTERS) {
          FOOTERS.remove(FOOTERS.keySet().iterator().next());
        }
      }
    }
    return reader;
  }

  private void check(TableSchema table) {
    String version = metadata(TableSchema.VERSION_KEY);
    if (!version.matches("\\d{1,9}") || Integer.parseInt(version) > table.version()) {
      throw new BadInputException(
          file.address(),
          "has format version "
              + version
              + ", newer than the "
              + table.version()
              + " that this release reads; upgrade lanegrid");
    }
    for (Type field : wanted.getFields()) {
      if (!stored.getFields().contains(field)) {
        throw foreign("column " + field.getName() + " of the expected type");
      }
    }
  }

  /** A value that the writer stored in the footer. */
  public String metadata(String key) {
    String value = reader.getFileMetaData().getKeyValueMetaData().get(key);
    if (value == null) {
      throw foreign(key);
    }
    return value;
  }

  /** The number of rows in the whole file. */
  public long rows() {
    return reader.getRecordCount();
  }

  /** Reads only these columns. */
  public TableReader select(String... columns) {
    wanted =
        new MessageType(
            wanted.getName(), Arrays.stream(columns).map(name -> wanted.getType(name)).toList());
    return this;
  }

  /**
   * Skips row groups in which an {@code int64} column has no value from {@code min} to {@code max}.
   * The other groups come whole, so the caller still tests each row.
   */
  public TableReader skipOutside(String column, long min, long max) {
    int index = stored.getFieldIndex(column);
    needed =
        needed.and(
            group ->
                !(group.getColumns().get(index).getStatistics() instanceof LongStatistics range)
                    || !range.hasNonNullValue()
                    || (range.getMax() >= min && range.getMin() <= max));
    return this;
  }

  /** Passes the row groups in order. Each is valid only during its call. */
  public void forEach(Consumer<RowGroup> action) {
    reader.setRequestedSchema(wanted);
    for (int i = 0; i < reader.getRowGroups().size(); i++) {
      try (PageReadStore pages = pages(i)) {
        if (pages != null) {
          action.accept(new RowGroup(file, wanted, pages));
        }
      }
    }
  }

  private @Nullable PageReadStore pages(int group) {
    try {
      return needed.test(reader.getRowGroups().get(group)) ? reader.readRowGroup(group) : null;
    } catch (IOException | RuntimeException e) {
      throw file.damaged(e);
    }
  }

  private BadInputException foreign(String lacking) {
    return new BadInputException(
        file.address(),
        "has no " + lacking + "; restore the file, or have lanegrid write it again");
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
