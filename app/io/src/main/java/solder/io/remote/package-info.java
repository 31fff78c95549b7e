/** Internal: MIDI and OSC, which play notes and set controls from outside. */
@NullMarked
package solder.io.remote;

import org.jspecify.annotations.NullMarked;
