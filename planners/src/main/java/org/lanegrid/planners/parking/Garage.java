package org.lanegrid.planners.parking;

import java.util.BitSet;
import java.util.function.BiPredicate;
import org.lanegrid.schema.BadInputException;

/**
 * A static occupancy grid, which also sets the frame of the parking planner. Immutable. Cell (0, 0)
 * has its lower left corner at the origin. A blocked cell stops the vehicle, pedestrians and sight
 * alike. Pedestrians may enter at any open edge.
 */
public final class Garage {
  private final double cellM;
  private final int columns;
  private final int rows;
  private final BitSet blocked = new BitSet();

  /**
   * Draws a garage.
   *
   * @param cellM a cell's edge, from 0.25 to 1 m
   * @param columns the cells along x, from 1 to 4000
   * @param rows the cells along y, likewise
   * @param isBlocked by column and row; asked once for each cell
   * @throws BadInputException if a number is out of range
   */
  public Garage(double cellM, int columns, int rows, BiPredicate<Integer, Integer> isBlocked) {
    if (!(cellM >= 0.25 && cellM <= 1)
        || columns < 1
        || rows < 1
        || columns > 4000
        || rows > 4000) {
      throw new BadInputException(
          "a garage needs cells of 0.25 to 1 m, and from 1 to 4000 of them each way");
    }
    this.cellM = cellM;
    this.columns = columns;
    this.rows = rows;
    for (int i = 0; i < columns * rows; i++) {
      blocked.set(i, isBlocked.test(i % columns, i / columns));
    }
  }

  /** A cell's edge. */
  public double cellM() {
    return cellM;
  }

  /** The cells along x. */
  public int columns() {
    return columns;
  }

  /** The cells along y. */
  public int rows() {
    return rows;
  }

  /** Whether a cell is part of the garage. */
  boolean holds(int column, int row) {
    return column >= 0 && row >= 0 && column < columns && row < rows;
  }

  /** Whether a point, in metres, lies in a cell of the garage that is not blocked. */
  public boolean isOpen(double x, double y) {
    int column = (int) Math.floor(x / cellM);
    int row = (int) Math.floor(y / cellM);
    return holds(column, row) && !isBlocked(column, row);
  }

  /** Whether a cell is blocked; those outside are not. */
  public boolean isBlocked(int column, int row) {
    return holds(column, row) && blocked.get(row * columns + column);
  }
}
