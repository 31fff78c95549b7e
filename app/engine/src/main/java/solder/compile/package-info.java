/** Internal: the compiler's second half, from a network to a schedule. */
@NullMarked
package solder.compile;

import org.jspecify.annotations.NullMarked;
