/** Internal: the editor's window, and how it starts. */
@NullMarked
package solder.editor;

import org.jspecify.annotations.NullMarked;
