package solder.io.play;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.dsp.space.FoldDown;
import solder.engine.Engine;
import solder.io.device.Sink;
import solder.io.source.Playhead;
import solder.io.source.Source;
import solder.patch.Limits;
import solder.run.SampleRing;
import solder.run.Tail;

/**
 * Everything between the source and the device: the patch, bypass, mute, the clamp to full scale, and the rings that
 * meters and the recorder read. The device gets as many channels as the engine gives, and the rings their fold-down to a
 * pair. Any thread may work its switches.
 */
public final class OutputMixer {
    public static final int CHANNELS = 2;
    private static final int RING_FRAMES = 1 << 19;

    /** For 1, 2, ... channels of the source. */
    private static final double[][][] FOLDS = IntStream.rangeClosed(1, Limits.CHANNELS)
            .mapToObj(count -> FoldDown.of(count, FoldDown.usualMask(count), CHANNELS))
            .toArray(double[][][]::new);

    private final Engine engine;
    /** The same arrays, seen as 1, 2, ... channels: the engine takes the count from the outer length. */
    private final float[][][] inputsByCount = new float[Limits.CHANNELS + 1][][];

    private final SampleRing[] dry = {new SampleRing(RING_FRAMES), new SampleRing(RING_FRAMES)};
    private final SampleRing[] wet = {new SampleRing(RING_FRAMES), new SampleRing(RING_FRAMES)};
    private final SampleRing[] processed = {new SampleRing(RING_FRAMES), new SampleRing(RING_FRAMES)};
    private final SideFeeds sides;
    private final Cue cue;
    private final SmoothedGain dryTrim;
    private final SmoothedGain patchTrim;
    private final float[][] dryBlock = new float[CHANNELS][Sink.MOST_FRAMES];
    private final Playhead playhead = new Playhead();
    private final float[][] pair = new float[CHANNELS][Sink.MOST_FRAMES];
    private final float ceiling;
    private final GainRamp sourceGain;
    private final GainRamp bypassGain;
    private final GainRamp outputGain;
    private Source source;
    private volatile Source wantedSource;
    private volatile boolean bypassed;
    private volatile boolean muted;
    private volatile long framesSinceEnd;
    private final Tail tail = new Tail();
    private volatile boolean hasRungOut;
    private final AtomicLong clippedSamples = new AtomicLong();

    public OutputMixer(Engine engine, Source source, boolean bypassed, boolean muted) {
        this(engine, source, List.of(), bypassed, muted, 1);
    }

    /**
     * @param sideSources their channels are those of the side inputs of the engine's target
     * @param ceiling the loudest sample that the device takes
     */
    public OutputMixer(
            Engine engine,
            Source source,
            List<? extends Source> sideSources,
            boolean bypassed,
            boolean muted,
            float ceiling) {
        this.engine = engine;
        this.ceiling = ceiling;
        sides = new SideFeeds(sideSources);
        cue = new Cue(sampleRateHz(), ceiling);
        dryTrim = new SmoothedGain(sampleRateHz());
        patchTrim = new SmoothedGain(sampleRateHz());
        this.source = source;
        this.bypassed = bypassed;
        this.muted = muted;
        wantedSource = source;
        float[][] inputs = new float[Limits.CHANNELS][Sink.MOST_FRAMES];
        Arrays.setAll(inputsByCount, count -> Arrays.copyOf(inputs, count));
        sourceGain = new GainRamp(0.01, sampleRateHz(), true);
        bypassGain = new GainRamp(0.02, sampleRateHz(), bypassed);
        outputGain = new GainRamp(0.005, sampleRateHz(), !muted);
    }

    public int sampleRateHz() {
        return engine.target().sampleRateHz();
    }

    /** Before the first block. A fade hides a start in mid-wave, and blunts an attack. */
    public void startWith(Source first, boolean fadesIn) {
        outputGain.jump(!fadesIn);
        source = first;
        wantedSource = first;
    }
    /** Fades the present source out, and this one in. */
    public void setSource(Source next) {
        wantedSource = next;
    }

    public void setBypassed(boolean bypass) {
        bypassed = bypass;
    }

    /** Silences the device within 5 ms. The rings still show what would be heard. */
    public void setMuted(boolean mute) {
        muted = mute;
    }

    /** Plays this to the device in place of the mix, which meters and recorders go on getting. Null ends that. */
    public void setCue(@Nullable Source heard) {
        cue.set(heard);
    }

    /** A channel of what goes into the patch. */
    public SampleRing input(int channel) {
        return dry[channel];
    }

    /** A channel of what comes out. */
    public SampleRing output(int channel) {
        return wet[channel];
    }

    /** A channel of what the patch makes, whether that is heard or bypassed. */
    SampleRing processed(int channel) {
        return processed[channel];
    }

    Source source() {
        return wantedSource;
    }

    /** Sets the gains of the two sides of the bypass switch. */
    void setTrims(double dryGain, double patchGain) {
        dryTrim.set(dryGain);
        patchTrim.set(patchGain);
    }

    public long clippedSamples() {
        return clippedSamples.get();
    }

    /** For how long the source has had nothing more to give. */
    public long framesSinceEnd() {
        return framesSinceEnd;
    }

    /** Whether the source has ended and its tail has died away, or has gone on for as long as a render's may. */
    public boolean hasRungOut() {
        return hasRungOut;
    }
    /** Whether the source has ended so long ago, or for a negative length has rung out. */
    public boolean hasEnded(long tailFrames) {
        return tailFrames < 0 ? hasRungOut : framesSinceEnd > tailFrames;
    }
    /** Makes the next block, of at most {@link Sink#MOST_FRAMES}. For the audio thread. */
    public void render(float[][] out, int frames) {
        float[][] in = readSource(frames);
        process(in, out, frames);
        if (framesSinceEnd < frames) {
            tail.restart();
        } else {
            tail.hear(engine.schedule(), out, 0, frames);
        }
        hasRungOut = tail.hasDiedAway(engine.schedule()) || tail.isEndless(engine.schedule());
        write(processed, out, frames);
        foldDry(in, frames);
        mixBypass(in, out, frames);
        write(dry, dryBlock, frames);
        write(wet, out, frames);
        cue.process(out, frames, outputGain.isOff());
        scale(out, frames, outputGain, !muted);
    }

    /** As {@link #render}, for a host's bounce: the patch alone, whatever the switches say. The rings get none of it. */
    public void bounce(float[][] out, int frames) {
        process(readSource(frames), out, frames);
        for (float[] channel : out) {
            for (int i = 0; i < frames; i++) {
                channel[i] = within(ceiling, channel[i]);
            }
        }
    }

    private void write(SampleRing[] rings, float[][] block, int frames) {
        float[][] sides = block.length > CHANNELS ? pair : block;
        if (block.length > CHANNELS) {
            FoldDown.apply(FOLDS[block.length - 1], block, 0, pair, frames);
        }
        for (int channel = 0; channel < CHANNELS; channel++) {
            rings[channel].write(sides[channel % sides.length], frames);
        }
    }

    private void foldDry(float[][] in, int frames) {
        if (in.length > CHANNELS) {
            FoldDown.apply(FOLDS[in.length - 1], in, 0, dryBlock, frames);
        }
        for (int channel = 0; channel < CHANNELS; channel++) {
            float[] from = in.length > CHANNELS ? dryBlock[channel] : in[channel % in.length];
            for (int i = 0; i < frames; i++) {
                dryBlock[channel][i] = Float.isFinite(from[i]) ? from[i] : 0;
            }
        }
    }

    /** A source of another width than the device is heard from the front pair. */
    private void mixBypass(float[][] in, float[][] out, int frames) {
        float[][] heard = in.length == out.length ? in : dryBlock;
        boolean bypass = bypassed;
        int clipped = 0;
        for (int i = 0; i < frames; i++) {
            float share = bypassGain.next(bypass);
            float dryGain = dryTrim.next();
            float patchGain = patchTrim.next();
            for (int channel = 0; channel < out.length; channel++) {
                float input = channel < heard.length && Float.isFinite(heard[channel][i]) ? heard[channel][i] : 0;
                float made = patchGain * out[channel][i];
                clipped += share < 1 && Math.abs(made) > ceiling ? 1 : 0;
                out[channel][i] =
                        within(ceiling, (1 - share) * within(ceiling, made) + share * within(ceiling, dryGain * input));
            }
        }
        clippedSamples.addAndGet(clipped);
    }

    /** If the source looped, curves start again on the same sample as the sound. */
    private void process(float[][] main, float[][] out, int frames) {
        source.locate(playhead);
        float[][] in = sides.after(main, engine.target().inputChannels(), playhead, frames);
        engine.events().locate(0, playhead.firstFrame, playhead.lengthFrames);
        if (playhead.jumpOffset > 0) {
            engine.events().locate(playhead.jumpOffset, playhead.jumpFrame, playhead.lengthFrames);
        }
        engine.process(in, out, 0, frames);
    }

    private float[][] readSource(int frames) {
        Source wanted = wantedSource;
        if (sourceGain.isOff()) {
            source = wanted;
        }
        float[][] in = inputsByCount[source.channels()];
        int sounding = source.read(in, frames);
        long silentBefore = sounding > 0 ? 0 : framesSinceEnd;
        framesSinceEnd = silentBefore + frames - sounding;
        scale(in, frames, sourceGain, source == wanted);
        return in;
    }

    private static void scale(float[][] block, int frames, GainRamp ramp, boolean on) {
        for (int i = 0; i < frames; i++) {
            float gain = ramp.next(on);
            for (float[] channel : block) {
                channel[i] *= gain;
            }
        }
    }

    static float within(float ceiling, float sample) {
        return sample > ceiling ? ceiling : sample >= -ceiling ? sample : sample < -ceiling ? -ceiling : 0;
    }
}
