/** Internal: the command line, and the entry point of the jar. */
@NullMarked
package solder.cli;

import org.jspecify.annotations.NullMarked;
