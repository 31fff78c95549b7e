/** Internal: the frequency response of a patch, measured on a copy with its modulation frozen. */
@NullMarked
package solder.analysis;

import org.jspecify.annotations.NullMarked;
