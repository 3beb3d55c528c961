/** Puts a design folder through the checker, and looks for inputs that show a fault. */
@NullMarked
package clowc.sim.internal.prove;

import org.jspecify.annotations.NullMarked;
