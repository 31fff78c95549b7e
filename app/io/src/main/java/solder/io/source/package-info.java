/** Internal: what a patch is given to hear: demos, files and clips. */
@NullMarked
package solder.io.source;

import org.jspecify.annotations.NullMarked;
