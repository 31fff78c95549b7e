/** Internal: reading and writing values as people type them, and wording for messages. */
@NullMarked
package solder.text;

import org.jspecify.annotations.NullMarked;
