package solder.io.device;

import org.jspecify.annotations.Nullable;

/** A device that calls for each block from a thread of its own, in any number of channels: JACK, or a DAW's track. */
public interface CallbackDevice extends AutoCloseable {
    /** What the device runs at. It may change at any block. */
    record Format(int sampleRateHz, int inputs, int sidechains, int outputs) {
        public boolean isThatOf(DeviceBlock block) {
            return sampleRateHz == block.sampleRateHz
                    && inputs == block.inputs
                    && sidechains == block.sidechains
                    && outputs == block.outputs;
        }
    }

    /** Runs on the device's thread. Outside a bounce it must not allocate or wait. */
    interface Callback {
        /** Fills the block's output, or returns false if it is not ready for that format. */
        boolean process(DeviceBlock block);
    }

    String name();

    /** Null until it is known, and while the device is lost. */
    @Nullable
    Format format();

    /** With none, JACK is silent and a track is dry. */
    void setCallback(@Nullable Callback callback);

    /** What the device adds to the patch's latency. */
    int bufferFrames();

    int dropouts();

    /** The loudest sample that it takes. */
    float ceiling();

    /** Whether it has gone, and is waited for. */
    default boolean isLost() {
        return false;
    }

    /** Call several times a second, from one thread. It may wait. */
    default void supervise() {}

    /** Whether it is a DAW's track, which has a patch of its own and plays it only the track's notes. */
    default boolean isTrack() {
        return false;
    }

    /** Connects the sound card's inputs, if that is up to Solder. For the thread that supervises. */
    default void hearCard() {}

    /** Whether the patch decides its channels, through {@link #fit}. */
    default boolean fitsPatch() {
        return false;
    }

    /** For the thread that supervises. */
    default void fit(boolean hasSidechain, int outputs) {}

    @Override
    void close();
}
