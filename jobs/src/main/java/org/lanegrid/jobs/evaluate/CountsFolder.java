package org.lanegrid.jobs.evaluate;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.jobs.store.RunFolder;

/**
 * A folder of count files that is replaced as a whole. New files gather beside it until all are
 * there; those from an earlier or a killed evaluation are found and used again.
 *
 * <p>In an object store nothing can be replaced as a whole, and only {@code run.json} says that the
 * folder is complete. While there is none, new files go straight to their place.
 */
record CountsFolder(Place current, Place next, Place old) implements Serializable {
  static CountsFolder of(RunFolder run, String name) {
    Place work = run.file(RunFolder.WORK);
    Place current = run.file(name);
    return new CountsFolder(
        current,
        current.inObjectStore() && !run.isEvaluated() ? current : work.resolve(name + ".next"),
        work.resolve(name + ".old"));
  }

  /** The finished files, by name. */
  Map<String, Place> finished() {
    Map<String, Place> files = new HashMap<>();
    for (Place folder :
        Stream.of(next, current, old).limit(current.inObjectStore() ? 2 : 3).distinct().toList()) {
      folder.list().forEach(name -> files.putIfAbsent(name, folder.resolve(name)));
    }
    return files;
  }

  /**
   * Makes the folder hold exactly these files. Where folders can be renamed, it never exists with
   * other content than before or after.
   */
  void commit(Set<String> names) {
    if (current.inObjectStore()) {
      commitFileByFile(names);
      return;
    }
    next.makeFolder();
    keep(names);
    if (current.exists()) {
      current.moveTo(old);
      keep(names);
    }
    next.list().stream()
        .filter(name -> !names.contains(name))
        .forEach(name -> next.resolve(name).delete());
    next.moveTo(current);
  }

  private void commitFileByFile(Set<String> names) {
    Set<String> missing = new TreeSet<>(names);
    for (String name : current.list()) {
      if (!missing.remove(name)) {
        current.resolve(name).delete();
      }
    }
    if (!missing.isEmpty()) {
      Map<String, Place> files = finished();
      missing.forEach(
          name ->
              current.resolve(name).publish(Objects.requireNonNull(files.get(name), name)::copyTo));
    }
  }

  private void keep(Set<String> names) {
    old.list().stream()
        .filter(names::contains)
        .forEach(name -> old.resolve(name).moveTo(next.resolve(name)));
    old.delete();
  }
}
