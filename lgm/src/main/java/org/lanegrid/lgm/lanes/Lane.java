package org.lanegrid.lgm.lanes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A chain of lanelets without a branch, or one strip of it, cut into base cells. Cell {@code i}
 * lies between cuts {@code i} and {@code i + 1}.
 */
public final class Lane {
  /** The length of a base cell. A lane's last cell is longer. */
  public static final double CELL_M = 0.1;

  /** Shapes and stretches overlap when they penetrate by more than this. */
  public static final double TOUCH_M = 1e-6;

  /**
   * Where a lane comes back to a place after more cells than this, that is another pass, as if of
   * another lane.
   */
  public static final int PASS_CELLS = 100;

  /**
   * The part of a lane that one lanelet makes up.
   *
   * @param reversed whether the lane runs against the lanelet's direction
   * @param firstM where its ground starts, which is before {@code fromM} if its joint with the one
   *     before is askew
   * @param lastM where its ground ends, likewise
   */
  public record Part(
      long lanelet, boolean reversed, double fromM, double toM, double firstM, double lastM) {}

  /** Left x, left y, right x and right y of each cut. */
  final double[] cuts;

  /** Which cells are not convex, as on the inside of a sharp corner. */
  final boolean[] folded;

  /** The longer of each cell's left and right edge. */
  final float[] longestEdgeM;

  /** No corner moves further than this from one cell to the next. */
  final double longestMoveM;

  final List<Lane> successors = new ArrayList<>();
  final List<Lane> predecessors = new ArrayList<>();
  private final int index;
  private final int strip;
  private final int cells;
  private final double lengthM;
  private final float @Nullable [] heightsM;
  private final List<Part> parts;

  Lane(
      int index,
      int strip,
      double lengthM,
      double[] cuts,
      float @Nullable [] heightsM,
      List<Part> parts) {
    this.index = index;
    this.strip = strip;
    this.lengthM = lengthM;
    this.cuts = cuts;
    this.heightsM = heightsM;
    this.parts = parts;
    cells = cuts.length / 4 - 1;
    folded = new boolean[cells];
    longestEdgeM = new float[cells];
    for (int i = 0; i < cells; i++) {
      int c = 4 * i;
      longestEdgeM[i] =
          Math.nextUp((float) Math.sqrt(Math.max(squared(c, c + 4), squared(c + 2, c + 6))));
      folded[i] =
          !(turnsLeft(c, c + 2, c + 6)
              && turnsLeft(c + 2, c + 6, c + 4)
              && turnsLeft(c + 6, c + 4, c)
              && turnsLeft(c + 4, c, c + 2));
    }
    longestMoveM =
        IntStream.range(0, cells).mapToDouble(i -> longestEdgeM[i]).reduce(CELL_M, Math::max);
  }

  private double squared(int a, int b) {
    return (cuts[b] - cuts[a]) * (cuts[b] - cuts[a])
        + (cuts[b + 1] - cuts[a + 1]) * (cuts[b + 1] - cuts[a + 1]);
  }

  private boolean turnsLeft(int a, int b, int c) {
    return (cuts[b] - cuts[a]) * (cuts[c + 1] - cuts[b + 1])
            - (cuts[b + 1] - cuts[a + 1]) * (cuts[c] - cuts[b])
        > 1e-9;
  }

  /** Its place in {@link LaneMap#lanes()}. The strips of one lane follow each other. */
  public int index() {
    return index;
  }

  /** Which strip it is, from 0 on the left. */
  public int strip() {
    return strip;
  }

  public int cells() {
    return cells;
  }

  public double lengthM() {
    return lengthM;
  }

  public List<Part> parts() {
    return parts;
  }

  public List<Lane> successors() {
    return successors;
  }

  public List<Lane> predecessors() {
    return predecessors;
  }

  /** The arc length of a cut, from 0 to {@link #cells()}. */
  public double cutM(int cut) {
    return cut == cells ? lengthM : cut * CELL_M;
  }

  /** The first cell that a stretch from {@code sM} on overlaps; {@link #cells()} if none. */
  public int firstCellFrom(double sM) {
    return sM >= lengthM - TOUCH_M
        ? cells
        : Math.min(cells - 1, Math.max(0, (int) ((sM + TOUCH_M) * 10)));
  }

  /** One past the last cell that a stretch up to {@code sM} overlaps. */
  public int endCellUpTo(double sM) {
    return sM <= TOUCH_M ? 0 : Math.min(cells - 1, (int) ((sM - TOUCH_M) * 10)) + 1;
  }

  public double centreX(int cell) {
    return mean(4 * cell);
  }

  public double centreY(int cell) {
    return mean(4 * cell + 1);
  }

  private double mean(int c) {
    return (cuts[c] + cuts[c + 2] + cuts[c + 4] + cuts[c + 6]) / 4;
  }

  /** How far a vector goes in a cell's direction: for a unit vector, the cosine of their angle. */
  public double alignment(int cell, double ux, double uy) {
    int c = 4 * cell;
    double dx = cuts[c + 4] + cuts[c + 6] - cuts[c] - cuts[c + 2];
    double dy = cuts[c + 5] + cuts[c + 7] - cuts[c + 1] - cuts[c + 3];
    return (dx * ux + dy * uy) / Math.sqrt(dx * dx + dy * dy);
  }

  /** A cell's direction, anticlockwise from the x axis. */
  public double directionRad(int cell) {
    return Math.atan2(alignment(cell, 0, 1), alignment(cell, 1, 0));
  }

  /** The cell in {@code [from, to)} whose centre is nearest to a point. */
  public int nearestCell(double x, double y, int from, int to) {
    int nearest = from;
    double least = Double.MAX_VALUE;
    for (int i = from; i < to; i++) {
      double squared = squaredDistance(i, x, y);
      if (squared < least) {
        least = squared;
        nearest = i;
      }
    }
    return nearest;
  }

  /** The squared distance of a cell's centre from a point. */
  public double squaredDistance(int cell, double x, double y) {
    double dx = centreX(cell) - x;
    double dy = centreY(cell) - y;
    return dx * dx + dy * dy;
  }

  /** Whether two cells are close enough in height to touch. True where either height is unknown. */
  public boolean levelWith(int cell, Lane other, int otherCell) {
    return heightsM == null
        || other.heightsM == null
        || Math.abs(heightsM[cell] - other.heightsM[otherCell]) < LaneMap.HEADROOM_M;
  }

  /**
   * How far a point lies ahead of the line through a cut; negative behind it, and 0 for a cut
   * without width.
   */
  public double pastCutM(int cut, double x, double y) {
    int c = 4 * cut;
    double dx = cuts[c + 2] - cuts[c];
    double dy = cuts[c + 3] - cuts[c + 1];
    return (dx * (y - cuts[c + 1]) - dy * (x - cuts[c]))
        / Math.sqrt(dx * dx + dy * dy + Double.MIN_NORMAL);
  }

  /** Whether one of the cells {@code [from, to)} holds a point, also on its edge. */
  public boolean holds(int from, int to, double x, double y) {
    for (int cell = from; cell < to; ) {
      // No point of a cell is further from its first cut than its longer edge.
      double gapM = distanceToCutM(cell, x, y) - longestEdgeM[cell];
      gapM = gapM > CELL_M / 10 ? gapM : Convex.segment(x, y, x, y).gap(this, cell);
      if (gapM < TOUCH_M) {
        return true;
      }
      cell = CellIndex.settled(cell, to, (gapM - TOUCH_M) / longestMoveM);
    }
    return false;
  }

  private double distanceToCutM(int cut, double x, double y) {
    int c = 4 * cut;
    double dx = cuts[c + 2] - cuts[c];
    double dy = cuts[c + 3] - cuts[c + 1];
    double px = x - cuts[c];
    double py = y - cuts[c + 1];
    double share = (px * dx + py * dy) / (dx * dx + dy * dy + Double.MIN_NORMAL);
    share = share < 0 ? 0 : share > 1 ? 1 : share;
    px -= share * dx;
    py -= share * dy;
    return Math.sqrt(px * px + py * py);
  }

  /** A cell's height; NaN if the map has none. */
  public double heightM(int cell) {
    return heightsM == null ? Double.NaN : heightsM[cell];
  }

  /** The left end of a cut. */
  public Coordinate left(int cut) {
    return new Coordinate(cuts[4 * cut], cuts[4 * cut + 1]);
  }

  /** The right end of a cut. */
  public Coordinate right(int cut) {
    return new Coordinate(cuts[4 * cut + 2], cuts[4 * cut + 3]);
  }

  /** The closed ring around the cells {@code [from, to)}. It may touch itself at sharp corners. */
  public Coordinate[] outline(int from, int to) {
    int count = to - from + 1;
    Coordinate[] ring = new Coordinate[2 * count + 1];
    for (int i = 0; i < count; i++) {
      ring[i] = right(from + i);
      ring[count + i] = left(to - i);
    }
    ring[2 * count] = ring[0];
    return ring;
  }

  /** Hashes by index, so that iteration over hashed lanes is the same in every process. */
  @Override
  public int hashCode() {
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }
}
