/** What each operation takes and gives. This belongs with the spec, but is no public API. */
@NullMarked
package clowc.internal.signature;

import org.jspecify.annotations.NullMarked;
