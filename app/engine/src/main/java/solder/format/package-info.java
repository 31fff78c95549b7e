/** Internal: patch files, their schema, bundles, and the bundled patches. */
@NullMarked
package solder.format;

import org.jspecify.annotations.NullMarked;
