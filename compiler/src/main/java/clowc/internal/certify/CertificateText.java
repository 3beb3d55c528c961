package clowc.internal.certify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;

import clowc.internal.arith.Lemmas;
import clowc.internal.checker.proof.Domain;
import clowc.internal.emit.NetlistText;
import clowc.internal.gate.Bus;
import clowc.internal.gate.Cell;
import clowc.internal.gate.Contract;
import clowc.internal.gate.Formula;
import clowc.internal.gate.GateBuilder;
import clowc.internal.gate.Netlist;
import clowc.internal.gate.Operator;
import clowc.internal.lower.Recorder;
import clowc.spec.Ring;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes a certificate, by lowering each part of a design once more while taking notes. */
public final class CertificateText implements Recorder {
  /** The first line, with the version of the format. */
  public static final String HEADING = "clowc-proof 1";

  private final Domain domain;

  /** The lines of each operator, by its contract, which passes keep as it is. */
  private final IdentityHashMap<Contract, String> operators = new IdentityHashMap<>();

  private final Map<Bus, Bus> reciprocals = new LinkedHashMap<>();
  private final Map<Bus, BigInteger> divisors = new HashMap<>();

  private CertificateText(Domain domain) {
    this.domain = domain;
  }

  /** The checker's ring for one of the compiler's. */
  public static Domain domain(Ring ring) {
    boolean isGalois = ring.characteristic().equals(TWO) && ring.width() > 1;
    return new Domain(ring.characteristic(), isGalois ? ring.parameter() : ZERO);
  }

  /** Writes the certificate for the parts of a module. */
  public static void write(List<Part> parts, String name, Writer out) throws IOException {
    out.write(HEADING + "\n");
    for (Part part : parts) {
      new CertificateText(domain(part.job().spec().ring())).write(part, name, out);
    }
  }

  @Override
  public Lemmas operator(GateBuilder gates, Contract contract, boolean adds) {
    return new HeapLedger(gates, contract, domain, adds, lines -> operators.put(contract, lines));
  }

  @Override
  public void reciprocal(Bus result, Bus operand) {
    reciprocals.put(result, operand);
  }

  @Override
  public void quotient(Bus result, BigInteger divisor) {
    divisors.put(result, divisor.shiftRight(divisor.getLowestSetBit()));
  }

  private void write(Part part, String name, Writer out) throws IOException {
    Netlist netlist = part.job().run(this);
    Map<Bus, String> modules = new HashMap<>();
    for (Map.Entry<String, Netlist> written : part.netlists()) {
      Map<Operator, String> names = NetlistText.names(written.getValue(), name + written.getKey());
      written.getValue().cells().stream()
          .filter(cell -> !cell.operator().isRegister())
          .forEach(cell -> modules.put(cell.results().get(0), names.get(cell.operator())));
    }
    out.write("circuit " + name + part.netlists().get(part.netlists().size() - 1).getKey() + "\n");
    IdentityHashMap<Contract, Integer> indices = new IdentityHashMap<>();
    for (Cell cell : netlist.cells()) {
      Contract contract = cell.operator().contract();
      if (indices.putIfAbsent(contract, indices.size()) == null) {
        String module =
            modules.getOrDefault(
                cell.results().get(0), "the_" + contract.kind() + "_" + cell.label());
        out.write("operator " + module + " " + operators.get(contract) + "end\n");
      }
    }
    Map<Bus, Integer> numbers = new HashMap<>();
    Function<List<Bus>, String> list = buses -> Printing.list(buses.stream().map(numbers::get));
    netlist.inputBuses().forEach(bus -> numbers.put(bus, numbers.size()));
    for (Cell cell : netlist.cells()) {
      Bus result = cell.results().get(0);
      Contract contract = cell.operator().contract();
      BigInteger divisor =
          contract.formula() instanceof Formula.Shift shift
              ? ONE.shiftLeft(shift.places())
              : divisors.getOrDefault(result, ZERO);
      int index = requireNonNull(indices.get(contract));
      String module = modules.getOrDefault(result, "-");
      out.write(Printing.line("cell", list.apply(cell.operands()), index, module, divisor));
      cell.results().forEach(bus -> numbers.put(bus, numbers.size()));
      Bus inverted = reciprocals.get(result);
      if (inverted != null) {
        out.write(Printing.line("reciprocal", list.apply(List.of(result, inverted))));
      }
    }
    out.write(Printing.line("outputs", list.apply(netlist.outputBuses())));
  }
}
