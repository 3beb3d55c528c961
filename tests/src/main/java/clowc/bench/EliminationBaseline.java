package clowc.bench;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.stream.Collectors.joining;

import clowc.internal.signature.Ports;
import clowc.internal.text.Spelling;
import clowc.sim.internal.reference.Scalars;
import clowc.spec.Operation;
import clowc.spec.Ring;
import clowc.spec.Spec;
import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * Elimination as one would write it in behavioural Verilog: loops that swap a pivot row up and take
 * it from the others, with functions for the product and a table for the reciprocal.
 */
public final class EliminationBaseline {
  private static final String MODULE =
      """
      module baseline(input [%1$d*%2$d*%3$d-1:0] a_i, output reg [%4$d-1:0] y_o);
        localparam N = %1$d, C = %2$d, W = %3$d;
      %5$s
        (* mem2reg *) reg [W-1:0] m [0:N*C-1], u [0:C-1];
        reg [W-1:0] det, scale, factor, held;
        reg [7:0] rank;
        reg found, hit, regular;
        integer i, j, k;
        always @* begin
          for (i = 0; i < N*C; i = i + 1) m[i] = a_i[i*W +: W];
          det = 1; rank = 0; regular = 1;
      %6$s  end
      endmodule
      """;

  /** Rows below a zero pivot are swapped with it, one after another, until it is not zero. */
  private static final String SQUARE =
      """
          %s
          for (k = 0; k < N; k = k + 1) begin
            for (i = k + 1; i < N; i = i + 1) begin
              hit = is_zero(m[k*C+k]);
              if (hit) det = less(0, 1, det);
              for (j = k; j < C; j = j + 1) begin
                held = m[k*C+j];
                m[k*C+j] = hit ? m[i*C+j] : held;
                m[i*C+j] = hit ? held : m[i*C+j];
              end
            end
            regular = regular && !is_zero(m[k*C+k]);
            det = times(det, m[k*C+k]);
            scale = invert(m[k*C+k]);
            for (j = k + 1; j < C; j = j + 1) m[k*C+j] = times(scale, m[k*C+j]);
            for (i = k + 1; i < N; i = i + 1)
              for (j = k + 1; j < C; j = j + 1) m[i*C+j] = less(m[i*C+j], m[i*C+k], m[k*C+j]);
          end
          for (k = N - 1; k > 0; k = k - 1)
            for (i = 0; i < k; i = i + 1)
              for (j = N; j < C; j = j + 1) m[i*C+j] = less(m[i*C+j], m[i*C+k], m[k*C+j]);
          y_o = det;
          for (i = 0; i < N; i = i + 1)
            for (j = N; j < C; j = j + 1) y_o[(i*(C-N)+j-N)*W +: W] = regular ? m[i*C+j] : 0;
      """;

  /** The first row that is not zero in a column is taken from every row, itself included. */
  private static final String RANK =
      """
          for (k = 0; k < N; k = k + 1) begin
            found = 0;
            for (j = k; j < C; j = j + 1) u[j] = 0;
            for (i = 0; i < N; i = i + 1) begin
              hit = !found && !is_zero(m[i*C+k]);
              found = found || hit;
              for (j = k; j < C; j = j + 1) u[j] = u[j] | (hit ? m[i*C+j] : 0);
            end
            rank = rank + found;
            scale = invert(u[k]);
            for (j = k + 1; j < C; j = j + 1) begin
              factor = times(scale, u[j]);
              for (i = 0; i < N; i = i + 1) m[i*C+j] = less(m[i*C+j], m[i*C+k], factor);
            end
          end
          y_o = rank;
      """;

  private static final String RESIDUES =
      """
        function is_zero(input [W-1:0] a); is_zero = a == 0 || a == %1$d; endfunction
        function [W-1:0] times(input [W-1:0] a, b);
          reg [2*W-1:0] p;
          begin p = a * b; times = p %% %2$d'd%1$d; end
        endfunction
        function [W-1:0] less(input [W-1:0] a, b, c);
          reg [2*W:0] p;
          begin p = a + %3$d - b * c; less = p %% %2$d'd%1$d; end
        endfunction
      """;

  private static final String POLYNOMIALS =
      """
        function is_zero(input [W-1:0] a); is_zero = a == 0; endfunction
        function [W-1:0] times(input [W-1:0] a, b);
          reg [2*W-1:0] p;
          integer t;
          begin
            p = 0;
            for (t = 0; t < W; t = t + 1) p = p ^ ({{W{1'b0}}, a & {W{b[t]}}} << t);
            for (t = 2*W - 2; t >= W; t = t - 1) p = p ^ (({2*W{p[t]}} & %d) << (t - W));
            times = p;
          end
        endfunction
        function [W-1:0] less(input [W-1:0] a, b, c); less = a ^ times(b, c); endfunction
      """;

  private EliminationBaseline() {}

  /**
   * The module {@code baseline}, for det, rank, solve or inverse. Its input has the rows of A, each
   * followed by those of b or of the identity, and its output is the first result alone.
   */
  public static String verilog(Spec spec) {
    Ring ring = spec.ring();
    int n = spec.n();
    boolean inverts = spec.operation() == Operation.INVERSE;
    int columns = inverts ? 2 * n : spec.operation() == Operation.SOLVE ? n + 1 : n;
    String identity =
        "for (i = 0; i < N; i = i + 1) for (j = 0; j < N; j = j + 1) m[i*C+N+j] = i == j;";
    return Spelling.format(
        MODULE,
        n,
        columns,
        ring.width(),
        Ports.outputs(spec).get(0).bits(),
        functions(ring),
        spec.operation() == Operation.RANK
            ? RANK
            : Spelling.format(SQUARE, inverts ? identity : ""));
  }

  private static String functions(Ring ring) {
    int width = ring.width();
    Scalars field = Scalars.of(ring);
    String table =
        IntStream.range(0, 1 << width)
            .mapToObj(
                a ->
                    a
                        + ": invert = "
                        + field
                            .invert(field.element(BigInteger.valueOf(a)))
                            .orElse(width == 1 ? ONE : ZERO)
                        + ";")
            .collect(joining(" "));
    String arithmetic =
        ring.characteristic().equals(TWO)
            ? Spelling.format(POLYNOMIALS, width == 1 ? TWO : ring.parameter())
            : Spelling.format(
                RESIDUES,
                ring.parameter(),
                width,
                ring.parameter()
                    .multiply(ONE.shiftLeft(2 * width).divide(ring.parameter()).add(ONE)));
    return arithmetic
        + "  function [W-1:0] invert(input [W-1:0] a); case (a) "
        + table
        + " endcase endfunction";
  }
}
