/** Internal: what the mouse, the keys and dropped things do on the canvas. */
@NullMarked
package solder.editor.gesture;

import org.jspecify.annotations.NullMarked;
