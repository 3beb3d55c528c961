package clowc.internal.engine;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import clowc.internal.rtl.Constant;
import clowc.internal.rtl.Type;
import clowc.internal.signature.Signature;
import clowc.internal.stream.Protocol;
import clowc.internal.stream.Side;
import clowc.spec.Algorithm;
import clowc.spec.Spec;

/**
 * An operation as a solver sees it: a matrix whose rows are those of A, then any right-hand sides,
 * then for an inverse those of the identity. A result that is a matrix is read from the last
 * columns.
 *
 * @param columns the columns of A
 * @param width the columns of the whole matrix
 * @param steps the columns that must be cleared; one more is searched for a pivot
 */
record Problem(
    Readout readout, Constant minusOne, Side in, Side out, int columns, int width, int steps) {
  /** How the result is read off the reduced matrix. */
  enum Readout {
    /** The product of the pivots, with the sign of their order. */
    DETERMINANT,
    /** The number of pivots. */
    RANK,
    /** For each column of A, the end of its pivot's row; all zeros if a column has no pivot. */
    UNIQUE,
    /** The same, or zeros for a column with no pivot; all zeros if a right-hand side has one. */
    ANY,
    /** The pivots' rows in order. */
    ECHELON,
    /** For each column, the entry that it has in each pivot's row. */
    NULLSPACE;

    /** Whether the result is in the memory. */
    boolean readsRows() {
      return this != DETERMINANT && this != RANK;
    }
  }

  /** Whether a solver may compute a spec. */
  static boolean fits(Spec spec) {
    return Signature.of(spec).has(Signature.Trait.GAUSS_ENGINE)
        && spec.ring().isField()
        && (spec.algorithm() == Algorithm.AUTO || spec.algorithm() == Algorithm.GAUSS);
  }

  static Problem of(Spec spec) {
    Protocol protocol = Protocol.framed(spec);
    int columns = spec.columns();
    int given = protocol.in().length();
    Readout readout =
        switch (spec.operation()) {
          case DET -> Readout.DETERMINANT;
          case RANK -> Readout.RANK;
          case SOLVE, INVERSE -> Readout.UNIQUE;
          case SOLVE_ANY -> Readout.ANY;
          case ECHELON -> Readout.ECHELON;
          case NULLSPACE -> Readout.NULLSPACE;
          default -> throw new IllegalStateException(spec.operation() + " is no elimination");
        };
    int steps =
        switch (readout) {
          // Where -1 is not 1, a last step applies the sign.
          case DETERMINANT -> spec.ring().characteristic().equals(TWO) ? columns - 1 : columns;
          case RANK, ANY -> given - 1;
          case UNIQUE, ECHELON, NULLSPACE -> columns;
        };
    return new Problem(
        readout,
        new Constant(
            Type.word(spec.ring().width()),
            spec.ring().characteristic().subtract(ONE),
            spec.ring().characteristic().equals(TWO) ? "" : "MINUS_ONE"),
        protocol.in(),
        protocol.out(),
        columns,
        readout == Readout.UNIQUE ? columns + protocol.out().length() : given,
        steps);
  }

  Type entry() {
    return minusOne.type();
  }

  /**
   * What turns the scaled row of a pivot into its reduced one. In a null space that leads with -1.
   */
  Constant pivotFactor() {
    return readout == Readout.NULLSPACE ? minusOne.constant(1) : minusOne;
  }

  /** The rows of the matrix. */
  int rows() {
    return in.rows();
  }

  /** The columns that come in on the stream. */
  int given() {
    return in.length();
  }

  /** The columns that must be searched for a pivot. */
  int searched() {
    return readout == Readout.ANY ? given() : columns;
  }

  /** Whether the result is zero unless every column has a pivot. */
  boolean needsFullRank() {
    return readout == Readout.UNIQUE || readout == Readout.DETERMINANT;
  }

  /** Whether a determinant has a last step for its sign. */
  boolean appliesSign() {
    return readout == Readout.DETERMINANT && steps == columns;
  }

  /** The first column of the result. */
  int resultFrom() {
    return width - out.length();
  }

  /**
   * How many pivots' rows are remembered: one for each column, or in an echelon form for each row.
   */
  int places() {
    return readout == Readout.ECHELON ? rows() : columns;
  }
}
