package solder.node;

import org.jspecify.annotations.Nullable;

/**
 * An audio file's samples, as {@code [channel][frame]}. The arrays are shared: do not write to them.
 *
 * @param loop the first that the file marks, if any
 * @param rootNote the MIDI note that was recorded, with its cents as a fraction; 60 if the file does not say
 */
public record SampledSound(
        float[][] channels, int sampleRateHz, @Nullable Loop loop, double rootNote) {
    public static final double MIDDLE_C = 60;

    /** The end is the first frame that is not played. Both are whole numbers only at the file's own rate. */
    public record Loop(double startFrame, double endFrame) {}

    public SampledSound(float[][] channels, int sampleRateHz) {
        this(channels, sampleRateHz, null, MIDDLE_C);
    }
}
