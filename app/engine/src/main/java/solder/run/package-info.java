/** Internal: what the audio thread runs. Nothing here allocates, locks or logs while playing. */
@NullMarked
package solder.run;

import org.jspecify.annotations.NullMarked;
