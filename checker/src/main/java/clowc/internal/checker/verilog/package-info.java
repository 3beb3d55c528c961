/** Reads the Verilog that clowc writes, and nothing else, by the rules of Verilog-2005. */
@NullMarked
package clowc.internal.checker.verilog;

import org.jspecify.annotations.NullMarked;
