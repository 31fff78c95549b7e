package solder.dsp.spectral;

import java.util.Arrays;
import solder.dsp.resample.SoundPath;
import solder.node.FastMath;

/** Looks ahead along a sound for its edges: attacks, and sudden stops. All channels have the same ones. */
final class EdgeFinder {
    static final double NONE = Double.POSITIVE_INFINITY;

    private static final int BLOCK_FRAMES = OnsetDetector.BLOCK_FRAMES;
    /** A second leap within this time is part of the same attack. */
    private static final double ATTACK_SECONDS = 0.05;
    /** Unless it has this many times the energy: then the first was only a noise before it. */
    private static final double DWARFING = 10;

    /** A stop falls to this share of the energy within its time, and stays there longer than a low voice's pulses are apart. */
    private static final double STOPPED = 1e-3;

    private static final double STOP_SECONDS = 0.01;
    private static final double QUIET_SECONDS = 0.03;
    /** What is shorter than this has one edge. */
    private static final double CLICK_SECONDS = 0.025;

    private final float[][] sound;
    private final SoundPath path;
    private final int sampleRateHz;
    private final OnsetDetector detector;
    private final double[] samples = new double[2 * BLOCK_FRAMES + 1];
    private final double[] block = new double[BLOCK_FRAMES + 1];
    /** The squared steps of the block before, and then of the latest. */
    private final double[] steps = new double[2 * BLOCK_FRAMES];

    private double scanned;
    private double earliest;
    private double attack;
    private double attackEnergy;
    private double stop;
    /** The end of the latest block that was loud, while it may yet prove to be a stop. */
    private double loudUntil;

    private double loudEnergy;

    EdgeFinder(float[][] sound, SoundPath path, int sampleRateHz) {
        this.sound = sound;
        this.path = path;
        this.sampleRateHz = sampleRateHz;
        detector = new OnsetDetector(sampleRateHz);
    }

    /** Forgets all edges before this place. */
    void startAt(double place) {
        earliest = place;
        // An attack is known by what came before it.
        scanned = Math.floor(place) - BLOCK_FRAMES * Math.ceil(ATTACK_SECONDS * sampleRateHz / BLOCK_FRAMES);
        measureSteps(scanned - BLOCK_FRAMES);
        attack = NONE;
        stop = NONE;
        loudUntil = NONE;
        detector.reset();
    }

    /** Gives each edge once, in order; or {@link #NONE} if the next is not between these places. */
    double next(double from, double to) {
        if (scanned < from - 2 * ATTACK_SECONDS * sampleRateHz) {
            startAt(from);
        }
        double attackFrames = ATTACK_SECONDS * sampleRateHz;
        while (stop == NONE && scanned < (attack == NONE ? to : attack) + attackFrames) {
            scanBlock();
        }
        double edge = Math.min(attack, stop);
        if (edge == attack) {
            attack = NONE;
        } else {
            stop = NONE;
        }
        earliest = edge == NONE ? earliest : edge + CLICK_SECONDS * sampleRateHz;
        stop = stop < earliest ? NONE : stop;
        return edge;
    }

    /** Of about so many frames from a place on, in all channels. */
    double energy(double from, int frames) {
        double energy = 1e-30;
        for (float[] channel : sound) {
            for (int done = 0; done < frames; done += samples.length) {
                energy += energyOfPiece(channel, from + done);
            }
        }
        return energy;
    }

    /** In short pieces, the JIT soon compiles it. As one long loop it would be interpreted at the first few triggers. */
    private double energyOfPiece(float[] channel, double from) {
        int row = path.rowAt(from, samples.length);
        if (row != SoundPath.SILENT) {
            return sumOfSquares(channel, row, row + samples.length);
        }
        path.read(channel, from, samples);
        double energy = 0;
        for (double sample : samples) {
            energy += sample * sample;
        }
        return energy;
    }

    // Four sums, because one would make each addition wait for the last.
    private static double sumOfSquares(float[] x, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            a += square(x[i]);
            b += square(x[i + 1]);
            c += square(x[i + 2]);
            d += square(x[i + 3]);
        }
        for (; i < to; i++) {
            a += square(x[i]);
        }
        return a + b + c + d;
    }

    /** Without the sum, the JIT makes each conversion wait for the one before. */
    private static double square(float sample) {
        double wide = sample + 0f;
        return wide * wide;
    }

    private void scanBlock() {
        double energy = measureBlock();
        double energyBefore = detector.recentEnergy();
        if (detector.leaps(energy) && (attack == NONE || energy > DWARFING * attackEnergy)) {
            double place = scanned - BLOCK_FRAMES + firstLargeStep(energyBefore);
            attack = place >= earliest ? place : attack;
            attackEnergy = 0;
        }
        attackEnergy = Math.max(attackEnergy, energy);
        scanned += BLOCK_FRAMES;
        listenForStop(energy);
    }

    private double measureBlock() {
        System.arraycopy(steps, BLOCK_FRAMES, steps, 0, BLOCK_FRAMES);
        measureSteps(scanned);
        double even = 0;
        double odd = 0;
        for (int i = BLOCK_FRAMES; i < 2 * BLOCK_FRAMES; i += 2) {
            even += steps[i];
            odd += steps[i + 1];
        }
        return even + odd;
    }

    /** Of the block that begins at a place, as the latest. */
    private void measureSteps(double place) {
        Arrays.fill(steps, BLOCK_FRAMES, steps.length, 0);
        int row = path.reversed ? SoundPath.SILENT : path.rowAt(place - 1, block.length);
        for (float[] channel : sound) {
            if (row != SoundPath.SILENT) {
                addSteps(channel, row);
                continue;
            }
            path.read(channel, place - 1, block);
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                double step = block[i + 1] - block[i];
                steps[BLOCK_FRAMES + i] += step * step;
            }
        }
    }

    private void addSteps(float[] channel, int row) {
        double[] squares = steps;
        double before = channel[row];
        for (int i = 0; i < BLOCK_FRAMES; i++) {
            double sample = channel[row + 1 + i] + 0f;
            squares[BLOCK_FRAMES + i] += (sample - before) * (sample - before);
            before = sample;
        }
    }

    /** An error here is multiplied by the stretch, so a block is too coarse. */
    private int firstLargeStep(double energyBefore) {
        double largest = 0;
        for (double step : steps) {
            largest = Math.max(largest, step);
        }
        double large = FastMath.clamp(energyBefore / 4, largest / 10_000, largest / 10);
        int first = 0;
        while (steps[first] < large) {
            first++;
        }
        return first;
    }

    private void listenForStop(double energy) {
        if (energy > detector.recentEnergy() / 10) {
            loudUntil = scanned - BLOCK_FRAMES + lastLargeStep(detector.recentEnergy() / (10 * BLOCK_FRAMES));
            loudEnergy = detector.recentEnergy();
        } else if (scanned - loudUntil > STOP_SECONDS * sampleRateHz && energy > STOPPED * loudEnergy) {
            loudUntil = NONE;
        } else if (scanned - loudUntil > QUIET_SECONDS * sampleRateHz) {
            stop = loudUntil >= earliest ? loudUntil : NONE;
            loudUntil = NONE;
        }
    }

    private int lastLargeStep(double large) {
        int last = BLOCK_FRAMES - 1;
        while (last > 0 && steps[BLOCK_FRAMES + last] < large) {
            last--;
        }
        return last;
    }
}
