// Runs a Bristol Fashion circuit as a garbled circuit between two parties of EMP, in one process.
//   node two-parties.js FILE BITS...
// Each BITS is one input of the circuit, lowest wire first, of which each party holds half.
// Each line of the output has the bits that the circuit gave for it.
import { readFileSync } from "node:fs";
import { BufferedIO, secureMPC } from "emp-wasm";

const [file, ...inputs] = process.argv.slice(2);
const [counts, inputWidths, outputWidths, ...gates] = readFileSync(file, "utf8").split("\n");
const total = (widths) => widths.split(" ").slice(1).reduce((sum, width) => sum + Number(width), 0);
const half = Math.ceil(total(inputWidths) / 2);
const shares = [half, total(inputWidths) - half];

// EMP reads the older header: the bits of each party, and those of the output.
const circuit = [counts, `${shares.join(" ")} ${total(outputWidths)}`, ...gates].join("\n");

for (const input of inputs) {
  const bits = Uint8Array.from(input, Number);
  const links = [1, 0].map(
    (other) => new BufferedIO(other, (to, channel, data) => links[to].accept(channel, data)),
  );
  const results = await Promise.all(
    [bits.slice(0, half), bits.slice(half)].map((inputBits, party) =>
      secureMPC({ party, size: 2, circuit, inputBits, inputBitsPerParty: shares, io: links[party] }),
    ),
  );
  console.log(results[0].join(""));
}
