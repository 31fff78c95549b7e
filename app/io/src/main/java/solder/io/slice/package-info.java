/** Finds the separate sounds in a long recording. */
@NullMarked
package solder.io.slice;

import org.jspecify.annotations.NullMarked;
