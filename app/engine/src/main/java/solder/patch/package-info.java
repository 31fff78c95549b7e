/** Internal: the immutable model of a patch, as its file has it. */
@NullMarked
package solder.patch;

import org.jspecify.annotations.NullMarked;
