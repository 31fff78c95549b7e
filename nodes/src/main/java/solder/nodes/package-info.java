/** Internal: the built-in node types, one to a file. */
@NullMarked
package solder.nodes;

import org.jspecify.annotations.NullMarked;
