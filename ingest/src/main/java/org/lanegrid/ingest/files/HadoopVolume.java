package org.lanegrid.ingest.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Any of Hadoop's file systems. This class is loaded only for an address that is not local. */
final class HadoopVolume implements Volume {
  private static final Map<Map<String, String>, HadoopVolume> BY_SETTINGS =
      new ConcurrentHashMap<>();

  private final Configuration configuration = new Configuration();

  private HadoopVolume(Map<String, String> settings) {
    settings.forEach(configuration::set);
  }

  /** The file systems under settings that differ from Hadoop's defaults. */
  static HadoopVolume of(Map<String, String> settings) {
    Map<String, String> hadoop = new HashMap<>(settings);
    hadoop.remove(ObjectStore.STAGE);
    return BY_SETTINGS.computeIfAbsent(hadoop, HadoopVolume::new);
  }

  /** The absolute form of an address, or of a path on the default file system. */
  URI qualified(String address) throws IOException {
    Path path = new Path(address);
    return path.getFileSystem(configuration).makeQualified(path).toUri();
  }

  private FileSystem fs(URI file) throws IOException {
    return FileSystem.get(file, configuration);
  }

  private static Status status(FileStatus file) {
    return new Status(
        file.getPath().getName(), file.isDirectory(), file.getLen(), file.getModificationTime());
  }

  @Override
  public @Nullable Status status(URI file) throws IOException {
    try {
      return status(fs(file).getFileStatus(new Path(file)));
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  @Override
  public List<Status> list(URI folder) throws IOException {
    return Stream.of(fs(folder).listStatus(new Path(folder))).map(HadoopVolume::status).toList();
  }

  @Override
  public FSDataInputStream open(URI file) throws IOException {
    return fs(file).open(new Path(file));
  }

  @Override
  public SeekableByteChannel seekable(URI file) throws IOException {
    return new Channel(fs(file).getFileStatus(new Path(file)).getLen(), open(file));
  }

  @Override
  public OutputStream create(URI file) throws IOException {
    return fs(file).create(new Path(file), true);
  }

  /** Copies a local file to an object store. If that fails, no part of it stays there. */
  void upload(java.nio.file.Path from, URI to) throws IOException {
    FileSystem fs = fs(to);
    FSDataOutputStreamBuilder<?, ?> file = fs.createFile(new Path(to));
    file.overwrite(true).recursive();
    // This spares S3 the requests that check for a folder of that name.
    file.opt("fs.s3a.create.performance", true);
    try (OutputStream out = file.build()) {
      Files.copy(from, out);
    } catch (IOException e) {
      fs.delete(new Path(to), false);
      throw e;
    }
  }

  /** Writes a file unless it exists, and says whether it did. */
  boolean createNew(URI file, byte[] content) throws IOException {
    try (OutputStream out = fs(file).create(new Path(file), false)) {
      out.write(content);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  @Override
  public void makeFolder(URI folder) throws IOException {
    fs(folder).mkdirs(new Path(folder));
  }

  @Override
  public void move(URI from, URI to) throws IOException {
    FileSystem fs = fs(from);
    Path target = new Path(to);
    fs.mkdirs(target.getParent());
    fs.delete(target, false);
    if (!fs.rename(new Path(from), target)) {
      throw new IOException("the file system refused to rename it to " + target);
    }
  }

  @Override
  public void delete(URI file) throws IOException {
    fs(file).delete(new Path(file), true);
  }

  private static final class Channel implements SeekableByteChannel {
    private final long size;
    private final FSDataInputStream in;
    private boolean open = true;

    Channel(long size, FSDataInputStream in) {
      this.size = size;
      this.in = in;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
      byte[] bytes = new byte[Math.min(target.remaining(), 1 << 20)];
      int count = in.read(bytes);
      target.put(bytes, 0, Math.max(count, 0));
      return count;
    }

    @Override
    public long position() throws IOException {
      return in.getPos();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
      in.seek(position);
      return this;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public int write(ByteBuffer source) {
      throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long length) {
      throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
      return open;
    }

    @Override
    public void close() throws IOException {
      open = false;
      in.close();
    }
  }
}
