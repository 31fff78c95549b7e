/** Internal: what the editor's views share: the studio, its dialogs and its pickers. */
@NullMarked
package solder.editor.shell;

import org.jspecify.annotations.NullMarked;
