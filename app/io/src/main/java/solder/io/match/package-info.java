/** Listens to a sound, and finds the patch that makes it. */
@NullMarked
package solder.io.match;

import org.jspecify.annotations.NullMarked;
