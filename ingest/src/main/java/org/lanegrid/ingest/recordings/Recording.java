package org.lanegrid.ingest.recordings;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lanegrid.ingest.MapOptions;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.format.Source;
import org.lanegrid.ingest.internal.tracks.Roads;
import org.lanegrid.ingest.internal.tracks.Spans;
import org.lanegrid.ingest.internal.tracks.StrayTimes;
import org.lanegrid.ingest.internal.tracks.WrongWay;
import org.lanegrid.ingest.io.Text;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.issues.Issues;

/**
 * One drive that was found but not yet read.
 *
 * @param name unique among those found together
 */
public record Recording(String name, Source source) implements Serializable {
  /** A longer drive has a wrong time in it. */
  private static final double MAX_DAYS = 31;

  private static final int POSITIONS = 2000;

  /** Every file that it is read from, map and metadata included. */
  public List<InputFile> files() {
    return source.files();
  }

  /** The size of those files. */
  public long bytes() {
    return files().stream().mapToLong(InputFile::size).sum();
  }

  /**
   * Reads and checks the drive. Drives on one map share one instance of it.
   *
   * @throws BadInputException if a file is unusable, or the traffic is not on the map
   */
  public Drive read(Issues issues) {
    Drive drive = source.read(name, issues);
    check(drive, issues);
    return drive;
  }

  /** Checks that the times of a drive are plausible, and that its traffic is on the map. */
  public void check(Drive drive, Issues issues) {
    String place = files().get(0).location();
    double days = Spans.of(drive.truth()).seconds() / 86_400;
    if (days > MAX_DAYS) {
      throw new BadInputException(
          place,
          Text.format(
              "its times span %.0f days; look for a wrong time or time unit, or split it into"
                  + " drives",
              days));
    }
    StrayTimes.refusePauses(drive.truth(), place);
    Roads roads = Roads.of(drive.map());
    Roads.Share share = roads.share(drive.truth(), POSITIONS);
    WrongWay.check(roads, drive.truth(), place, issues);
    String finding =
        Text.format(
            "only %.0f %% of the positions of moving vehicles lie on the map's lanes",
            Math.floor(100 * share.onLanes()));
    boolean excused =
        share.vehicles() < source.vehiclesToJudgeMap()
            && (share.near() > 0.5 || source.vehiclesToJudgeMap() == Integer.MAX_VALUE);
    Optional<String> remedy = betterProjection(drive, share.onLanes());
    if (share.onLanes() < 0.25 && !excused) {
      throw new BadInputException(
          place,
          finding
              + "; "
              + remedy.orElse(
                  "check that this is the right map, and its --origin and --projection"));
    }
    if (share.onLanes() < 0.5 || remedy.isPresent()) {
      issues.warn(
          "off-lanes",
          1,
          place
              + ": "
              + finding
              + "; "
              + remedy.orElse(
                  "unless they drive beside the mapped roads, check the map, its --origin and its"
                      + " --projection"));
    }
  }

  /**
   * A wrong projection turns the map by a degree or two, which leaves much of the traffic on it.
   */
  private Optional<String> betterProjection(Drive drive, double onLanes) {
    if (!(onLanes < 0.995)) {
      return Optional.empty();
    }
    Optional<String> remedy = Optional.empty();
    // Where few are off the lanes, a turned map may catch half of them by chance.
    double toBeat = 1 - (1 - onLanes) / (onLanes < 0.95 ? 2 : 10);
    for (MapOptions.Projection projection :
        List.of(MapOptions.Projection.ENU, MapOptions.Projection.MERCATOR)) {
      double share =
          source
              .mapIn(projection)
              .map(map -> Roads.of(map).share(drive.truth(), POSITIONS).onLanes())
              .orElse(0.0);
      if (share > toBeat) {
        toBeat = share;
        remedy =
            Optional.of(
                Text.format(
                    "with --projection %s (in drive.yaml: map.projection), %.0f %% do",
                    projection.name().toLowerCase(Locale.ROOT), Math.floor(100 * share)));
      }
    }
    return remedy;
  }
}
