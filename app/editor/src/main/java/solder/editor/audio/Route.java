package solder.editor.audio;

import solder.graph.CompileTarget;
import solder.io.source.Source;
import solder.patch.Patch;

/** Where a session's sound goes, and its live input comes from. For the transport's thread. */
interface Route {
    /** Gives an edit to the engine. */
    void submit(Patch patch, int inputChannels, CompileTarget.SoundLoader sounds);

    /** The live input, or silence while there is none. */
    Source openCapture();

    void stopCapture();

    /** Notices a lost device, and tries again for one that is missing. Returns whether {@link #openCapture} is due. */
    boolean supervise();

    /** Why there is no sound, or nothing. */
    String trouble();

    DeviceReadings devices();

    void close();
}
