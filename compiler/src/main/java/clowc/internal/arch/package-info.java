/** The architectures, each with its ports, its stream protocol, its figures and its text. */
@NullMarked
package clowc.internal.arch;

import org.jspecify.annotations.NullMarked;
