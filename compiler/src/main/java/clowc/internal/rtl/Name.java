package clowc.internal.rtl;

import clowc.spec.Port;

/** A port, a wire or a register, as the text of one module calls it. */
public record Name(String name, Type type) implements Value {
  public static Name of(Port port) {
    return new Name(port.name(), Type.of(port));
  }
}
