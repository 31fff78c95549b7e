/** Internal: colours, type, and the small drawings that several views share. */
@NullMarked
package solder.editor.look;

import org.jspecify.annotations.NullMarked;
