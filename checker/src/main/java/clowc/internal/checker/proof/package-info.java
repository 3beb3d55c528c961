/** Checks a certificate against a Verilog file. It trusts nothing that the certificate says. */
@NullMarked
package clowc.internal.checker.proof;

import org.jspecify.annotations.NullMarked;
