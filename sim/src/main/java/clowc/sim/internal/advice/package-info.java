/**
 * Reads a certificate, and tells the checker which of its rules to try. The checker confirms each
 * hint, so a wrong one can only leave a claim undecided. Nothing here may change its objects.
 */
@NullMarked
package clowc.sim.internal.advice;

import org.jspecify.annotations.NullMarked;
