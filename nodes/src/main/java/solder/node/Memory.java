package solder.node;

import org.jspecify.annotations.Nullable;

/**
 * A formula with more state than a few {@link Register}s hold, such as a delay line. It also implements one of
 * {@code Formula.Of1..Of6}, which is called once per sample, in order. It outlives edits to the rest of the patch.
 * Every method here but {@link #prepare} and {@link #learnt} runs on the audio thread.
 */
public interface Memory extends Formula {
    /** −240 dB, which the largest gain leaves at −100. A memory may keep anything less as 0. */
    double SILENT = 1e-12;
    /** Fills tables that follow from a sound, once, before the first sample. The constructor has allocated them. */
    default void prepare() {}

    /** Returns to the state that it was made in. */
    void reset();

    /** A further result of the latest sample; see {@link Circuit#extra}. */
    default double extra(int index) {
        return 0;
    }

    /** Takes over the contents of the smaller memory, of the same class, that this one replaces. */
    default void inherit(Memory smaller) {}

    /** Receives a MIDI channel message, between two samples. */
    default void midi(int status, int data1, int data2) {}

    /** Is told, between two samples, where the next one is in the input file, and how long that is. */
    default void locate(long frame, long lengthFrames) {}

    /** Is told, between two samples, the host's tempo and the beat of the next one. The beat moves on only while it plays. */
    default void follow(double bpm, double beat, boolean playing) {}

    /** Whether it has something still to play, though it may be silent now. A tail does not end while this is so. */
    default boolean isBusy() {
        return false;
    }

    /**
     * Whether it holds no sound: while its first argument is 0 it gives 0, whatever the others are, and stays as it is. It
     * may then be left to sleep. For a {@link BlockMemory} that is while all its audio is 0.
     */
    default boolean isSilent() {
        return false;
    }
    /**
     * What it has learnt since it was made, as one word for its node's {@link Input#learnt} input; or null. Any thread may
     * ask. When that input changes, a new memory is made, which {@linkplain #inherit inherits} from this one.
     */
    default @Nullable String learnt() {
        return null;
    }
}
