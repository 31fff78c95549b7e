/** Internal: the node types there are, including those that give a patch its structure. */
@NullMarked
package solder.catalog;

import org.jspecify.annotations.NullMarked;
