package solder.bench;

import java.io.IOException;

/** One program's speed at a piece of work, and what it made of the input. */
record Measured(String build, double nanosPerFrame, float[][] output) {
    /** A program that takes a length of audio to make, and returns the seconds that it took. */
    interface Timed {
        double secondsFor(int audioSeconds) throws IOException, InterruptedException;
    }

    /** The difference between a long run and a short one, which leaves out starting and loading. The best of three. */
    static double nanosPerFrameOf(Timed program) throws IOException, InterruptedException {
        double brief = Double.POSITIVE_INFINITY;
        double lengthy = Double.POSITIVE_INFINITY;
        for (int run = 0; run < 3; run++) {
            brief = Math.min(brief, program.secondsFor(2));
            lengthy = Math.min(lengthy, program.secondsFor(62));
        }
        return (lengthy - brief) * 1e9 / (60.0 * Work.RATE_HZ);
    }

    /** How far the first second is from Solder's, in dB. */
    double errorDb(float[][] solder) {
        double error = 0;
        double size = 0;
        for (int channel = 0; channel < solder.length; channel++) {
            for (int i = 0; i < Work.RATE_HZ; i++) {
                error += Math.pow(output[channel][i] - solder[channel][i], 2);
                size += Math.pow(solder[channel][i], 2);
            }
        }
        return 10 * Math.log10(error / size + 1e-20);
    }
}
