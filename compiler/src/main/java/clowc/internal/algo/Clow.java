package clowc.internal.algo;

import static java.util.Objects.requireNonNull;

import clowc.internal.algo.ClowGraph.Edge;
import clowc.internal.algo.ClowGraph.Vertex;
import clowc.internal.word.Algebra;
import clowc.internal.word.Label;
import clowc.internal.word.SumBuilder;
import clowc.spec.Algorithm;
import java.util.HashMap;
import java.util.Map;
import org.jgrapht.Graph;

/** The sum over clow sequences, as the weight of all paths through {@link ClowGraph}. */
record Clow() implements DivisionFree {
  @Override
  public <E> Polynomial<E> charpoly(Matrix<E> a) {
    return a.asCharpoly(pathWeights(a, false), a.size());
  }

  @Override
  public <E> E det(Matrix<E> a) {
    return a.algebra().alternate(a.size(), a.asMinor(pathWeights(a, true).at(a.size()), a.size()));
  }

  private static <E> Polynomial<E> pathWeights(Matrix<E> a, boolean prefixOnly) {
    Algebra<E> algebra = a.algebra();
    Graph<Vertex, Edge> graph =
        ClowGraph.of(a.size(), (i, j) -> !algebra.isZero(a.at(i, j)), prefixOnly);
    Map<Vertex, E> weights = new HashMap<>();
    for (Vertex vertex : graph.vertexSet()) {
      SumBuilder<E> sum =
          algebra.sum(
              vertex.at() == vertex.head()
                  ? Label.of("closed", vertex.head(), vertex.layer())
                  : Label.of("open", vertex.head(), vertex.at(), vertex.layer()));
      for (Edge edge : graph.incomingEdgesOf(vertex)) {
        E weight = edge.skips() ? algebra.one() : a.at(edge.from().at(), edge.column());
        sum.alternating(edge.closes() ? 1 : 0, requireNonNull(weights.get(edge.from())), weight);
      }
      weights.put(vertex, graph.inDegreeOf(vertex) == 0 ? algebra.one() : sum.value());
    }
    return Polynomial.of(
        algebra,
        a.size(),
        k -> weights.getOrDefault(new Vertex(a.size(), a.size(), k), algebra.zero()));
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.CLOW;
  }

  @Override
  public boolean isLogDepth() {
    return false;
  }

  @Override
  public double products(int n) {
    return Math.pow(n, 3) * (n - 1) / 3;
  }
}
