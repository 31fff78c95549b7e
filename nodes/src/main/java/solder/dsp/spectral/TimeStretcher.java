package solder.dsp.spectral;

import java.util.Arrays;

/**
 * Plays a sound at a pitch and a pace that have nothing to do with each other. It fades in over about a
 * window, in phase with the sound played plainly, so a caller can start with that and keep the attack.
 */
public final class TimeStretcher {
    private static final double WINDOW_SECONDS = 0.112;

    private final ShortTimeTransform transform;
    private final PhaseVocoder vocoder;
    /** The channel that is played, and then its partner in a pair, whose phases must stay in step with it. */
    private final float[][] sound;

    private final boolean loops;
    private final int direction;
    private final double[] frame;
    private final double[] moved;
    private final double[] sum;
    private final double[] weights;
    private final double[][] hopEarlier;
    private double[][] spectra;
    private double[][] former;
    private int played;

    /** Where in the sound the next frame is. */
    private double centre;

    /** @param direction 1 or −1 */
    public TimeStretcher(float[][] channels, int channel, boolean loops, int direction, int sampleRateHz) {
        this.loops = loops;
        this.direction = direction;
        sound = (channel ^ 1) < channels.length
                ? new float[][] {channels[channel], channels[channel ^ 1]}
                : new float[][] {channels[channel]};
        transform = PhaseVocoder.transformFor(PhaseVocoder.windowFrames(WINDOW_SECONDS, sampleRateHz));
        vocoder = new PhaseVocoder(transform, sampleRateHz);
        frame = new double[transform.windowFrames];
        sum = new double[transform.windowFrames];
        weights = new double[transform.windowFrames];
        moved = new double[transform.size];
        hopEarlier = new double[sound.length][transform.size];
        spectra = new double[sound.length][transform.size];
        former = new double[sound.length][transform.size];
    }

    public static long bytes(int sampleRateHz) {
        return 22L * Double.BYTES * PhaseVocoder.windowFrames(WINDOW_SECONDS, sampleRateHz);
    }

    public void prepare() {
        transform.prepare();
    }

    /** How far beyond either end of the sound there is still something to hear. */
    public int reachFrames() {
        return transform.windowFrames;
    }

    public void start(double position, double speed) {
        Arrays.fill(sum, 0);
        Arrays.fill(weights, 0);
        vocoder.reset();
        // The first frame is three quarters of a hop away, so that its transforms too fall in different blocks.
        played = transform.hopFrames / 4;
        analyse(position + direction * speed * (2 * transform.hopFrames - played), spectra);
    }

    /** The next sample, as {@code pace} of the sound's frames pass for each one of the output. */
    public double next(double position, double speed, double pace) {
        if (played == transform.hopFrames / 2) {
            centre = position + direction * pace * (transform.windowFrames + transform.hopFrames) / 2;
            analyse(centre - direction * transform.hopFrames, hopEarlier);
        } else if (played == transform.hopFrames) {
            played = 0;
            addFrame(speed);
        }
        return sum[played++];
    }

    /** How much of the latest sample was still to be made up with the plain sound. */
    public double missingShare() {
        return 1 - weights[played - 1];
    }

    /** A later sample, as far as the frames so far give it. */
    public double ahead(int frames) {
        return played + frames < sum.length ? sum[played + frames] : 0;
    }

    private void addFrame(double speed) {
        double[][] oldest = former;
        former = spectra;
        spectra = oldest;
        analyse(centre, spectra);
        vocoder.peaks.find(spectra);
        vocoder.plan(spectra, hopEarlier, former, speed, (speed - 1) * transform.hopFrames, null);
        vocoder.move(spectra[0], moved);
        transform.invert(moved, frame);
        transform.slide(sum);
        transform.overlapAdd(frame, sum);
        transform.slide(weights);
        for (int i = 0; i < weights.length; i++) {
            weights[i] += transform.weight(i);
        }
    }

    private void analyse(double middle, double[][] into) {
        int first = (int) Math.floor(middle + 0.5) - direction * frame.length / 2;
        for (int channel = 0; channel < sound.length; channel++) {
            float[] samples = sound[channel];
            for (int i = 0; i < frame.length; i++) {
                int index = first + direction * i;
                frame[i] = index >= 0 && index < samples.length
                        ? samples[index]
                        : loops ? samples[Math.floorMod(index, samples.length)] : 0;
            }
            transform.analyse(frame, into[channel]);
        }
    }
}
