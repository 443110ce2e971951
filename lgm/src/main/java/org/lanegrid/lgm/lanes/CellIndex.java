package org.lanegrid.lgm.lanes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Finds the cells in a region without testing each. An R-tree finds pieces of lanes; along a piece,
 * a cell that is far inside or outside settles its next neighbours too.
 */
final class CellIndex {
  private static final int PIECE_CELLS = 64;

  /**
   * Cells {@code [from, to)}; no corner moves more than {@code 1 / cellsPerM} from one to the next.
   */
  private record Piece(Lane lane, int from, int to, double cellsPerM, Envelope box, Drift drift) {}

  private static final Comparator<Piece> ORDER =
      (a, b) ->
          a.lane.index() == b.lane.index() ? a.from - b.from : a.lane.index() - b.lane.index();

  private final HPRtree tree = new HPRtree(8);

  private final Piece[][] byLane;

  CellIndex(List<Lane> lanes) {
    byLane = new Piece[lanes.size()][];
    for (Lane lane : lanes) {
      byLane[lane.index()] = new Piece[lane.cells() / PIECE_CELLS + 1];
      if (lane.lengthM() <= Lane.TOUCH_M) {
        continue;
      }
      for (int from = 0; from < lane.cells(); from += PIECE_CELLS) {
        add(lane, from, Math.min(lane.cells(), from + PIECE_CELLS));
      }
    }
    tree.build();
  }

  private void add(Lane lane, int from, int to) {
    double[] c = lane.cuts;
    Envelope envelope = new Envelope();
    for (int i = 4 * from; i < 4 * to + 4; i += 2) {
      envelope.expandToInclude(c[i], c[i + 1]);
    }
    double moveM = Lane.CELL_M;
    for (int cell = from; cell < to; cell++) {
      moveM = Math.max(moveM, lane.longestEdgeM[cell]);
    }
    envelope.expandBy(2 * Lane.TOUCH_M);
    Piece piece = new Piece(lane, from, to, 1 / moveM, envelope, Drift.of(lane, from, to));
    byLane[lane.index()][from / PIECE_CELLS] = piece;
    tree.insert(envelope, piece);
  }

  Runs within(Region region, double gapM) {
    Envelope near = region.envelope();
    near.expandBy(Math.max(0, gapM));
    Runs runs = new Runs();
    for (Piece piece : pieces(near)) {
      scan(piece, piece.from, piece.to, region, gapM, runs);
    }
    return runs;
  }

  private List<Piece> pieces(Envelope near) {
    List<Piece> pieces = new ArrayList<>();
    tree.query(near, piece -> pieces.add((Piece) piece));
    pieces.sort(ORDER);
    return pieces;
  }

  /**
   * Answers queries about one lane's cells in their order, with one search of the tree for each
   * piece.
   */
  final class Walk {
    private final Lane lane;
    private List<Piece> around = List.of();
    private int piece = -1;

    Walk(Lane lane) {
      this.lane = lane;
    }

    /**
     * As {@link CellIndex#within}, for a region that lies in a cell and a gap of at most 1 µm. Some
     * cells near that one on its own lane are left out.
     */
    Runs within(int cell, Region region, double gapM) {
      Piece own = byLane[lane.index()][cell / PIECE_CELLS];
      if (own == null) {
        return CellIndex.this.within(region, gapM);
      }
      if (piece != cell / PIECE_CELLS) {
        piece = cell / PIECE_CELLS;
        Envelope wide = own.box.copy();
        wide.expandBy(Lane.TOUCH_M);
        around = pieces(wide);
        around.remove(own);
      }
      Envelope near = region.envelope();
      near.expandBy(Math.max(0, gapM));
      Runs runs = new Runs();
      for (Piece other : around) {
        if (other.box.intersects(near)) {
          scan(other, other.from, other.to, region, gapM, runs);
        }
      }
      return runs;
    }
  }

  /** Adds those of a piece's cells {@code [from, to)} whose gap is below {@code gapM}. */
  private static void scan(
      Piece piece, int from, int to, Region region, double gapM, CellSink found) {
    int beforeLast = Math.min(to, piece.lane.cells() - 1);
    boolean inside = false;
    for (int cell = from; cell < to; ) {
      int end =
          inside || gapM > 0
              ? cell
              : Math.min(beforeLast, cell + region.surelyOutside(piece.lane, cell, piece.drift));
      if (end <= cell) {
        double gap = region.gap(piece.lane, cell) - gapM;
        end = settled(cell, to, gap * piece.cellsPerM);
        inside = gap < 0;
        if (inside) {
          found.add(piece.lane.index(), cell, end);
        }
      }
      cell = end;
    }
  }

  /** The cells of a set that a region overlaps, unsorted. */
  Runs overlappingAmong(Region region, CellSet among) {
    Runs runs = new Runs();
    tree.query(
        region.envelope(),
        found -> {
          Piece piece = (Piece) found;
          int lane = piece.lane.index();
          for (int from = among.nextIn(lane, piece.from, piece.to); from < piece.to; ) {
            int to = Math.min(piece.to, among.nextOut(lane, from));
            scan(piece, from, to, region, -Lane.TOUCH_M, runs);
            from = among.nextIn(lane, to, piece.to);
          }
        });
    return runs;
  }

  /**
   * Adds the cells of some runs that a region overlaps, without testing those that are in the set
   * already.
   */
  void addOverlappingAmong(Region region, Runs among, CellSet cells) {
    for (int r = 0; r < among.size(); r++) {
      int lane = among.lane(r);
      for (int from = cells.nextOut(lane, among.from(r)); from < among.to(r); ) {
        Piece piece = byLane[lane][from / PIECE_CELLS];
        int end = Math.min(piece.to, among.to(r));
        int to = Math.min(end, cells.nextIn(lane, from, end));
        scan(piece, from, to, region, -Lane.TOUCH_M, cells);
        from = cells.nextOut(lane, to);
      }
    }
  }

  void addWithin(Region region, double gapM, CellSet cells) {
    tree.query(
        region.envelope(),
        found -> {
          Piece piece = (Piece) found;
          int lane = piece.lane.index();
          if (gapM >= 0 && region instanceof Disc disc && disc.holds(piece.box)) {
            cells.add(lane, piece.from, piece.to);
            return;
          }
          for (int from = cells.nextOut(lane, piece.from); from < piece.to; ) {
            int to = Math.min(piece.to, cells.nextIn(lane, from, piece.to));
            scan(piece, from, to, region, gapM, cells);
            from = cells.nextOut(lane, to);
          }
        });
  }

  void removeOverlapping(Convex region, CellSet cells) {
    tree.query(
        region.envelope(),
        found -> {
          Piece piece = (Piece) found;
          int lane = piece.lane.index();
          for (int cell = cells.nextIn(lane, piece.from, piece.to); cell < piece.to; ) {
            int sure = region.settled(piece.lane, cell, piece.drift);
            int end = Math.min(cell + Math.abs(sure), Math.min(piece.to, piece.lane.cells() - 1));
            boolean overlaps = sure < 0;
            if (end <= cell) {
              double gap = region.gap(piece.lane, cell) + Lane.TOUCH_M;
              end = settled(piece, cell, gap);
              overlaps = gap < 0;
            }
            if (overlaps) {
              cells.remove(lane, cell, end);
            }
            cell = cells.nextIn(lane, end, piece.to);
          }
        });
  }

  private static int settled(Piece piece, int cell, double gap) {
    return settled(cell, piece.to, gap * piece.cellsPerM);
  }

  /**
   * One past the last cell before {@code to} that must lie on the same side as this one, given its
   * gap in cells.
   */
  static int settled(int cell, int to, double gapCells) {
    return cell + 1 + Math.min(to - cell - 1, (int) (Math.abs(gapCells) * 0.9999));
  }
}
