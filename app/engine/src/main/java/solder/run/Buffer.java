package solder.run;

import java.util.Arrays;
import solder.dsp.scan.Scans;

/** A block of one signal. If that holds still, only its level is passed on, and the samples are written on demand. */
public final class Buffer {
    /** The level of a signal that moves. */
    static final double MOVING = Double.NaN;

    final double[] samples;
    double level = MOVING;
    private int writtenFrames;

    public Buffer(double[] samples) {
        this.samples = samples;
    }

    public Buffer() {
        this(new double[Schedule.BLOCK_FRAMES]);
    }

    boolean isStill() {
        return !Double.isNaN(level);
    }

    /** In place of writing its samples. */
    void hold(double value) {
        if (level != value) {
            level = value;
            writtenFrames = 0;
        }
    }

    /** Call before its samples are read. */
    void spellOut(int frames) {
        if (writtenFrames < frames && isStill()) {
            fill(frames);
        }
    }

    /** Apart, so that an export inlines the test above. */
    private void fill(int frames) {
        Arrays.fill(samples, 0, frames, level);
        writtenFrames = frames;
    }

    /** Call after its samples are written. Most sounds are told from a level by their ends alone. */
    void inspect(int frames) {
        double first = samples[0];
        level = samples[frames - 1] == first && Scans.isLevel(samples, frames) ? first : MOVING;
        writtenFrames = frames;
    }

    /** Call if a reader may have written over its samples. */
    void spoil() {
        writtenFrames = 0;
    }

    /** Whether all of it would be finite as floats. */
    boolean isSane(int frames) {
        return FaultCounter.isSane(Scans.magnitude(samples, 0, frames));
    }
}
