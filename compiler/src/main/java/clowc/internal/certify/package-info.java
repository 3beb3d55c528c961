/** Writes the certificate of a design. Nothing here is trusted: a mistake can only fail a proof. */
@NullMarked
package clowc.internal.certify;

import org.jspecify.annotations.NullMarked;
