package org.lanegrid.ingest.internal.tracks;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file for what does not fit in memory. It goes when it is closed or the process ends.
 */
final class ScratchFile implements AutoCloseable {
  /** Some bytes in it. */
  record Extent(long offset, int length) {}

  private final FileChannel channel;
  private ByteBuffer draft = buffer(1 << 16);
  private long size;

  ScratchFile() {
    try {
      channel =
          FileChannel.open(
              Files.createTempFile("lanegrid-", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "cannot keep a large table in "
            + System.getProperty("java.io.tmpdir")
            + " ("
            + cause.getMessage()
            + "), which needs 200 bytes for each row; -Djava.io.tmpdir names another folder",
        cause);
  }

  /** The buffer for the next extent, with room for this many more bytes. */
  ByteBuffer room(int bytes) {
    if (draft.remaining() < bytes) {
      draft = buffer(2 * (draft.position() + bytes)).put(draft.flip());
    }
    return draft;
  }

  /** Puts some numbers and their count into the next extent. */
  void put(double[] values) {
    ByteBuffer out = room(Integer.BYTES + Double.BYTES * values.length).putInt(values.length);
    for (double value : values) {
      out.putDouble(value);
    }
  }

  /** Reads what {@link #put} has written. */
  static double[] doubles(ByteBuffer in) {
    double[] values = new double[in.getInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.getDouble();
    }
    return values;
  }

  /** Ends the extent. */
  Extent append() {
    Extent extent = new Extent(size, draft.flip().remaining());
    try {
      while (draft.hasRemaining()) {
        size += channel.write(draft, size);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    draft.clear();
    return extent;
  }

  ByteBuffer read(Extent extent) {
    ByteBuffer bytes = buffer(extent.length);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, extent.offset + bytes.position()) < 0) {
          throw new EOFException("the file has been cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes.flip();
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
