package org.lanegrid.ingest.files;

import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import org.lanegrid.schema.BadInputException;

/**
 * An {@code --out} folder in which other people's files may lie too. It alone decides what may be
 * overwritten; a {@link Claim} adds a lock for long work.
 */
public record OutFolder(Place place) {
  /** Refuses a file. */
  public OutFolder {
    if (place.exists() && !place.isFolder()) {
      throw new BadInputException(place.shown(), "is a file; give --out a folder");
    }
  }

  /** A file to write, unless one is there that does not hold our mark. */
  public Place marked(String name, String mark) {
    return file(name, found -> new String(found.read(), StandardCharsets.UTF_8).contains(mark));
  }

  /** A file to write, unless one is there that is not known to be ours. */
  public Place file(String name, Predicate<Place> ours) {
    Place file = place.resolve(name);
    if (file.exists() && (file.isFolder() || !ours.test(file))) {
      throw new BadInputException(
          place.shown(),
          "holds '"
              + name
              + "', which lanegrid did not write and would have to replace; choose another --out");
    }
    return file;
  }

  /** Throws a {@link BadInputException} if any of the names is in use. */
  public void refuseTaken(List<String> names) {
    // An object store charges two requests for each name that is not there.
    List<String> present = place.inObjectStore() ? place.list() : names;
    names.stream().filter(present::contains).forEach(name -> file(name, found -> false));
  }

  /** Makes the folder if it is missing. */
  public void create() {
    try {
      place.makeFolder();
    } catch (UncheckedIOException e) {
      throw new BadInputException(
          place.shown(), "cannot be created (" + e.getCause() + "); choose another --out", e);
    }
  }
}
