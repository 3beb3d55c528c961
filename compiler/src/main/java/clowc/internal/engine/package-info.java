/** The engines of folded designs. */
@NullMarked
package clowc.internal.engine;

import org.jspecify.annotations.NullMarked;
