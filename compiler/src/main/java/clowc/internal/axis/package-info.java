/** The AXI4-Stream wrappers of a clocked design. */
@NullMarked
package clowc.internal.axis;

import org.jspecify.annotations.NullMarked;
