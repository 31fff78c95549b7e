package solder.export.model;

import java.util.List;
import solder.export.ir.Program;

/**
 * A patch as a program.
 *
 * @param setups what each of the program's images is for
 * @param playsNotes whether it does more with MIDI than fire triggers
 *
 * @param latencyVaries whether a control changes the latency
 */
public record Translation(
        Program program,
        List<Setup> setups,
        boolean readsInput,
        boolean hasSidechain,
        boolean takesMidi,
        boolean playsNotes,
        boolean followsTempo,
        boolean latencyVaries) {
    /**
     * One way in which the patch can run.
     *
     * @param inputChannels of the main input; a sidechain has as many again
     */
    public record Setup(int sampleRateHz, int inputChannels, int outputChannels) {}
}
