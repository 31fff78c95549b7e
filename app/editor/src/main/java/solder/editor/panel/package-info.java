/** Internal: the bars and panels round the canvas. */
@NullMarked
package solder.editor.panel;

import org.jspecify.annotations.NullMarked;
