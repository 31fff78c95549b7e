package solder.dsp.spectral;

/** Finds where the treble of a sound leaps above all that it has been lately. */
final class OnsetDetector {
    static final int NONE = -1;

    static final int BLOCK_FRAMES = 32;

    private static final double LEAP = 4;
    private static final double SILENCE = 1e-11;
    /** Longer than the pulses of a low voice are apart. */
    private static final double MEMORY_SECONDS = 0.04;

    private final double fading;
    /** A leap may straddle two blocks, so the latest is not yet part of the past. */
    private double latest;

    private double past;

    OnsetDetector(int sampleRateHz) {
        fading = Math.exp(-BLOCK_FRAMES / (MEMORY_SECONDS * sampleRateHz));
    }

    /** Takes in the windows from {@code from} on, and gives a place just before the first leap after {@code earliest}. */
    int scan(double[][] windows, int channels, int from, int earliest) {
        int found = NONE;
        for (int block = from; block < windows[0].length; block += BLOCK_FRAMES) {
            double energy = 0;
            for (int channel = 0; channel < channels; channel++) {
                double[] samples = windows[channel];
                for (int i = block; i < block + BLOCK_FRAMES; i++) {
                    double step = samples[i] - samples[i - 1];
                    energy += step * step;
                }
            }
            if (leaps(energy) && found == NONE && block >= earliest) {
                found = block - BLOCK_FRAMES;
            }
        }
        return found;
    }

    /** Takes in the next block: the sum of the squared steps between its samples. */
    boolean leaps(double energy) {
        boolean leaps = energy > LEAP * past + SILENCE;
        past = Math.max(latest, past < SILENCE / 100 ? 0 : past * fading);
        latest = energy;
        return leaps;
    }

    /** The fading memory of the loudest block. */
    double recentEnergy() {
        return Math.max(past, latest);
    }

    void reset() {
        latest = 0;
        past = 0;
    }
}
