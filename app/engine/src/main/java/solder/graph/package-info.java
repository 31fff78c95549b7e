/** Internal: the compiler's first half, from a patch to a sorted network of one-channel nodes. */
@NullMarked
package solder.graph;

import org.jspecify.annotations.NullMarked;
