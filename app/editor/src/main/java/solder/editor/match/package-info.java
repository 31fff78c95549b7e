/** The reference sound: comparing the patch with it, and searching for a patch that sounds like it. */
@NullMarked
package solder.editor.match;

import org.jspecify.annotations.NullMarked;
