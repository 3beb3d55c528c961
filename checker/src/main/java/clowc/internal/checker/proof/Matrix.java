package clowc.internal.checker.proof;

import static clowc.internal.checker.logic.Sequences.concat;
import static clowc.internal.checker.logic.Sequences.flat;
import static clowc.internal.checker.logic.Sequences.list;
import static clowc.internal.checker.logic.Sequences.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** A matrix of values, which has at least one. One that {@link #of} makes may be changed. */
public record Matrix(List<List<Value>> rows) {
  static Matrix of(int height, int width, BiFunction<Integer, Integer, Value> entry) {
    return new Matrix(list(height, i -> new ArrayList<>(list(width, j -> entry.apply(i, j)))));
  }

  /** So many rows of some entries. */
  static Matrix of(List<Value> entries, int height) {
    int width = entries.size() / height;
    return of(height, width, (i, j) -> entries.get(i * width + j));
  }

  /** Other entries, in its shape. */
  Matrix with(BiFunction<Integer, Integer, Value> entry) {
    return of(height(), width(), entry);
  }

  /** So many of its rows, from one on. */
  Matrix rows(int top, int count) {
    return new Matrix(rows.subList(top, top + count));
  }

  public int height() {
    return rows.size();
  }

  public int width() {
    return rows.get(0).size();
  }

  public Value at(int i, int j) {
    return rows.get(i).get(j);
  }

  List<Value> entries() {
    return flat(rows);
  }

  /** A column, from a row down. */
  List<Value> column(int j, int top) {
    return list(height() - top, i -> at(top + i, j));
  }

  Matrix transposed() {
    return of(width(), height(), (i, j) -> at(j, i));
  }

  /** It or its transpose, whichever is less wide. */
  Matrix tall() {
    return width() > height() ? transposed() : this;
  }

  Matrix block(List<Integer> is, List<Integer> js) {
    return of(is.size(), js.size(), (i, j) -> at(is.get(i), js.get(j)));
  }

  Matrix beside(Matrix other) {
    return new Matrix(list(height(), i -> concat(rows.get(i), other.rows.get(i))));
  }

  Matrix times(Matrix other) {
    List<List<Value>> columns = other.transposed().rows;
    return new Matrix(map(rows, row -> map(columns, any -> at(0, 0).symbols().dot(row, any))));
  }

  /** The coefficients of det(xI - A) after the leading one. */
  List<Value> charpoly() {
    Symbols symbols = at(0, 0).symbols();
    Samuelson<Value> recurrence = new Samuelson<>(symbols.one, Value::negated, symbols::dot);
    return recurrence.of(rows, height()).subList(1, height() + 1);
  }

  Value determinant() {
    Value last = charpoly().get(height() - 1);
    return height() % 2 == 0 ? last : last.negated();
  }
}
