package clowc.internal.arch;

import clowc.internal.math.Range;

/**
 * The widths and bounds of the elimination engine's counters, for its template. A chunk goes by the
 * address of its first group.
 *
 * @param bits those of an entry
 * @param sharedBits those that the lanes of a bank share
 */
public record GaussSizes(Tiling tiling, int bits, int sharedBits) {
  /** The clocks from a slot's issue to its operands. */
  private static final int FETCH_CLOCKS = 2;

  public int groupBits() {
    return Range.indexWidth(tiling.groups());
  }

  public int bankBits() {
    return Range.indexWidth(tiling.banks());
  }

  public int laneBits() {
    return Range.indexWidth(tiling.lanes());
  }

  public int addressBits() {
    return Range.indexWidth(tiling.chunks() * tiling.groups());
  }

  public int columnBits() {
    return Range.indexWidth(tiling.steps() + 1);
  }

  public int tickBits() {
    return Range.indexWidth(tiling.pause());
  }

  /** The pieces in which a whole chunk is loaded. */
  public int pieces() {
    return Tiling.parts(Math.min(tiling.lanes(), tiling.problem().given()), tiling.takes());
  }

  public int pieceBits() {
    return Range.indexWidth(pieces());
  }

  /** The lanes that the stream fills in the last chunk that it reaches. */
  public int edgeLanes() {
    return tiling.problem().given() - (tiling.givenChunks() - 1) * tiling.lanes();
  }

  /** The bits of a distance between two columns, mod a power of two in which none is lost. */
  public int diagonalBits() {
    return Range.indexWidth(tiling.chunks() * tiling.lanes());
  }

  /** The lane at which the pieces of the result start, if they are all in one chunk; else zero. */
  public int origin() {
    return tiling.resultChunk() == tiling.chunks() - 1
        ? tiling.problem().resultFrom() % tiling.lanes()
        : 0;
  }

  /** The pieces in which a chunk is sent. */
  public int sendPieces() {
    return Tiling.parts(
        tiling.resultChunk() == tiling.chunks() - 1
            ? tiling.problem().out().length()
            : tiling.lanes(),
        tiling.gives());
  }

  public int sendPieceBits() {
    return Range.indexWidth(sendPieces());
  }

  /** The piece of its chunk in which a column of the result lies, counted from 0. */
  public int sendPiece(int column) {
    return ((tiling.problem().resultFrom() + column) % tiling.lanes() - origin()) / tiling.gives();
  }

  /** The last column of the result. */
  public int lastColumn() {
    return tiling.problem().out().length() - 1;
  }

  public int placeBits() {
    return Range.indexWidth(tiling.problem().places());
  }

  /** The flip-flops that the template declares, with those at the outputs of its memories. */
  long registers() {
    return 0;
  }

  /** The bits of the matrix, of each row's record, and of the places of the pivots. */
  long memoryBits() {
    long rows = (long) tiling.banks() * tiling.groups();
    long places =
        tiling.problem().readout().readsRows()
            ? tiling.problem().places() * (1L + bankBits() + groupBits())
            : 0;
    return rows * ((long) tiling.chunks() * tiling.lanes() * bits + bits + 2) + places;
  }
}
