/** How matrices flow into a clocked design and out of it. */
@NullMarked
package clowc.internal.stream;

import org.jspecify.annotations.NullMarked;
