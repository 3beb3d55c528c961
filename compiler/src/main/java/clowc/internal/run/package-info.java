/** Runs the text of a clocked design, clock by clock. */
@NullMarked
package clowc.internal.run;

import org.jspecify.annotations.NullMarked;
