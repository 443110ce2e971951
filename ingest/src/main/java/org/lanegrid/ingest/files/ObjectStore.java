package org.lanegrid.ingest.files;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * An object store, where every question is a request that takes time and costs money.
 *
 * <p>For one stage of the pipeline, it remembers the files that it has found or uploaded, and the
 * content of the small ones. That is safe because inputs must not change during a stage, and the
 * stage holds the lock on its output. It never remembers that something is absent, since a task on
 * another machine may write it.
 */
final class ObjectStore implements Volume {
  /** The setting that names the stage. Without it nothing is remembered. */
  static final String STAGE = "lanegrid.stage";

  private static final int SMALL_BYTES = 4 << 20;
  private static final int MOST_BYTES = 64 << 20;

  /** What an entry counts for without its content. */
  private static final int ENTRY_BYTES = 1000;

  /** An executor is not told when a stage ends, so it keeps the last few. */
  private static final int KEPT_STAGES = 2;

  private static final Map<Map<String, String>, ObjectStore> BY_STAGE =
      new LinkedHashMap<>(16, 0.75f, true);

  private record Known(Status status, byte @Nullable [] content) {
    long bytes() {
      return ENTRY_BYTES + (content == null ? 0L : content.length);
    }
  }

  private final HadoopVolume store;
  private final boolean remembers;

  /** By address, so that what a folder holds follows it. */
  private final NavigableMap<String, Known> known = new TreeMap<>();

  private long bytes;

  private ObjectStore(Map<String, String> settings) {
    store = HadoopVolume.of(settings);
    remembers = settings.containsKey(STAGE);
  }

  static synchronized ObjectStore of(Map<String, String> settings) {
    if (!settings.containsKey(STAGE)) {
      return new ObjectStore(settings);
    }
    ObjectStore found = BY_STAGE.computeIfAbsent(settings, ObjectStore::new);
    if (BY_STAGE.size() > KEPT_STAGES) {
      BY_STAGE.remove(BY_STAGE.keySet().iterator().next());
    }
    return found;
  }

  static synchronized void endStage(Map<String, String> settings) {
    BY_STAGE.remove(settings);
  }

  private synchronized @Nullable Known recall(URI file) {
    return known.get(file.toString());
  }

  private synchronized void remember(URI file, Known entry) {
    if (bytes > MOST_BYTES) {
      known.clear();
      bytes = 0;
    }
    if (remembers) {
      known.put(file.toString(), entry);
      bytes += entry.bytes();
    }
  }

  private synchronized SortedMap<String, Known> within(URI folder) {
    return known.subMap(folder + "/", folder + "0");
  }

  private synchronized boolean knowsAnyWithin(URI folder) {
    return !within(folder).isEmpty();
  }

  /** Forgets a file or folder, and the folders above it, which may go with it. */
  private synchronized void forget(URI file) {
    within(file).clear();
    for (String address = file.toString();
        address.contains("/");
        address = address.substring(0, address.lastIndexOf('/'))) {
      known.remove(address);
    }
  }

  private static String name(URI file) {
    return file.getPath().substring(file.getPath().lastIndexOf('/') + 1);
  }

  @Override
  public @Nullable Status status(URI file) throws IOException {
    Known entry = recall(file);
    if (entry != null) {
      return entry.status;
    }
    if (knowsAnyWithin(file)) {
      return new Status(name(file), true, 0, 0);
    }
    Status status = store.status(file);
    if (status != null) {
      remember(file, new Known(status, null));
    }
    return status;
  }

  @Override
  public List<Status> list(URI folder) throws IOException {
    List<Status> files = store.list(folder);
    for (Status status : files) {
      String address = folder + "/" + status.name();
      // A name with special characters has another spelling in an address.
      if (status.name().matches("[\\w.-]+")
          && recall(URI.create(address)) == null
          && !status.name().equals(name(folder))) {
        remember(URI.create(address), new Known(status, null));
      }
    }
    return files;
  }

  /** The content of a small file; null for a large one, or if nothing is remembered. */
  private byte @Nullable [] content(URI file) throws IOException {
    Known entry = recall(file);
    if (!remembers || (entry != null && entry.content != null)) {
      return entry == null ? null : entry.content;
    }
    Status status = status(file);
    if (status == null) {
      throw new FileNotFoundException(file.toString());
    }
    if (status.folder() || status.size() > SMALL_BYTES) {
      return null;
    }
    try (InputStream in = store.open(file)) {
      byte[] content = in.readAllBytes();
      remember(file, new Known(status, content));
      return content;
    }
  }

  @Override
  public InputStream open(URI file) throws IOException {
    byte[] content = content(file);
    return content == null ? store.open(file) : new ByteArrayInputStream(content);
  }

  @Override
  public SeekableByteChannel seekable(URI file) throws IOException {
    byte[] content = content(file);
    return content == null ? store.seekable(file) : new SeekableInMemoryByteChannel(content);
  }

  @Override
  public OutputStream create(URI file) throws IOException {
    forget(file);
    return store.create(file);
  }

  /** Copies a local file, which appears whole or not at all. */
  void upload(Path from, URI to) throws IOException {
    forget(to);
    store.upload(from, to);
    long size = Files.size(from);
    remember(
        to,
        new Known(
            new Status(name(to), false, size, System.currentTimeMillis()),
            size <= SMALL_BYTES ? Files.readAllBytes(from) : null));
  }

  @Override
  public void makeFolder(URI folder) throws IOException {
    store.makeFolder(folder);
  }

  @Override
  public void move(URI from, URI to) throws IOException {
    forget(from);
    forget(to);
    store.move(from, to);
  }

  @Override
  public void delete(URI file) throws IOException {
    forget(file);
    store.delete(file);
  }
}
