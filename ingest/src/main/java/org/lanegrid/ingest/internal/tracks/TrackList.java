package org.lanegrid.ingest.internal.tracks;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.Stream;
import org.lanegrid.schema.drive.Track;

/**
 * Tracks of which some may be on disk, and are read anew each time that they are asked for. Code
 * that must work on a recording of any size goes through them without keeping them.
 */
public final class TrackList extends AbstractList<Track> implements RandomAccess {
  /** One track, which can be read in pieces. */
  public sealed interface Entry permits InMemory, SpilledTrack {
    String id();

    /** The time of the first sample. */
    long startUs();

    int size();

    /** Its samples in order, a few thousand at a time if it is on disk. */
    Iterator<Track> pieces();

    Track whole();

    /** Another track, kept where this one is. */
    Entry like(Track other);
  }

  private record InMemory(Track whole) implements Entry {
    @Override
    public String id() {
      return whole.id();
    }

    @Override
    public long startUs() {
      return whole.timeUs()[0];
    }

    @Override
    public int size() {
      return whole.size();
    }

    @Override
    public Iterator<Track> pieces() {
      return List.of(whole).iterator();
    }

    @Override
    public Entry like(Track other) {
      return new InMemory(other);
    }
  }

  private final List<Entry> entries;

  TrackList(Collection<Entry> entries) {
    this.entries = List.copyOf(entries);
  }

  /** The entries of any list of tracks. */
  public static List<Entry> entries(List<Track> tracks) {
    return tracks instanceof TrackList list
        ? list.entries
        : tracks.stream().<Entry>map(InMemory::new).toList();
  }

  /** Moves groups of tracks to disk, one group at a time, and sorts them by id. */
  public static List<Track> spill(Stream<List<Track>> groups) {
    ScratchFile file = new ScratchFile();
    List<Entry> all = new ArrayList<>();
    try {
      groups.forEach(group -> group.forEach(track -> all.add(SpilledTrack.of(track, file))));
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
    all.sort(Comparator.comparing(Entry::id));
    return new TrackList(all);
  }

  /**
   * Frees the disk space of any list of tracks at once. Those on disk cannot be read after that.
   */
  public static void release(List<Track> tracks) {
    for (Entry entry : entries(tracks)) {
      if (entry instanceof SpilledTrack spilled) {
        spilled.file().close();
      }
    }
  }

  @Override
  public Track get(int index) {
    return entries.get(index).whole();
  }

  @Override
  public int size() {
    return entries.size();
  }
}
