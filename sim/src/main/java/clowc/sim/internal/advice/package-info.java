/**
 * Reads a certificate, and tells the checker which of its rules to try. The checker believes none
 * of it, so a fault here can leave a claim undecided, but cannot make one hold.
 */
@NullMarked
package clowc.sim.internal.advice;

import org.jspecify.annotations.NullMarked;
