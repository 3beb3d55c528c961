package clowc.internal.axis;

import clowc.internal.text.Json;
import clowc.internal.text.Templates;
import clowc.internal.text.Version;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** The C header that packs a frame for a {@link PacketWrapper}, and unpacks its answer. */
public final class CHeader {
  /**
   * A member of a struct.
   *
   * @param bytes the bytes of an element that no C integer holds, and else zero
   */
  public record Entry(Packets.Member member, String type, int bytes) {
    private static Entry of(Packets.Member member) {
      boolean isWide = member.stride() > Long.SIZE;
      String type =
          (member.port().signed() && !isWide ? "int" : "uint")
              + (isWide ? Byte.SIZE : Math.max(Byte.SIZE, member.stride()))
              + "_t";
      return new Entry(member, type, isWide ? member.stride() / Byte.SIZE : 0);
    }

    /** The member's name with a text in brackets for each dimension that it has. */
    public String indexed(Object row, Object column) {
      return member.name()
          + (member.rows() > 1 ? "[" + row + "]" : "")
          + (member.columns() > 1 ? "[" + column + "]" : "");
    }
  }

  private CHeader() {}

  /** Writes it for a design of a name. */
  public static void write(Packets packets, String name, Writer out) throws IOException {
    int beatBytes = packets.width() / Byte.SIZE;
    Templates.render(
        "c/header",
        Json.object("name", name)
            .with("NAME", name.toUpperCase(Locale.ROOT))
            .with("version", Version.NUMBER)
            .with("spec", packets.spec())
            .with("beatBytes", beatBytes)
            .with("inBytes", (long) packets.beats(true) * beatBytes)
            .with("outBytes", (long) packets.beats(false) * beatBytes)
            .with("statuses", List.of(Packets.WHOLE, Packets.TOO_SHORT, Packets.TOO_LONG))
            .with("inputs", packets.members(true).stream().map(Entry::of).toList())
            .with("outputs", packets.members(false).stream().map(Entry::of).toList()),
        out);
  }
}
