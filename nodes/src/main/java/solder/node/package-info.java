/** Public API: the contract that a node type is written against. */
@NullMarked
package solder.node;

import org.jspecify.annotations.NullMarked;
