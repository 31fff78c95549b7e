/** Internal: what leaves the editor: rendered audio, exported pages and plug-ins, and bundles. */
@NullMarked
package solder.editor.delivery;

import org.jspecify.annotations.NullMarked;
