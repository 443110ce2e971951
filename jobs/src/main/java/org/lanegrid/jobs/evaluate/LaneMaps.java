package org.lanegrid.jobs.evaluate;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lanegrid.jobs.store.Dataset;
import org.lanegrid.lgm.lanes.LaneMap;

/**
 * The maps that this process has used last, so that their geometry is worked out once and not in
 * every task.
 */
public final class LaneMaps {
  private static final int KEPT = 2 + Runtime.getRuntime().availableProcessors();
  private static final Map<String, Entry> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  /** Tasks that need the same map wait for the one that reads it. */
  private static final class Entry {
    private @Nullable LaneMap map;
  }

  private LaneMaps() {}

  /** A map of a dataset. */
  public static LaneMap of(Dataset dataset, String mapId, int strips) {
    Entry entry;
    synchronized (RECENT) {
      entry = RECENT.computeIfAbsent(mapId + "/" + strips, unused -> new Entry());
      if (RECENT.size() > KEPT) {
        RECENT.remove(RECENT.keySet().iterator().next());
      }
    }
    synchronized (entry) {
      if (entry.map == null) {
        entry.map = LaneMap.of(dataset.readMap(mapId), strips);
      }
      return entry.map;
    }
  }

  /** Frees the memory that the maps take. */
  public static void release() {
    synchronized (RECENT) {
      RECENT.clear();
    }
  }
}
