package solder.dsp.spectral;

import java.util.Arrays;
import solder.node.FastMath;

/** Changes the pitch of linked channels. After them come two more inputs: the ratios of the pitch and of the formants. */
public final class PitchShifter extends SpectralMemory {
    /** Frames of noise do not overlap in phase, and so lose a little. That is measured over this long, and made up. */
    private static final double LEVEL_SECONDS = 0.6;

    private static final double MOST_MAKE_UP = 1.6;

    /** For each channel a frame is made in three steps: the whole, and at an attack what is old and what is new. */
    private static final int STEPS_PER_CHANNEL = 3;

    private final int channels;
    private final boolean keepsFormants;
    private final PhaseVocoder vocoder;
    private final OnsetDetector detector;
    private final PitchWarp warp;
    private final SpectralEnvelope envelope;
    private final BurstGuard guard;
    private final double levelPole;
    private final double[] shares;
    private final double[] formantGains;
    private final double[] part;
    private final double[] moved;
    private final double[] oldFrame;
    private final double[][] frames;
    /** The frame's own wave, since the history moves on. */
    private final double[][] plain;

    private double[][] spectra;
    private double[][] hopEarlier;
    private Onset onset;
    /** The one before, which may not have been heard yet. */
    private Onset earlierOnset;

    private boolean attacks;
    private boolean sounds;
    private int stepsDone;
    private boolean movesFormants;
    private double energyIn;
    private double energyOut;
    private double makeUp = 1;

    public PitchShifter(int windowFrames, int lagFrames, int channels, boolean keepsFormants, int sampleRateHz) {
        super(PhaseVocoder.transformFor(windowFrames), channels + 1, 1, channels, lagFrames);
        this.channels = channels;
        this.keepsFormants = keepsFormants;
        vocoder = new PhaseVocoder(transform, sampleRateHz);
        detector = new OnsetDetector(sampleRateHz);
        warp = new PitchWarp(transform);
        envelope = new SpectralEnvelope(transform, sampleRateHz);
        guard = new BurstGuard(transform);
        levelPole = Math.exp(-transform.hopFrames / (LEVEL_SECONDS * sampleRateHz));
        shares = new double[transform.bins + 1];
        formantGains = new double[transform.bins + 1];
        part = new double[transform.size];
        moved = new double[transform.size];
        oldFrame = new double[windowFrames];
        frames = new double[channels][windowFrames];
        plain = new double[channels][windowFrames];
        spectra = new double[channels][transform.size];
        hopEarlier = new double[channels][transform.size];
        onset = new Onset(transform, channels);
        earlierOnset = new Onset(transform, channels);
    }

    /** The longest window that is no longer than this. */
    public static int windowFrames(double seconds, int sampleRateHz) {
        return PhaseVocoder.windowFrames(seconds, sampleRateHz);
    }

    public static long bytes(int windowFrames, int channels) {
        return (long) Double.BYTES * windowFrames * (28 + 10L * channels);
    }

    @Override
    protected void takeFrame() {
        warp.follow(history[channels]);
        listenForOnset();
        double[][] oldest = hopEarlier;
        hopEarlier = spectra;
        spectra = oldest;
        sounds = false;
        stepsDone = 0;
        for (int channel = 0; channel < channels; channel++) {
            transform.analyse(history[channel], spectra[channel]);
            sounds = sounds || !ShortTimeTransform.isSilent(history[channel]);
        }
        vocoder.peaks.find(spectra);
        attacks = onset.isInFrame();
        boolean rests = warp.ratio == 1 && warp.gainedFrames == 0;
        if (rests) {
            vocoder.settle();
        }
        vocoder.plan(spectra, hopEarlier, hopEarlier, warp.ratio, warp.gainedFrames, attacks ? onset : null);
        double formantRatio = (keepsFormants ? warp.ratio : 1) / knob(0);
        movesFormants = formantRatio != 1;
        if (movesFormants && sounds) {
            envelope.gainsFor(vocoder.peaks, formantRatio, formantGains);
            for (int channel = 0; channel < channels; channel++) {
                System.arraycopy(history[channel], 0, plain[channel], 0, transform.windowFrames);
            }
        }
        if (rests && !movesFormants) {
            // What was lost at another pitch is no longer to be made up.
            energyOut += 0.5 * (energyIn - energyOut);
        }
        energyIn = levelPole * energyIn + vocoder.keptShare * energy(history, transform.hopFrames) + 1e-20;
    }

    @Override
    protected void workOnFrame() {
        // Counted in transforms. Guarding the formants takes one for each channel, and so does playing an attack.
        int perChannel = attacks ? STEPS_PER_CHANNEL : 1;
        int half = (channels * (perChannel + (attacks ? 1 : 0) - (movesFormants ? 1 : 0)) + 1) / 2;
        advanceTo(1 + Math.min(STEPS_PER_CHANNEL * channels, half * STEPS_PER_CHANNEL / perChannel));
    }

    private void advanceTo(int steps) {
        for (; sounds && stepsDone < steps; stepsDone++) {
            if (stepsDone == 0) {
                weighBins();
            } else {
                makePart((stepsDone - 1) / STEPS_PER_CHANNEL, (stepsDone - 1) % STEPS_PER_CHANNEL);
            }
        }
    }

    private void weighBins() {
        if (movesFormants) {
            guard.restrain(formantGains, spectra, plain);
        }
        if (attacks) {
            onset.oldShares(vocoder.peaks.power, shares);
        }
    }

    private void makePart(int channel, int step) {
        double[] whole = spectra[channel];
        if (step == 0) {
            if (movesFormants) {
                transform.scale(whole, formantGains);
            }
            transposed(whole, frames[channel]);
        } else if (step == 1 && attacks) {
            System.arraycopy(whole, 0, part, 0, part.length);
            transform.scale(part, shares);
            transposed(part, oldFrame);
            onset.holdBack(frames[channel], oldFrame);
        } else if (attacks) {
            for (int i = 0; i < part.length; i++) {
                part[i] = whole[i] - part[i];
            }
            transform.invert(part, oldFrame);
            onset.collect(channel, oldFrame);
        }
    }

    @Override
    protected void addFrame() {
        advanceTo(1 + STEPS_PER_CHANNEL * channels);
        for (int channel = 0; sounds && channel < channels; channel++) {
            transform.overlapAdd(frames[channel], sums[channel]);
        }
        earlierOnset.play(sums);
        onset.play(sums);
        keepLevel();
    }

    /** A frame serves one onset, so the last must be nearly out of it before the next is taken. */
    private void listenForOnset() {
        onset.advance();
        earlierOnset.advance();
        int window = transform.windowFrames;
        int found = detector.scan(
                history, channels, window - transform.hopFrames, Math.max(onset.index, -window / 4) + 3 * window / 4);
        double ratio = history[channels][window - 1];
        if (found != OnsetDetector.NONE && ratio != 1) {
            Onset free = earlierOnset;
            earlierOnset = onset;
            onset = free;
            onset.begin(found, vocoder.peaks.power, ratio);
        }
    }

    private void transposed(double[] spectrum, double[] into) {
        vocoder.move(spectrum, moved);
        transform.invert(moved, into);
        warp.bend(into);
    }

    private void keepLevel() {
        int hop = transform.hopFrames;

        energyOut = levelPole * energyOut + energy(sums, hop) + 1e-20;
        double wanted = FastMath.clamp(Math.sqrt(energyIn / energyOut), 1 / MOST_MAKE_UP, MOST_MAKE_UP);
        double step = (wanted - makeUp) / hop;
        for (double[] sum : sums) {
            for (int i = 0; i < hop; i++) {
                sum[i] *= makeUp + step * i;
            }
        }
        makeUp = wanted;
    }

    private double energy(double[][] windows, int frames) {
        double energy = 0;
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < frames; i++) {
                energy += windows[channel][i] * windows[channel][i];
            }
        }
        return energy;
    }

    @Override
    public void reset() {
        super.reset();
        clear(spectra);
        Arrays.fill(vocoder.peaks.power, 0);
        vocoder.reset();
        detector.reset();
        onset.forget();
        earlierOnset.forget();
        energyIn = 0;
        energyOut = 0;
        makeUp = 1;
    }
}
