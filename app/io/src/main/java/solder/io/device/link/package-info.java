/** Solder's side of the Link plug-in. The messages are those of {@code link/messages.h}, in the export module. */
@NullMarked
package solder.io.device.link;

import org.jspecify.annotations.NullMarked;
