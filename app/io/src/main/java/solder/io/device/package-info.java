/** Internal: sound cards, through JavaSound. */
@NullMarked
package solder.io.device;

import org.jspecify.annotations.NullMarked;
