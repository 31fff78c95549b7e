package solder.editor.audio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import solder.node.RealFft;
import solder.run.SampleRing;

/** A spectrum to read figures from: the mean power of some channels, now or averaged, in dB against a full-scale sine. */
public final class MeasuredSpectrum {
    private static final int SIZE = 8192;
    private static final int BINS = SIZE / 2;
    /** What is left of a level after one update, so that the eye can follow it down: 2 dB less. */
    private static final double FALL = 0.63;

    private static final double LEAST_PEAK_DB = -80;
    /** A peak has this many times the power of the lowest point to each side of it, within {@link #PEAK_REACH_BINS}. */
    private static final double PROMINENCE = 30;

    private static final int PEAK_REACH_BINS = 4;

    public record Peak(double hertz, double db) {}

    private final RealFft fft = new RealFft(SIZE);
    private final double[] window = RealFft.hann(SIZE);
    private final double[] frame = new double[SIZE];
    private final double[] latest = new double[BINS];
    private final double[] power = new double[BINS];
    private double hertzPerBin;
    private boolean averages;
    private long averaged;
    private long taken;

    public boolean isEmpty() {
        return hertzPerBin == 0;
    }

    /** An average starts afresh with the next update. */
    public void setAverages(boolean on) {
        averages = on;
        averaged = 0;
    }

    public void update(List<SampleRing> channels, int sampleRateHz) {
        long written = channels.get(0).written();
        if (written == taken || written < SIZE) {
            return;
        }
        taken = written;
        if (hertzPerBin != (double) sampleRateHz / SIZE) {
            hertzPerBin = (double) sampleRateHz / SIZE;
            averaged = 0;
        }
        Arrays.fill(latest, 0);
        for (SampleRing channel : channels) {
            channel.latest(frame);
            for (int i = 0; i < SIZE; i++) {
                frame[i] *= window[i] * 4 / SIZE;
            }
            fft.forward(frame);
            for (int bin = 0; bin < BINS; bin++) {
                latest[bin] += RealFft.power(frame, bin) / channels.size();
            }
        }
        averaged++;
        for (int bin = 0; bin < BINS; bin++) {
            power[bin] = averages
                    ? power[bin] + (latest[bin] - power[bin]) / averaged
                    : Math.max(latest[bin], FALL * power[bin]);
        }
    }

    /** The strongest level in each of so many bands, which divide {@link Spectrum#HERTZ} in equal ratios. */
    public double[] bandsDb(int bands) {
        double[] db = new double[bands];
        for (int band = 0; band < bands; band++) {
            double from = Spectrum.HERTZ.at((band - 0.5) / (bands - 1)) / hertzPerBin;
            double to = Math.min(BINS - 2.0, Spectrum.HERTZ.at((band + 0.5) / (bands - 1)) / hertzPerBin);
            double most = from > to ? 0 : between((from + to) / 2);
            for (int bin = (int) Math.ceil(from); bin <= to; bin++) {
                most = Math.max(most, power[bin]);
            }
            db[band] = Math.max(Spectrum.FLOOR_DB, 10 * Math.log10(most));
        }
        return db;
    }

    private double between(double bin) {
        double share = bin - (int) bin;
        return Math.pow(power[(int) bin], 1 - share) * Math.pow(power[(int) bin + 1], share);
    }

    /** The tones that stand out, the strongest first. */
    public List<Peak> peaks() {
        List<Peak> peaks = new ArrayList<>();
        double least = Math.pow(10, LEAST_PEAK_DB / 10);
        for (int bin = PEAK_REACH_BINS;
                bin < BINS - PEAK_REACH_BINS && bin * hertzPerBin <= Spectrum.HERTZ.high();
                bin++) {
            if (power[bin] > least
                    && power[bin] > power[bin - 1]
                    && power[bin] >= power[bin + 1]
                    && standsOut(bin, -1)
                    && standsOut(bin, 1)) {
                peaks.add(tone(bin));
            }
        }
        peaks.sort(Comparator.comparingDouble(peak -> -peak.db));
        return peaks;
    }

    private boolean standsOut(int bin, int side) {
        return IntStream.rangeClosed(1, PEAK_REACH_BINS)
                .anyMatch(step -> PROMINENCE * power[bin + side * step] < power[bin]);
    }

    /** Under a Hann window, the ratio of a tone's two strongest bins gives where it lies between them, and so its true level. */
    private Peak tone(int bin) {
        int side = power[bin + 1] > power[bin - 1] ? 1 : -1;
        double ratio = Math.sqrt(power[bin + side] / power[bin]);
        double offset = Math.max(1e-9, (2 * ratio - 1) / (1 + ratio));
        double loss = Math.sin(Math.PI * offset) / (Math.PI * offset * (1 - offset * offset));
        return new Peak((bin + side * offset) * hertzPerBin, 10 * Math.log10(power[bin] / (loss * loss)));
    }
}
