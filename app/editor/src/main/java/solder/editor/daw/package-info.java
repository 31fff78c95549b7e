/** The DAW's tracks that have the Link plug-in, and the tabs that play on them. */
@NullMarked
package solder.editor.daw;

import org.jspecify.annotations.NullMarked;
