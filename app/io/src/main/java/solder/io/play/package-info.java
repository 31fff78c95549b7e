/** Internal: playing a patch in real time. */
@NullMarked
package solder.io.play;

import org.jspecify.annotations.NullMarked;
