/** Internal: reading and writing audio files as streams of planar float frames. */
@NullMarked
package solder.io.file;

import org.jspecify.annotations.NullMarked;
