/** Internal: background threads. */
@NullMarked
package solder.thread;

import org.jspecify.annotations.NullMarked;
