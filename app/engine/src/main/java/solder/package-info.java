/** Public API: running a patch from a Java program. */
@NullMarked
package solder;

import org.jspecify.annotations.NullMarked;
