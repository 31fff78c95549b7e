/** Quick passes over a block, for the runtime. It stands apart because the node contract uses it too. */
@NullMarked
package solder.dsp.scan;

import org.jspecify.annotations.NullMarked;
