/** Clocked hardware as data: values, registers, memories, loops and modules. */
@NullMarked
package clowc.internal.rtl;

import org.jspecify.annotations.NullMarked;
