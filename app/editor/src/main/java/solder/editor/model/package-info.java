/** Internal: the patch being edited, its history, and every edit as a plain function. No JavaFX. */
@NullMarked
package solder.editor.model;

import org.jspecify.annotations.NullMarked;
