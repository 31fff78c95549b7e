package solder.builtin.source;

import solder.dsp.resample.PathReader;
import solder.dsp.resample.SoundPath;
import solder.dsp.spectral.TimeStretcher;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Memory;
import solder.node.SampledSound;

/** Plays one channel of a sound: plainly, until it is asked to stretch. */
final class Playhead implements Memory, Formula.Of4 {
    /** A sound that is cut off, or begun in mid-wave, fades for this long. */
    private static final double FADE_SECONDS = 0.003;

    private final SoundPath path;
    private final PathReader reader;
    private final TimeStretcher stretcher;
    private final boolean waits;
    /** The sound's frames for each of the patch's. */
    private final double naturalSpeed;

    private final int fadeFrames;

    /** What a trigger has cut off, already faded. */
    private final double[] leaving;

    private int leavingPlayed;
    private int riseLeft;

    /** Starting to stretch takes several transforms, so a hail of triggers plays plainly in between. */
    private int restLeft;

    private double place;
    private boolean hasBegun;
    private boolean playing;
    private boolean stretching;
    private boolean isFresh;
    private boolean triggerWasHigh;

    Playhead(SampledSound sound, int channel, SoundPath path, boolean waits, int sampleRateHz) {
        this.path = path;
        this.waits = waits;
        naturalSpeed = (double) sound.sampleRateHz() / sampleRateHz;
        reader = new PathReader(sound.channels()[channel], path, naturalSpeed);
        stretcher = new TimeStretcher(sound.channels(), channel, path, sound.sampleRateHz());
        fadeFrames = Math.max(1, (int) (FADE_SECONDS * sampleRateHz));
        leaving = new double[fadeFrames];
        reset();
    }

    @Override
    public double at(double trigger, double pitchRatio, double stretch, double start) {
        double speed = pitchRatio * naturalSpeed;
        if (path.frames > 0 && ((trigger > 0 && !triggerWasHigh) || (isFresh && !waits))) {
            begin(start, speed, stretch);
        }
        isFresh = false;
        triggerWasHigh = trigger > 0;
        restLeft = Math.max(0, restLeft - 1);
        if (playing) {
            startStretching(speed, stretch, true);
        }
        double value = next(speed, stretch);
        if (riseLeft > 0) {
            value *= 1 - smooth(riseLeft--);
        }
        return leavingPlayed < fadeFrames ? value + leaving[leavingPlayed++] : value;
    }

    private double smooth(int frames) {
        double share = (double) frames / fadeFrames;
        return share * share * (3 - 2 * share);
    }

    private void begin(double start, double speed, double stretch) {
        if (playing) {
            for (int i = 0; i < fadeFrames; i++) {
                double earlier = leavingPlayed + i < fadeFrames ? leaving[leavingPlayed + i] : 0;
                double rise = 1 - smooth(Math.max(0, riseLeft - i));
                leaving[i] = earlier + rise * smooth(fadeFrames - i) * next(speed, stretch);
            }
            leavingPlayed = 0;
        }
        place = Math.rint(start * (path.frames - 1));
        riseLeft = start > 0 ? fadeFrames : 0;
        hasBegun = true;
        playing = true;
        stretching = false;
        startStretching(speed, stretch, false);
    }

    private void startStretching(double speed, double stretch, boolean takesOver) {
        if (stretch != 1 && !stretching && restLeft == 0) {
            stretching = true;
            restLeft = (int) (stretcher.windowFrames() / 4.0 / naturalSpeed);
            stretcher.start(place, speed, stretch, takesOver);
        }
    }

    private double next(double speed, double stretch) {
        if (!playing) {
            return 0;
        }
        double value = stretching ? stretcher.next(place, speed, stretch) : reader.read(place, speed);
        place += stretching ? speed / stretch : speed;
        playing = path.loops() || place < path.frames + (stretching ? stretcher.reachFrames(speed, stretch) : 0);
        return value;
    }

    @Override
    public double extra(int index) {
        return hasBegun ? FastMath.clamp(path.fileFrame(place) / path.frames, 0, 1) : 0;
    }

    @Override
    public void prepare() {
        reader.prepare();
        stretcher.prepare();
    }

    @Override
    public void reset() {
        hasBegun = false;
        playing = false;
        restLeft = 0;
        isFresh = true;
        triggerWasHigh = false;
        leavingPlayed = fadeFrames;
    }
}
