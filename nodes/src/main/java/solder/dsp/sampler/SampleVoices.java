package solder.dsp.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import solder.dsp.oscillator.Hash;
import solder.node.BlockMemory;
import solder.node.FastMath;

/** One channel of a sampler. Every channel makes the same choices, from the same seed. */
public final class SampleVoices extends BlockMemory {
    public static final int MOST_VOICES = 256;

    /** The inputs, in order. Times are in frames. */
    public static final int TRIGGER = 0,
            STOP = 1,
            SELECT = 2,
            VOICES = 3,
            RATIO = 4,
            GAIN = 5,
            START = 6,
            DELAY = 7,
            PITCH_SPREAD = 8,
            GAIN_SPREAD = 9,
            START_SPREAD = 10,
            DELAY_SPREAD = 11,
            FREQUENCY = 12,
            RELEASE = 13,
            SEED = 14,
            EARLIER = 15;

    /** A voice that is stolen, or begun in mid-wave, fades for this long. */
    private static final double FADE_SECONDS = 0.004;

    /** How often it looks for voices that have come to hold steady. */
    private static final int LOOK_FRAMES = 256;

    /** Room for the voices that are fading out. */
    private static final int SPARE_VOICES = 64;

    /**
     * How the voices are played.
     *
     * @param blends whether a trigger starts every sound, and those beside {@code select} are heard
     * @param gated whether a voice is released when its trigger falls
     * @param follows whether every voice follows the pitch and gain, and not only those that loop
     */
    public record Manner(boolean blends, boolean gated, boolean follows) {}

    private final Sample[] samples;
    private final Deck deck;
    private final Manner manner;
    private final int sampleRateHz;
    private final double fadeStep;

    /** Those that sound come first, oldest first. */
    private final Voice[] voices;

    private final VoiceMixer mixer;
    private int framesToLook;
    private int sounding;
    private long triggers;
    private boolean triggerWasHigh;
    private boolean stopWasHigh;

    /** Its outputs are the sound, and the place of the latest that is playing. */
    public SampleVoices(List<Sample> samples, Deck deck, Manner manner, int mostVoices, int sampleRateHz) {
        super(EARLIER + 1, 2);
        this.samples = samples.toArray(Sample[]::new);
        this.deck = deck;
        this.manner = manner;
        this.sampleRateHz = sampleRateHz;
        fadeStep = 1 / (FADE_SECONDS * sampleRateHz);
        voices = Stream.generate(Voice::new).limit(mostVoices + SPARE_VOICES).toArray(Voice[]::new);
        mixer = new VoiceMixer(this.samples, manner.blends, fadeStep, in, out);
    }

    /** Beside {@link Sample#bytes}, for sounds of so many frames in all. */
    public static long bytes(long frames) {
        return 130_000 + DoubledSounds.bytes(frames);
    }

    @Override
    public void prepare() {
        for (Sample sample : samples) {
            sample.prepare();
        }
    }

    @Override
    protected void process(int from, int to) {
        Arrays.fill(out[0], from, to, 0);
        Arrays.fill(out[1], from, to, -1);
        int played = from;
        int look = from + framesToLook;
        for (int frame = from; frame < to; frame++) {
            boolean triggerIsHigh = in[TRIGGER][frame] > 0;
            boolean stopIsHigh = in[STOP][frame] > 0;
            if (triggerIsHigh != triggerWasHigh
                    || stopIsHigh != stopWasHigh
                    || frame == look
                    || mixer.isDisturbed(frame)) {
                look = frame == look ? look + LOOK_FRAMES : look;
                play(played, frame);
                played = frame;
                if ((stopIsHigh && !stopWasHigh) || (manner.gated && triggerWasHigh && !triggerIsHigh)) {
                    release(Long.MAX_VALUE, Math.min(fadeStep, 1 / Math.max(1, in[RELEASE][frame])));
                }
                if (triggerIsHigh && !triggerWasHigh) {
                    fire(frame);
                }
                triggerWasHigh = triggerIsHigh;
                stopWasHigh = stopIsHigh;
                mixer.findSteady(voices, sounding, frame);
            }
        }
        play(played, to);
        framesToLook = look - to;
    }

    /** Fades out the voices of this trigger and of all before it. */
    private void release(long lastTrigger, double step) {
        for (int i = 0; i < sounding; i++) {
            if (voices[i].trigger <= lastTrigger) {
                voices[i].fallStep = Math.max(voices[i].fallStep, step);
            }
        }
    }

    private void fire(int frame) {
        int picked = deck.pick(triggers + (long) in[EARLIER][frame], in[SELECT][frame]);
        if (picked >= 0 || manner.blends) {
            steal((int) (in[VOICES][frame] + 0.5));
        }
        for (int i = 0; manner.blends && i < deck.playable.length; i++) {
            start(deck.playable[i], frame);
        }
        if (picked >= 0 && !manner.blends) {
            start(picked, frame);
        }
        triggers++;
    }

    /** Leaves room for one more. The sounds of a blend count as one. */
    private void steal(int most) {
        int kept = 1;
        for (int i = sounding - 1; i >= 0; i--) {
            boolean isAnother = i == sounding - 1 || voices[i].trigger != voices[i + 1].trigger;
            if (isAnother && ++kept > most) {
                release(voices[i].trigger, fadeStep);
                return;
            }
        }
    }

    private void start(int sound, int frame) {
        if (sounding == voices.length) {
            mixer.unsteady(voices[0]);
            remove(0);
        }
        Sample sample = samples[sound];
        Voice voice = voices[sounding++];
        voice.sound = sound;
        voice.trigger = triggers;
        voice.follows = manner.follows || manner.blends || sample.loopFrames > 0;
        voice.speed = (double) sample.sampleRateHz / sampleRateHz * Math.pow(2, spread(PITCH_SPREAD, frame) / 12);
        voice.gain = in[TRIGGER][frame] * Math.pow(10, spread(GAIN_SPREAD, frame) / 20);
        voice.ratio = mixer.ratioAt(sample, frame);
        voice.level = in[GAIN][frame];
        voice.position = sample.wrapped(
                Math.floor(sample.frames * FastMath.clamp(in[START][frame] + spread(START_SPREAD, frame), 0, 1)));
        voice.waitFrames = (int) Math.max(0, in[DELAY][frame] + spread(DELAY_SPREAD, frame) + 0.5);
        voice.rise = voice.position > 0 ? 0 : 1;
        voice.fall = 1;
        voice.fallStep = 0;
        voice.steady = false;
        voice.shared = false;
    }

    private double spread(int input, int frame) {
        return in[input][frame] * Hash.bipolar(-1 - (16 * triggers + input), (long) in[SEED][frame]);
    }

    private void play(int from, int to) {
        for (int i = 0; i < sounding; i++) {
            if (!mixer.play(voices[i], from, to)) {
                remove(i--);
            }
        }
        mixer.finish(from, to);
    }

    private void remove(int index) {
        Voice gone = voices[index];
        System.arraycopy(voices, index + 1, voices, index, --sounding - index);
        voices[sounding] = gone;
    }

    /** A loop that cannot be heard now is no reason to wait. */
    @Override
    public boolean isBusy() {
        for (int i = 0; i < sounding; i++) {
            if (voices[i].waitFrames > 0 || samples[voices[i].sound].loopFrames == 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void reset() {
        mixer.reset();
        framesToLook = 0;
        sounding = 0;
        triggers = 0;
        triggerWasHigh = false;
        stopWasHigh = false;
    }
}
