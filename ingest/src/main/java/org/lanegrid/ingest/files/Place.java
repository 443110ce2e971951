package org.lanegrid.ingest.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lanegrid.schema.BadInputException;

/**
 * A file or folder on this machine or on any Hadoop file system, usable on the driver and on
 * executors. Local ones need no Hadoop on the class path.
 */
public final class Place implements InputFile {
  private static final long serialVersionUID = 1L;

  private static final Set<String> OBJECT_STORES =
      Set.of("s3", "s3a", "s3n", "gs", "oss", "cosn", "obs");

  private final URI uri;
  private final String shown;
  private final Map<String, String> hadoop;

  /** What its folder's listing said of it, which spares an object store one request a question. */
  private transient Volume.@Nullable Status listed;

  private Place(URI uri, String shown, Map<String, String> hadoop) {
    this.uri = uri;
    this.shown = shown;
    this.hadoop = hadoop;
  }

  /** A path of this machine. */
  public static Place of(Path path) {
    return new Place(LocalVolume.uri(path), path.toString(), Map.of());
  }

  /**
   * The place at an address, or at a path on the default file system.
   *
   * @param hadoop the settings that differ from Hadoop's defaults
   */
  public static Place of(String address, Map<String, String> hadoop) {
    if (address.isBlank()) {
      throw new BadInputException("a path is empty; name a file or folder");
    }
    if (!hasScheme(address)
        && !hadoop.containsKey("fs.defaultFS")
        && Place.class.getResource("/core-site.xml") == null) {
      return new Place(LocalVolume.uri(Path.of(address)), address, hadoop);
    }
    try {
      return new Place(HadoopVolume.of(hadoop).qualified(address), address, hadoop);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          address,
          "is on no file system that can be reached (" + e.getMessage() + "); check the address",
          e);
    }
  }

  private static boolean hasScheme(String address) {
    return address.matches("(?s)[a-zA-Z][a-zA-Z0-9+.-]*:/.*");
  }

  private Volume volume() {
    return isLocal()
        ? LocalVolume.INSTANCE
        : inObjectStore() ? ObjectStore.of(hadoop) : HadoopVolume.of(hadoop);
  }

  /**
   * Does one stage of the pipeline. The work gets the settings to make its places with, which then
   * remember what they learn of an object store.
   */
  public static <T> T inStage(Map<String, String> hadoop, Function<Map<String, String>, T> work) {
    Map<String, String> settings = new HashMap<>(hadoop);
    settings.put(ObjectStore.STAGE, UUID.randomUUID().toString());
    try {
      return work.apply(Map.copyOf(settings));
    } finally {
      ObjectStore.endStage(settings);
    }
  }

  /** The absolute address with its special characters escaped. */
  public URI uri() {
    return uri;
  }

  /** The path as the user wrote it. */
  public String shown() {
    return shown;
  }

  /** The settings that differ from Hadoop's defaults. */
  public Map<String, String> hadoop() {
    return hadoop;
  }

  /** Whether it is on this machine's own file system. */
  public boolean isLocal() {
    return "file".equals(uri.getScheme());
  }

  /**
   * Whether it is in an object store, where a file appears whole when its upload ends, folders are
   * only prefixes, and a rename is a copy.
   */
  public boolean inObjectStore() {
    return OBJECT_STORES.contains(uri.getScheme());
  }

  /** The same as a local path; only where {@link #isLocal}. */
  public Path local() {
    return LocalVolume.path(uri);
  }

  /** The same for the readers. */
  public InputFile input() {
    return this;
  }

  @Override
  public String location() {
    if (!isLocal()) {
      return address();
    }
    String plain = hasScheme(shown) ? local().toString() : Path.of(shown).normalize().toString();
    return plain.isEmpty() ? "." : plain;
  }

  @Override
  public String address() {
    return uri.getScheme()
        + ":"
        + (uri.getAuthority() == null ? "" : "//" + uri.getAuthority())
        + uri.getPath();
  }

  @Override
  public String name() {
    return uri.getPath().substring(uri.getPath().lastIndexOf('/') + 1);
  }

  @Override
  public Place parent() {
    return name().isEmpty()
        ? this
        : new Place(
            uri(uri.getPath().replaceFirst("(?<=^/)[^/]*$|/[^/]*$", "")), shown + "/..", hadoop);
  }

  private URI uri(String path) {
    try {
      return new URI(uri.getScheme(), uri.getAuthority(), path.replaceAll("/+", "/"), null, null);
    } catch (URISyntaxException e) {
      throw new InvalidPathException(path, e.getReason());
    }
  }

  /** A path relative to this folder, {@code .} for itself, or an absolute path or address. */
  @Override
  public Place resolve(String other) {
    if (other.equals(".")) {
      return this;
    }
    if (hasScheme(other) && (other.contains("://") || other.indexOf(':') > 1)) {
      return of(other, hadoop);
    }
    try {
      boolean absolute = isLocal() ? Path.of(other).isAbsolute() : other.startsWith("/");
      String typed =
          absolute ? other : shown + (shown.isEmpty() || shown.endsWith("/") ? "" : "/") + other;
      if (isLocal()) {
        return new Place(LocalVolume.uri(local().resolve(other)), typed, hadoop);
      }
      String path = uri(absolute ? other : uri.getPath() + "/" + other).normalize().getPath();
      return new Place(uri(path.replaceFirst("(?<=.)/$", "")), typed, hadoop);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          location(),
          "'"
              + other.replaceAll("\\p{Cc}", "?")
              + "' is no valid path here; rename the file, or use a UTF-8 locale",
          e);
    }
  }

  /**
   * How a file in this folder should refer to another place: relatively if it lies inside, so that
   * the folder can be moved.
   */
  public String reference(Place other) {
    if (equals(other)) {
      return ".";
    }
    return other.address().startsWith(address() + "/")
        ? other.address().substring(address().length() + 1)
        : other.address();
  }

  /**
   * The place that a {@link #reference} stands for. If it is gone, and this folder has a sibling of
   * that name, the two are taken to have been moved together.
   */
  public Place follow(String reference) {
    Place named = resolve(reference);
    if (!reference.contains(":/") || name().isEmpty() || named.exists()) {
      return named;
    }
    Place sibling = of(parent().resolve(named.name()).address(), hadoop);
    return sibling.exists() && !equals(sibling) ? sibling : named;
  }

  private Optional<Volume.Status> status() {
    return listed != null
        ? Optional.of(listed)
        : attempt("reach", () -> Optional.ofNullable(volume().status(uri)));
  }

  @Override
  public boolean exists() {
    return status().isPresent();
  }

  @Override
  public boolean isFolder() {
    return status().map(Volume.Status::folder).orElse(false);
  }

  @Override
  public long size() {
    return status().map(Volume.Status::size).orElse(0L);
  }

  @Override
  public long modifiedMs() {
    return status().map(Volume.Status::modifiedMs).orElse(0L);
  }

  @Override
  public InputStream open() throws IOException {
    return volume().open(uri);
  }

  @Override
  public SeekableByteChannel seekable() throws IOException {
    return volume().seekable(uri);
  }

  @Override
  public List<InputFile> children() {
    try {
      List<InputFile> children = new ArrayList<>();
      for (Volume.Status status : isFolder() ? volume().list(uri) : List.<Volume.Status>of()) {
        Place child = resolve(status.name());
        child.listed = isLocal() ? null : status;
        children.add(child);
      }
      children.sort(Comparator.comparing(InputFile::name));
      return children;
    } catch (IOException e) {
      throw new BadInputException(
          location(), "this folder cannot be listed; check that you may read it", e);
    }
  }

  /** The names in this folder, sorted; none if it is not there. */
  public List<String> list() {
    return attempt(
        "list",
        () -> {
          try {
            return volume().list(uri).stream().map(Volume.Status::name).sorted().toList();
          } catch (FileNotFoundException | NoSuchFileException e) {
            return List.of();
          }
        });
  }

  /** Makes this folder and any above it. */
  public void makeFolder() {
    change("create", () -> volume().makeFolder(uri));
  }

  /**
   * The content of a file that lanegrid wrote. Throws {@link BadInputException} if it is missing or
   * unreadable.
   */
  public byte[] read() {
    try (InputStream in = open()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** The error for a failure to read a file that lanegrid wrote. */
  public BadInputException damaged(Exception cause) {
    boolean missing =
        cause instanceof FileNotFoundException || cause instanceof NoSuchFileException;
    return new BadInputException(
        address(),
        (missing ? "is missing or cannot be opened" : "is damaged or cannot be read")
            + "; restore the file, or have lanegrid write it again",
        cause);
  }

  /**
   * Creates or replaces the file, and any missing folders above it. Others can see it half written.
   */
  public OutputStream create() throws IOException {
    return volume().create(uri);
  }

  /** Writes a text file, which appears whole or not at all. */
  public void write(String text) {
    publish(draft -> draft.writeDirectly(text.getBytes(StandardCharsets.UTF_8)));
  }

  void writeDirectly(byte[] bytes) {
    change(
        "write",
        () -> {
          try (OutputStream out = create()) {
            out.write(bytes);
          }
        });
  }

  /**
   * Has a file or folder written under a hidden name, and then moves it here. For an object store
   * it is written on this machine and uploaded, so that each file appears whole, but a folder file
   * by file.
   */
  public void publish(Consumer<Place> writer) {
    if (inObjectStore()) {
      Place scratch = of(attempt("write", () -> Files.createTempDirectory("lanegrid-")));
      try {
        writer.accept(scratch.resolve("draft"));
        scratch.resolve("draft").uploadTo(this);
      } finally {
        scratch.delete();
      }
      return;
    }
    Place draft = new Place(parent().resolve(".draft-" + UUID.randomUUID()).uri, shown, hadoop);
    try {
      writer.accept(draft);
      draft.moveTo(this);
    } finally {
      draft.delete();
    }
  }

  private void uploadTo(Place target) {
    if (isFolder()) {
      list().forEach(name -> resolve(name).uploadTo(target.resolve(name)));
    } else {
      target.change("write", () -> ObjectStore.of(target.hadoop).upload(local(), target.uri));
    }
  }

  /** Removes the drafts that a killed process left in this folder. */
  public void sweep() {
    if (inObjectStore()) {
      return;
    }
    list().stream()
        .filter(name -> name.startsWith(".draft-"))
        .forEach(name -> resolve(name).delete());
  }

  /** Moves this file or folder. A file at the target is replaced. */
  public void moveTo(Place target) {
    if (inObjectStore() && !isFolder()) {
      target.publish(this::copyTo);
      delete();
      return;
    }
    change("move", () -> volume().move(uri, target.uri));
  }

  /** Copies this file to any file system. */
  public void copyTo(Place target) {
    change(
        "copy",
        () -> {
          try (InputStream in = open();
              OutputStream out = target.create()) {
            in.transferTo(out);
          }
        });
  }

  /** Removes this file or folder, if it is there. Links are not followed. */
  public void delete() {
    change("remove", () -> volume().delete(uri));
  }

  private interface Query<T> {
    T run() throws IOException;
  }

  private interface Change {
    void run() throws IOException;
  }

  private void change(String verb, Change change) {
    attempt(
        verb,
        () -> {
          change.run();
          return true;
        });
  }

  private <T> T attempt(String verb, Query<T> query) {
    try {
      return query.run();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot " + verb + " " + shown + ": " + e.getMessage(), e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InputFile file && address().equals(file.address());
  }

  @Override
  public int hashCode() {
    return address().hashCode();
  }

  @Override
  public String toString() {
    return shown;
  }
}
