/** Internal: the arithmetic and buffers that nodes are made of. */
@NullMarked
package solder.dsp;

import org.jspecify.annotations.NullMarked;
