package solder.io.play;

/** A gain that moves between 0 and 1 along an S-curve. Audio thread only. */
final class GainRamp {
    private final float step;
    private float progress;

    GainRamp(double seconds, int sampleRateHz, boolean on) {
        step = (float) (1 / (seconds * sampleRateHz));
        progress = on ? 1 : 0;
    }

    /** The gain for the next sample. */
    float next(boolean on) {
        progress = on ? Math.min(1, progress + step) : Math.max(0, progress - step);
        return progress * progress * (3 - 2 * progress);
    }

    boolean isOff() {
        return progress == 0;
    }

    void jump(boolean on) {
        progress = on ? 1 : 0;
    }
}
