package org.lanegrid.evaluation.causes;

import java.io.Serializable;
import java.util.Comparator;
import java.util.SplittableRandom;
import org.lanegrid.schema.drive.DriveInfo;
import org.lanegrid.schema.run.Blocker;

/**
 * A frame whose way was not clear.
 *
 * @param horizon the first at which its cause blocked it, in time steps
 */
public record Blockage(DriveInfo drive, int block, long timeUs, int horizon, Blocker cause)
    implements Serializable {
  /** An order that favours no kind of frame, and does not depend on how work was split. */
  static final Comparator<Blockage> SHUFFLED =
      Comparator.<Blockage>comparingLong(
              one -> new SplittableRandom(one.timeUs + one.drive.id().hashCode()).nextLong())
          .thenComparing(one -> one.drive.id());
}
