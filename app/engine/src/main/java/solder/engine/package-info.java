/** Internal: a running patch that can be edited while it plays. */
@NullMarked
package solder.engine;

import org.jspecify.annotations.NullMarked;
