package solder.dsp.sampler;

import java.util.Arrays;
import solder.dsp.resample.Varispeed;
import solder.node.BlockMemory;
import solder.node.FastMath;

/** Sums a sampler's voices. One that holds steady, as most do for most of their time, takes a quicker way to the same sound. */
final class VoiceMixer {
    private final Sample[] samples;
    private final boolean blends;
    private final double fadeStep;
    private final double[] ratio;
    private final double[] frequency;
    private final double[] select;
    private final double[] gain;
    private final double[] mix;
    private final double[] playing;
    private final DoubledSounds doubled;

    /** The steady voices that follow the gain are summed apart, and that sum is then scaled. */
    private final SharedLowPass fixedFast = new SharedLowPass();

    private final SharedLowPass followingFast = new SharedLowPass();
    private final double[] following = new double[BlockMemory.BLOCK_FRAMES];
    private boolean hasFollowers;

    /** The inputs by which those were found steady. */
    private double heldRatio;

    private double heldFrequency;
    private double heldSelect;

    VoiceMixer(Sample[] samples, boolean blends, double fadeStep, double[][] in, double[][] out) {
        this.samples = samples;
        this.blends = blends;
        this.fadeStep = fadeStep;
        ratio = in[SampleVoices.RATIO];
        frequency = in[SampleVoices.FREQUENCY];
        select = in[SampleVoices.SELECT];
        gain = in[SampleVoices.GAIN];
        mix = out[0];
        playing = out[1];
        doubled = new DoubledSounds(
                Arrays.stream(samples).map(sample -> sample.samples).toArray(float[][]::new));
    }

    /** Whether a knob has moved under a voice that was steady. */
    boolean isDisturbed(int frame) {
        return hasFollowers && !isHeld(frame);
    }

    private boolean isHeld(int frame) {
        return ratio[frame] == heldRatio
                && frequency[frame] == heldFrequency
                && (!blends || select[frame] == heldSelect);
    }

    /** Call between runs, at frames that do not depend on where blocks are cut. */
    void findSteady(Voice[] voices, int sounding, int frame) {
        boolean held = isHeld(frame);
        heldRatio = ratio[frame];
        heldFrequency = frequency[frame];
        heldSelect = select[frame];
        hasFollowers = false;
        for (int i = 0; i < sounding; i++) {
            Voice voice = voices[i];
            boolean steady = voice.waitFrames == 0
                    && voice.rise == 1
                    && voice.fallStep == 0
                    && (held || !voice.follows)
                    && distanceAt(voice, frame) < 1
                    // Without a speed that is a number, a steady voice would never reach the run's end.
                    && speedAt(voice, frame) > 0;
            if (steady && !voice.steady) {
                makeSteady(voice, frame);
            } else if (!steady) {
                unsteady(voice);
            }
            hasFollowers |= steady && voice.follows;
        }
        fixedFast.restIfIdle();
        followingFast.restIfIdle();
    }

    private void makeSteady(Voice voice, int frame) {
        Sample sample = samples[voice.sound];
        double distance = distanceAt(voice, frame);
        voice.steady = true;
        voice.steadySpeed = speedAt(voice, frame);
        voice.steadyGain = shareAt(distance) * voice.gain * (voice.follows ? 1 : voice.level);
        voice.leads = distance <= 0.5;
        voice.shared = voice.steadySpeed > 1;
        if (voice.shared) {
            lowPassOf(voice).join(voice.feed, voice.position, voice.steadySpeed, voice.steadyGain);
            voice.framesLeft = sample.loopFrames > 0
                    ? Long.MAX_VALUE
                    : (long) Math.max(
                            0, Math.ceil((sample.limit(voice.steadySpeed) - voice.position) / voice.steadySpeed));
        }
    }

    void unsteady(Voice voice) {
        if (voice.shared) {
            Sample sample = samples[voice.sound];
            voice.position = sample.wrapped(Math.max(0, lowPassOf(voice).leave(voice.feed, sample)));
        }
        voice.steady = false;
        voice.shared = false;
    }

    private SharedLowPass lowPassOf(Voice voice) {
        return voice.follows ? followingFast : fixedFast;
    }

    double ratioAt(Sample sample, int frame) {
        return frequency[frame] > 0 ? ratio[frame] * frequency[frame] / sample.rootHz : ratio[frame];
    }

    private double speedAt(Voice voice, int frame) {
        return Math.min(
                Sample.FASTEST, voice.speed * (voice.follows ? ratioAt(samples[voice.sound], frame) : voice.ratio));
    }

    /** How far a blend is from this voice's sound. From 1 on it is not heard. */
    private double distanceAt(Voice voice, int frame) {
        return blends ? Math.abs(FastMath.clamp(select[frame], 0, samples.length - 1) - voice.sound) : 0;
    }

    private static double shareAt(double distance) {
        return distance == 0 ? 1 : FastMath.sinCycles((1 - distance) / 4);
    }

    /** Returns whether it goes on. Call {@link #finish} after the last voice of a run. */
    boolean play(Voice voice, int from, int to) {
        int end = voice.shared
                ? playShared(voice, from, to)
                : voice.steady ? playSteadily(voice, from, to) : playFreely(voice, from, to);
        if (voice.steady && voice.leads) {
            Arrays.fill(playing, from, end, voice.sound);
        }
        return end == to;
    }

    void finish(int from, int to) {
        fixedFast.playInto(mix, from, to);
        if (!hasFollowers) {
            return;
        }
        followingFast.playInto(following, from, to);
        double[] sum = mix;
        double[] scale = gain;
        double[] unscaled = following;
        for (int frame = from; frame < to; frame++) {
            sum[frame] += scale[frame] * unscaled[frame];
        }
        Arrays.fill(following, from, to, 0);
    }

    /** Like the next two, it returns the first frame that it has not played. */
    private int playShared(Voice voice, int from, int to) {
        lowPassOf(voice).take(voice.feed, samples[voice.sound], to - from);
        int frames = (int) Math.min(to - from, voice.framesLeft);
        voice.framesLeft -= frames;
        if (frames < to - from) {
            lowPassOf(voice).forget();
            voice.shared = false;
        }
        return from + frames;
    }

    private int playSteadily(Voice voice, int from, int to) {
        Sample sample = samples[voice.sound];
        double[] sum = voice.follows ? following : mix;
        double speed = voice.steadySpeed;
        double level = voice.steadyGain;
        double position = voice.position;
        int frame = from;
        while (frame < to && !sample.hasEnded(position, speed)) {
            int start = DoubledSounds.startOf(position);
            double end = Math.min(start + DoubledSounds.CHUNK_FRAMES, sample.limit(speed));
            if (isOnSamples(position, speed)) {
                int count = Math.min(to - frame, (int) (end - position));
                sample.addTo(sum, frame, (int) position, count, level);
                frame += count;
                position += count;
            } else {
                float[] chunk = doubled.chunk(voice.sound, start);
                double origin = start;
                for (; frame < to && position < end; frame++) {
                    sum[frame] += level * DoubledSounds.read(chunk, position - origin);
                    position += speed;
                }
            }
            position = sample.wrapped(position);
        }
        voice.position = position;
        return frame;
    }

    private int playFreely(Voice voice, int from, int to) {
        Sample sample = samples[voice.sound];
        for (int frame = from; frame < to; frame++) {
            voice.fall -= voice.fallStep;
            if (voice.fall <= 0) {
                return frame;
            }
            if (voice.waitFrames > 0) {
                voice.waitFrames--;
                continue;
            }
            double speed = speedAt(voice, frame);
            if (sample.hasEnded(voice.position, speed)) {
                return frame;
            }
            double distance = distanceAt(voice, frame);
            if (distance < 1) {
                double level = voice.gain * (voice.follows ? gain[frame] : voice.level);
                mix[frame] += shareAt(distance) * level * smooth(voice.rise) * smooth(voice.fall) * read(voice, speed);
                playing[frame] = distance <= 0.5 ? voice.sound : playing[frame];
            }
            voice.rise = Math.min(1, voice.rise + fadeStep);
            voice.position = sample.wrapped(voice.position + speed);
        }
        return to;
    }

    /** At its own speed, and on a sample, a sound is played as it is. */
    private static boolean isOnSamples(double position, double speed) {
        return speed == 1 && position == Math.floor(position);
    }

    private double read(Voice voice, double speed) {
        float[] sound = samples[voice.sound].samples;
        double position = voice.position;
        if (speed > 1) {
            return Varispeed.INTERPOLATOR.read(sound, false, position, speed);
        } else if (isOnSamples(position, speed)) {
            return position < sound.length ? sound[(int) position] : 0;
        }
        int start = DoubledSounds.startOf(position);
        return DoubledSounds.read(doubled.chunk(voice.sound, start), position - start);
    }

    private static double smooth(double share) {
        return share * share * (3 - 2 * share);
    }

    void reset() {
        fixedFast.reset();
        followingFast.reset();
        hasFollowers = false;
        heldRatio = 0;
        heldFrequency = 0;
        heldSelect = 0;
        Arrays.fill(following, 0);
    }
}
