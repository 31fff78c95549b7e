/** Loudspeakers: where they stand, and how sound is moved from one set of them to another. */
@NullMarked
package solder.dsp.space;

import org.jspecify.annotations.NullMarked;
