package solder.editor.audio;

import java.util.Arrays;
import solder.analysis.ResponseInTime;
import solder.node.RealFft;

/** Moves a plot's frequencies onto peaks and notches that would otherwise fall between two of them. */
final class NarrowPeaks {
    /** How far one must stand out from the points on both sides, as a ratio of powers. */
    private static final double LEAST_RATIO = 2;

    private NarrowPeaks() {}

    /** {@code hertz} rises in equal ratios. None moves by more than half a step. */
    static double[] caught(ResponseInTime impulse, double[] hertz) {
        int size = Math.min(1 << 18, 8 * Integer.highestOneBit(Math.max(128, impulse.lengthFrames())));
        double[] bins = Arrays.copyOf(impulse.samples()[0], size);
        new RealFft(size).forward(bins);
        double binsPerHertz = (double) size / impulse.sampleRateHz();
        double halfStep = Math.sqrt(hertz[1] / hertz[0]);
        double[] moved = hertz.clone();
        for (int i = 0; i < hertz.length; i++) {
            int first = (int) (hertz[i] / halfStep * binsPerHertz);
            int last = Math.min(size / 2, (int) (hertz[i] * halfStep * binsPerHertz));
            int highest = first;
            int lowest = first;
            for (int bin = first; bin <= last; bin++) {
                highest = RealFft.power(bins, bin) > RealFft.power(bins, highest) ? bin : highest;
                lowest = RealFft.power(bins, bin) < RealFft.power(bins, lowest) ? bin : lowest;
            }
            double below = RealFft.power(bins, (int) (hertz[i] / halfStep / halfStep * binsPerHertz));
            double above =
                    RealFft.power(bins, Math.min(size / 2, (int) (hertz[i] * halfStep * halfStep * binsPerHertz) + 1));
            if (RealFft.power(bins, highest) > LEAST_RATIO * Math.max(below, above)) {
                moved[i] = highest / binsPerHertz;
            } else if (RealFft.power(bins, lowest) < Math.min(below, above) / LEAST_RATIO) {
                moved[i] = lowest / binsPerHertz;
            }
        }
        return moved;
    }
}
