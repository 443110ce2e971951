package org.lanegrid.ingest.files;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.lanegrid.schema.BadInputException;

/**
 * The right to write to an output folder. A marker file shows that lanegrid has written there
 * before. Other people's files may lie beside ours, and are never touched.
 */
public final class Claim implements AutoCloseable {
  private final Place folder;
  private final Place marker;
  private final List<String> ours;
  private final boolean existed;
  private final boolean wasMarked;
  private final Lock lock;
  private boolean rejected;

  /**
   * Claims a folder.
   *
   * @param ours the names that will be written in it
   * @param proof whether its content shows that the folder is ours, should a copy have lost the
   *     hidden marker
   */
  public Claim(Place folder, String markerName, List<String> ours, Predicate<Place> proof) {
    this.folder = folder;
    this.ours = ours;
    marker = folder.resolve(markerName);
    existed = folder.exists();
    OutFolder out = new OutFolder(folder);
    wasMarked = existed && (marker.exists() || proof.test(folder));
    if (existed && !wasMarked) {
      out.refuseTaken(ours);
    }
    out.create();
    lock = Lock.take(folder, marker);
    folder.sweep();
  }

  /**
   * Does the work. If the input turns out to be bad, a folder that was not ours before is left as
   * it was found.
   */
  public <T> T during(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      rejected = true;
      throw e;
    }
  }

  @Override
  public void close() {
    boolean undo = rejected && !wasMarked;
    if (undo) {
      ours.forEach(name -> folder.resolve(name).delete());
      marker.delete();
    }
    lock.close();
    if (undo && !existed && folder.list().isEmpty()) {
      folder.delete();
    }
  }
}
