/** Internal: drawing the patch. Nothing here changes it. */
@NullMarked
package solder.editor.canvas;

import org.jspecify.annotations.NullMarked;
