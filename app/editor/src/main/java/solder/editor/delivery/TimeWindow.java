package solder.editor.delivery;

import solder.editor.audio.PeakTrack;
import solder.io.slice.Slice;

/** The part of a recording that is in view, in frames. It never leaves the recording. */
record TimeWindow(double from, double length, long wholeFrames) {
    /** Closer than this, a {@link PeakTrack} has nothing more to show. */
    private static final double LEAST_FRAMES = 256.0 * PeakTrack.BIN_FRAMES;

    static TimeWindow whole(long frames) {
        return new TimeWindow(0, Math.max(1, frames), frames);
    }

    double to() {
        return from + length;
    }

    /** Where 0 is the left edge, and 1 the right. */
    double shareOf(double frame) {
        return (frame - from) / length;
    }

    long frameAt(double share) {
        return Math.round(from + share * length);
    }

    TimeWindow startingAt(double frame) {
        return new TimeWindow(Math.max(0, Math.min(frame, wholeFrames - length)), length, wholeFrames);
    }

    /** What is at {@code share} stays there. */
    TimeWindow zoomed(double factor, double share) {
        double wanted = Math.min((double) Math.max(1, wholeFrames), Math.max(LEAST_FRAMES, length / factor));
        return new TimeWindow(0, wanted, wholeFrames).startingAt(from + share * (length - wanted));
    }

    TimeWindow revealing(Slice slice) {
        return slice.start() >= from && slice.end() <= to() ? this : startingAt(slice.start() - length / 10);
    }
}
