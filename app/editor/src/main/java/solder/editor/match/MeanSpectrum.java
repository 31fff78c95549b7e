package solder.editor.match;

import java.util.stream.IntStream;
import solder.editor.audio.Spectrum;
import solder.node.RealFft;

/**
 * The tone of a whole sound: the power in each sixth of an octave, in dB against its power as loudness weighs it. So it
 * depends neither on the sound's level nor on its pauses, and pink noise is flat.
 */
final class MeanSpectrum {
    static final int BANDS = 160;
    private static final int SIZE = 8192;
    private static final double HALF_BAND_RATIO = Math.pow(2, 1.0 / 12);
    private static final double FLOOR_DB = -120;

    private MeanSpectrum() {}

    /** The bands divide {@link Spectrum#HERTZ} in equal ratios. */
    static double[] of(float[][] sound, int sampleRateHz) {
        double[] power = powerByBin(sound);
        double hertzPerBin = (double) sampleRateHz / SIZE;
        double whole = IntStream.range(0, power.length)
                .mapToDouble(bin -> power[bin] * weightAt(bin * hertzPerBin))
                .sum();
        double[] db = new double[BANDS];
        for (int band = 0; band < BANDS; band++) {
            double centre = Spectrum.HERTZ.at(band / (BANDS - 1.0)) / hertzPerBin;
            double from = centre / HALF_BAND_RATIO;
            double to = centre * HALF_BAND_RATIO;
            double sum = 0;
            for (int bin = (int) Math.round(from); bin <= Math.round(to) && bin < power.length; bin++) {
                sum += power[bin] * (Math.min(to, bin + 0.5) - Math.max(from, bin - 0.5));
            }
            db[band] = whole > 0 ? Math.max(FLOOR_DB, 10 * Math.log10(sum / whole)) : FLOOR_DB;
        }
        return db;
    }

    /** The windows overlap both ends, so that an attack at the very start counts in full. */
    private static double[] powerByBin(float[][] sound) {
        RealFft fft = new RealFft(SIZE);
        double[] window = RealFft.hann(SIZE);
        double[] frame = new double[SIZE];
        double[] power = new double[SIZE / 2];
        for (float[] channel : sound) {
            for (int start = -SIZE; start < channel.length; start += SIZE / 4) {
                for (int i = 0; i < SIZE; i++) {
                    frame[i] = start + i >= 0 && start + i < channel.length ? window[i] * channel[start + i] : 0;
                }
                fft.forward(frame);
                for (int bin = 1; bin < power.length; bin++) {
                    power[bin] += RealFft.power(frame, bin);
                }
            }
        }
        return power;
    }

    /** Near to the K weighting, as a ratio of powers: a high-pass at 38 Hz, and a shelf of 4 dB. */
    private static double weightAt(double hertz) {
        double low = Math.pow(hertz / 38, 2);
        double high = Math.pow(hertz / 1680, 4);
        return Math.pow(low / (1 + low), 2) * (1 + 2.5 * high) / (1 + high);
    }
}
