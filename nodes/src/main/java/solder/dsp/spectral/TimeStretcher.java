package solder.dsp.spectral;

import java.util.Arrays;
import solder.dsp.resample.SoundPath;
import solder.dsp.resample.Varispeed;
import solder.node.FastMath;

/**
 * Plays one channel of a sound at a speed and a stretch that have nothing to do with each other. It stretches at the
 * sound's own pitch and resamples the result, since only then do attacks come through whole.
 */
public final class TimeStretcher {
    private static final double WINDOW_SECONDS = 0.112;
    /** The work grows with the speed, so beyond this the vocoder transposes. */
    private static final double FASTEST_READ = 4;

    private static final int REACH_FRAMES = (int) (FASTEST_READ * Varispeed.INTERPOLATOR.halfWidthFrames()) + 2;
    private static final int RING_FRAMES = 4 * Integer.highestOneBit(REACH_FRAMES);
    /** A frame is made in this many steps, through the second half of the hop before it, so that no block bears much. */
    private static final int STEPS = 5;
    /** A tone that goes on through an attack keeps its power within this ratio. */
    private static final double STEADY = 2.5;

    private final ShortTimeTransform transform;
    private final PhaseVocoder vocoder;
    private final StretchMap map;
    private final SoundPath path;
    /** The channel that is played, and then its partner in a pair, whose phases must stay in step with it. */
    private final float[][] sound;

    private final double[] frame;
    private final double[] moved;
    private final double[] sum;
    private final double[] powerBeforeEdge;
    private final float[] stretched = new float[RING_FRAMES];
    private final double[][] hopEarlier;
    private final PhaseVocoder.Attack attack = new HeldEdge();
    private double[][] spectra;
    private double[][] former;
    /** Where in the latest frame the latest hit is. */
    private int handOverIndex;

    private int taken;
    private int stepsDone;
    /** Whether the latest frame was a plain one, whose spectrum the next will need. */
    private boolean owesSpectra;

    private int written;
    /** How far the writing of the stretched sound is ahead of its reading. */
    private double leadFrames;

    /** Whether the next frame is at the sound's own pace, with nothing to stretch. */
    private boolean rests;

    private final class HeldEdge implements PhaseVocoder.Attack {
        @Override
        public boolean isNew(int bin, double power) {
            return map.swells
                    || power > STEADY * powerBeforeEdge[bin]
                    || (framesToCentre() <= 0 && STEADY * power < powerBeforeEdge[bin]);
        }

        @Override
        public int framesToCentre() {
            return (int) (map.centre - map.edge);
        }
    }

    public TimeStretcher(float[][] channels, int channel, SoundPath path, int sampleRateHz) {
        this.path = path;
        sound = (channel ^ 1) < channels.length
                ? new float[][] {channels[channel], channels[channel ^ 1]}
                : new float[][] {channels[channel]};
        transform = PhaseVocoder.transformFor(PhaseVocoder.windowFrames(WINDOW_SECONDS, sampleRateHz));
        vocoder = new PhaseVocoder(transform, sampleRateHz);
        map = new StretchMap(new EdgeFinder(channels, path, sampleRateHz), transform);
        frame = new double[transform.windowFrames];
        sum = new double[transform.windowFrames];
        powerBeforeEdge = new double[transform.bins + 1];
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

    public int windowFrames() {
        return transform.windowFrames;
    }

    private static double transposition(double speed) {
        return Math.max(1, speed / FASTEST_READ);
    }

    /** How far beyond the end of the sound there is still something to hear. */
    public double reachFrames(double speed, double stretch) {
        return transform.windowFrames * transposition(speed) / stretch;
    }

    /** With {@code takesOver}, it begins just as the sound played plainly would go on. */
    public void start(double place, double speed, double stretch, boolean takesOver) {
        double first = Math.floor(place);
        double ratio = transposition(speed);
        double pace = ratio / stretch;
        vocoder.reset();
        Arrays.fill(vocoder.peaks.power, 0);
        Arrays.fill(powerBeforeEdge, 0);
        Arrays.fill(sum, 0);
        map.start(first, takesOver ? first + transform.windowFrames * Math.max(1, pace) : first);
        handOverIndex = -transform.windowFrames;
        rests = false;
        owesSpectra = false;
        boolean isPlain = ratio == 1;
        for (int hops = -1; hops <= 2; hops++) {
            double due = first + pace * hops * transform.hopFrames;
            if (isPlain) {
                addPlainFrame(due, pace);
                isPlain = hops < 2 && !map.handsOver;
                owesSpectra = !isPlain;
            } else {
                for (int step = 0; step < STEPS; step++) {
                    makeFrame(step, due, ratio, pace);
                }
                overlap();
            }
        }
        stepsDone = 0;
        for (int i = 0; i < RING_FRAMES; i++) {
            int index = path.indexAt(first - RING_FRAMES + i);
            stretched[i] = index == SoundPath.SILENT ? 0 : sound[0][index];
        }
        written = 0;
        taken = 0;
        leadFrames = first - place;
    }

    /** The next sample. The caller moves {@code place} on by {@code speed / stretch} for each. */
    public double next(double place, double speed, double stretch) {
        double ratio = transposition(speed);
        double pace = ratio / stretch;
        while (leadFrames < REACH_FRAMES) {
            if (taken == transform.hopFrames) {
                taken = 0;
                stepsDone = 0;
                overlap();
            } else if (taken == transform.hopFrames / 4) {
                analysePlainFrame();
            } else if (taken == transform.hopFrames / 2 + stepsDone * transform.hopFrames / (2 * STEPS)) {
                double due = place + pace * (leadFrames + (transform.windowFrames + transform.hopFrames) / 2.0);
                makeFrame(stepsDone++, due, ratio, pace);
            }
            stretched[written] = (float) sum[taken++];
            written = (written + 1) % RING_FRAMES;
            leadFrames++;
        }
        double position = written + RING_FRAMES - leadFrames;
        leadFrames -= speed / ratio;
        return speed == 1 && position == Math.floor(position)
                ? stretched[(int) position % RING_FRAMES]
                : Varispeed.INTERPOLATOR.read(stretched, true, position, speed / ratio);
    }

    /** The first frames have no phases to follow on from, and so need no transforms. */
    private void addPlainFrame(double due, double pace) {
        map.advance(due, pace);
        read(0, map.centre);
        for (int i = 0; i < frame.length; i++) {
            frame[i] *= transform.analysisWindow(i);
        }
        overlap();
    }

    /** The frame that hands over stands in for all later ones until just after its edge, and they leave that to it. */
    private void overlap() {
        int hop = transform.hopFrames;
        transform.slide(sum);
        handOverIndex = Math.max(handOverIndex - hop, -frame.length);
        for (int i = 0; i < frame.length && laterShare(i) < 1; i++) {
            frame[i] *= laterShare(i);
        }
        transform.overlapAdd(frame, sum);
        if (map.handsOver) {
            handOverIndex = frame.length / 2 - attack.framesToCentre();
            for (int i = hop; i < frame.length && laterShare(i) < 1; i++) {
                double weight = 0;
                for (int index = i - hop; index > 0; index -= hop) {
                    weight += transform.weight(index);
                }
                sum[i] += frame[i] / transform.analysisWindow(i) * weight * (1 - laterShare(i));
            }
        }
    }

    /** The later frames fade in from 7 to 21 ms after the hit. */
    private double laterShare(int index) {
        return smooth(8.0 * (index - handOverIndex) / frame.length - 0.5);
    }

    /** After the last step the frame is ready to be overlapped. */
    private void makeFrame(int step, double due, double ratio, double pace) {
        switch (step) {
            case 0 -> chooseFrame(due, pace);
            case 1 -> {
                analyse(0, map.centre - transform.hopFrames, hopEarlier);
                analyse(1, map.centre - transform.hopFrames, hopEarlier);
            }
            case 2 -> {
                analyse(0, map.centre, spectra);
                analyse(1, map.centre, spectra);
            }
            case 3 -> planFrame(ratio);
            default -> {
                vocoder.move(spectra[0], moved);
                transform.invert(moved, frame);
            }
        }
    }

    private void analysePlainFrame() {
        if (owesSpectra) {
            owesSpectra = false;
            analyse(0, map.centre, spectra);
            analyse(1, map.centre, spectra);
        }
    }

    private void chooseFrame(double due, double pace) {
        analysePlainFrame();
        if (map.advance(due, pace)) {
            System.arraycopy(vocoder.peaks.power, 0, powerBeforeEdge, 0, powerBeforeEdge.length);
        }
        rests = pace == 1;
        double[][] oldest = former;
        former = spectra;
        spectra = oldest;
    }

    private void planFrame(double ratio) {
        vocoder.peaks.find(spectra);
        if (rests && ratio == 1) {
            vocoder.settle();
        }
        vocoder.plan(
                spectra,
                hopEarlier,
                former,
                ratio,
                (ratio - 1) * transform.hopFrames,
                map.holdsEdge && !rests ? attack : null);
    }

    private void analyse(int channel, double centre, double[][] into) {
        if (channel < sound.length) {
            read(channel, centre);
            transform.analyse(frame, into[channel]);
        }
    }

    private void read(int channel, double centre) {
        double first = centre - frame.length / 2.0;
        path.read(sound[channel], first, frame);
        if (rests) {
            return;
        }
        // An attack lies after its edge, so the fade that hides one behind is the longer.
        double behind = map.fenceBehind() - first;
        double riseFrames = frame.length / 8.0;
        for (int i = 0; i < frame.length && i < behind + riseFrames && behind > 0; i++) {
            frame[i] *= smooth((i - behind) / riseFrames);
        }
        double ahead = map.fenceAhead() - first;
        double fallFrames = frame.length / 16.0;
        for (int i = frame.length - 1; i >= 0 && i > ahead - fallFrames && ahead < frame.length; i--) {
            frame[i] *= smooth((ahead - i) / fallFrames);
        }
    }

    private static double smooth(double share) {
        double held = FastMath.clamp(share, 0, 1);
        return held * held * (3 - 2 * held);
    }
}
