package solder.io.play;

/** The share of real time that goes to processing. The audio thread measures it, and any other may ask. */
final class Load {
    private static final double SMOOTHING = 0.01;

    private final double nanosPerFrame;
    private volatile double share;

    Load(int sampleRateHz) {
        nanosPerFrame = 1e9 / sampleRateHz;
    }

    /** For a block that has just been made. */
    void add(long beganNanos, int frames) {
        double before = share;
        share = before + SMOOTHING * ((double) (System.nanoTime() - beganNanos) / (frames * nanosPerFrame) - before);
    }

    double share() {
        return share;
    }
}
