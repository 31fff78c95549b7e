/** JACK, and so PipeWire. Nothing here is loaded until it is asked for. */
@NullMarked
package solder.io.device.jack;

import org.jspecify.annotations.NullMarked;
