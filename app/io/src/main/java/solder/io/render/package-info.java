/** Internal: processing files offline, one or many. */
@NullMarked
package solder.io.render;

import org.jspecify.annotations.NullMarked;
