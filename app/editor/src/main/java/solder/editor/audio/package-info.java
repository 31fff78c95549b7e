/** Internal: the editor's sound: its transport, and what it measures. No JavaFX. */
@NullMarked
package solder.editor.audio;

import org.jspecify.annotations.NullMarked;
