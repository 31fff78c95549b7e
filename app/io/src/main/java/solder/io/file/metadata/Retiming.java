package solder.io.file.metadata;

import solder.io.resample.Resampler;

/** One change to a sound's time: a new rate, a later start, or a new length. */
record Retiming(int fromHz, int toHz, long cutFrames, long lengthFrames) {
    private static final long ANY_LENGTH = Long.MAX_VALUE;

    static Retiming rate(int fromHz, int toHz) {
        return new Retiming(fromHz, toHz, 0, ANY_LENGTH);
    }

    static Retiming start(int rateHz, long cutFrames) {
        return new Retiming(rateHz, rateHz, cutFrames, ANY_LENGTH);
    }

    static Retiming length(int rateHz, long frames) {
        return new Retiming(rateHz, rateHz, 0, frames);
    }

    boolean changesRate() {
        return fromHz != toHz;
    }

    boolean cutsStart() {
        return cutFrames > 0;
    }

    boolean setsLength() {
        return lengthFrames != ANY_LENGTH;
    }

    long scaled(long frames) {
        return Resampler.outputFrames(frames, fromHz, toHz);
    }

    boolean keeps(double frame) {
        return frame >= cutFrames && frame <= lengthFrames;
    }

    /** Where the things lie that it does not keep. */
    String outside() {
        return cutsStart() ? "before the start" : "past the end";
    }
}
