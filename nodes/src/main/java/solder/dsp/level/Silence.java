package solder.dsp.level;

/** Counts the frames since a signal last sounded. */
public final class Silence {
    private static final int LONGEST_FRAMES = 1 << 30;

    private final double floor;
    private int frames = LONGEST_FRAMES;

    /** @param floor the least magnitude that counts as sound */
    public Silence(double floor) {
        this.floor = floor;
    }

    public void hear(double[] samples, int from, int to) {
        hear(samples, samples, from, to);
    }

    public void hear(double[] left, double[] right, int from, int to) {
        int end = to;
        while (end > from && Math.abs(left[end - 1]) < floor && Math.abs(right[end - 1]) < floor) {
            end--;
        }
        frames = end > from ? to - end : Math.min(LONGEST_FRAMES, frames + to - from);
    }

    public boolean hasLasted(int leastFrames) {
        return frames >= leastFrames;
    }

    public void reset() {
        frames = LONGEST_FRAMES;
    }
}
