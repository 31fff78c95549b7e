package solder.run;

/**
 * The one rule for when a sound has died away: it has stayed under −96 dB for longer than the patch's delays could be
 * holding something back, and no node has anything still to play. Renders, playing, pages and plug-ins all ask this.
 */
public final class Tail {
    /** A sound that lasts longer counts as endless. */
    public static final int LONGEST_SECONDS = 120;

    public static final float QUIET = 1.6e-5f;

    private static final double PATIENCE_SECONDS = 0.25;
    private static final int LONGEST_PAUSE_SECONDS = 60;

    private long frames;
    private long soundFrames;
    private long busyFrames;

    /** For how long a chain with this much delay must be quiet. */
    public static long patienceFrames(int sampleRateHz, double pauseFrames) {
        return (long) (PATIENCE_SECONDS * sampleRateHz
                + Math.min(pauseFrames, (double) LONGEST_PAUSE_SECONDS * sampleRateHz));
    }

    /** Call when the input ends. */
    public void restart() {
        frames = 0;
        soundFrames = 0;
        busyFrames = 0;
    }

    /** Call with the output of each block since then, as soon as the schedule has made it. */
    public void hear(Schedule schedule, float[][] block, int offset, int count) {
        for (float[] channel : block) {
            int end = count;
            while (end > 0 && Math.abs(channel[offset + end - 1]) < QUIET) {
                end--;
            }
            soundFrames = end > 0 ? Math.max(soundFrames, frames + end) : soundFrames;
        }
        frames += count;
        busyFrames = schedule.isBusy() ? frames : busyFrames;
    }

    public boolean hasDiedAway(Schedule schedule) {
        Schedule.Timing timing = schedule.timing();
        return frames - Math.max(soundFrames, busyFrames)
                >= patienceFrames(timing.sampleRateHz(), timing.pauseFrames()) + schedule.latencyFrames();
    }

    public boolean isEndless(Schedule schedule) {
        return frames >= (long) LONGEST_SECONDS * schedule.timing().sampleRateHz() && !hasDiedAway(schedule);
    }

    /** How many frames it has heard. */
    public long frames() {
        return frames;
    }

    /** How many of them there are up to the last that was not quiet. */
    public long soundFrames() {
        return soundFrames;
    }
}
