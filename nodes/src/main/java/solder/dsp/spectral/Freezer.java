package solder.dsp.spectral;

import java.util.Arrays;
import solder.dsp.oscillator.Hash;
import solder.node.FastMath;

/** Holds one channel's spectrum. Its knobs are: freeze, a count of triggers, the fade in frames, and the blur. */
public final class Freezer extends SpectralMemory {
    private static final double SILENCE = 1e-14;

    private final SpectralPeaks peaks;
    private final double[][] live;
    private final double[][] hopEarlier;
    private final double[] held;
    private final double[] cyclesPerHop;
    private final int seed;
    private long draws;
    private boolean holding;
    private boolean wasFrozen;
    private double triggers;
    private double heldShare;
    /** For how many hops there has been sound. A spectrum is taken only once the window is full of it. */
    private int soundingHops;

    public Freezer(int size, int seed) {
        super(new ShortTimeTransform(size, size, 0), 1, 4, 1);
        this.seed = seed;
        peaks = new SpectralPeaks(transform);
        live = new double[1][size];
        hopEarlier = new double[1][size];
        held = new double[size];
        cyclesPerHop = new double[peaks.tops.length];
    }

    @Override
    protected void addFrame() {
        System.arraycopy(live[0], 0, hopEarlier[0], 0, held.length);
        transform.analyse(history[0], live[0]);
        double energy = 0;
        for (double value : live[0]) {
            energy += value * value;
        }
        soundingHops = energy > SILENCE ? Math.min(5, soundingHops + 1) : 0;
        boolean frozen = knob(0) >= 0.5;
        holding &= !(frozen && !wasFrozen) && knob(1) == triggers;
        wasFrozen = frozen;
        triggers = knob(1);
        if (frozen && !holding && soundingHops == 5) {
            capture();
        } else if (heldShare > 0) {
            turn(knob(3));
        }
        double step = transform.hopFrames / Math.max(1, knob(2));
        heldShare = FastMath.clamp(heldShare + (frozen && (holding || heldShare > 0) ? step : -step), 0, 1);
        // This frame's spectrum is still needed at the next, and the one before it is not.
        double[] mixed = hopEarlier[0];
        double liveGain = Math.sqrt(1 - heldShare);
        double heldGain = Math.sqrt(heldShare);
        for (int i = 0; i < held.length; i++) {
            mixed[i] = liveGain * live[0][i] + heldGain * held[i];
        }
        transform.invert(mixed, frame);
        transform.overlapAdd(frame, sums[0]);
    }

    private void capture() {
        holding = true;
        System.arraycopy(live[0], 2, held, 2, held.length - 2);
        peaks.find(live);
        for (int peak = 0; peak < peaks.count; peak++) {
            cyclesPerHop[peak] = SpectralPeaks.cyclesBetween(live, hopEarlier, peaks.tops[peak]);
        }
    }

    /** Each peak turns whole, so a tone stays a tone. */
    private void turn(double blur) {
        for (int peak = 0; peak < peaks.count; peak++) {
            double cycles = cyclesPerHop[peak] + 0.25 * blur * Hash.bipolar(draws++, seed);
            double cosine = FastMath.sinCycles(cycles + 0.25);
            double sine = FastMath.sinCycles(cycles);
            // The sines are good to ten digits, which in a year of holding would show.
            double correction = 1.5 - 0.5 * (cosine * cosine + sine * sine);
            for (int bin = peaks.starts[peak]; bin < peaks.starts[peak + 1]; bin++) {
                double real = held[2 * bin] * correction;
                double imaginary = held[2 * bin + 1] * correction;
                held[2 * bin] = real * cosine - imaginary * sine;
                held[2 * bin + 1] = real * sine + imaginary * cosine;
            }
        }
    }

    @Override
    public void reset() {
        super.reset();
        Arrays.fill(held, 0);
        clear(live);
        holding = false;
        heldShare = 0;
        soundingHops = 0;
        draws = 0;
    }
}
