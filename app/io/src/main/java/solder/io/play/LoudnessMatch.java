package solder.io.play;

import solder.io.loudness.LoudnessMeter;
import solder.node.FastMath;

/**
 * Finds the gains that make the source as loud as the patch. The source is raised only as far as its peaks allow, and
 * if it is then still the quieter, the patch is turned down to meet it.
 */
final class LoudnessMatch {
    private static final double MEMORY_SECONDS = 3;
    private static final double MOST_DB = 40;

    private final int sampleRateHz;
    private final LoudnessMeter dry;
    private final LoudnessMeter processed;
    private double dryPower;
    private double processedPower;
    private float dryPeak;

    LoudnessMatch(int sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
        dry = new LoudnessMeter(sampleRateHz, OutputMixer.CHANNELS, 0);
        processed = new LoudnessMeter(sampleRateHz, OutputMixer.CHANNELS, 0);
    }

    void add(float[][] dryBlock, float[][] processedBlock, int frames) {
        dry.add(dryBlock, 0, frames);
        processed.add(processedBlock, 0, frames);
        for (float[] channel : dryBlock) {
            for (int i = 0; i < frames; i++) {
                dryPeak = Math.max(dryPeak, Math.abs(channel[i]));
            }
        }
        // While either is silent there is nothing to compare, and the gains stay.
        if (Math.min(dry.momentaryLufs(), processed.momentaryLufs()) > LoudnessMeter.GATE_LUFS
                && Double.isFinite(processed.momentaryLufs())) {
            double share = 1 - Math.exp(-frames / (MEMORY_SECONDS * sampleRateHz));
            dryPower += share * (Math.pow(10, dry.momentaryLufs() / 10) - dryPower);
            processedPower += share * (Math.pow(10, processed.momentaryLufs() / 10) - processedPower);
        }
    }

    /** How much louder the patch is than its source. */
    double differenceDb() {
        return dryPower == 0 ? 0 : FastMath.clamp(10 * Math.log10(processedPower / dryPower), -MOST_DB, MOST_DB);
    }

    double dryGain() {
        return Math.min(Math.pow(10, differenceDb() / 20), Math.max(1, 1 / dryPeak));
    }

    double patchGain() {
        return dryGain() / Math.pow(10, differenceDb() / 20);
    }
}
