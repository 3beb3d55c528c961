/** Proofs of engines and wrappers, which run their text on symbols. */
@NullMarked
package clowc.internal.checker.clocked;

import org.jspecify.annotations.NullMarked;
