/** Gates, polynomials over their signals, and the procedures that decide facts about them. */
@NullMarked
package clowc.internal.checker.logic;

import org.jspecify.annotations.NullMarked;
