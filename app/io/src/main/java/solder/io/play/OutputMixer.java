package solder.io.play;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.dsp.space.FoldDown;
import solder.engine.Engine;
import solder.io.device.Sink;
import solder.io.source.BufferSource;
import solder.io.source.Playhead;
import solder.io.source.Source;
import solder.patch.Limits;
import solder.run.SampleRing;
import solder.run.Tail;

/**
 * Everything between the source and the device: the patch, bypass, mute, the clamp to full scale, and the rings that
 * meters and the recorder read. Any thread may work its switches.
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
        this(engine, source, List.of(), bypassed, muted);
    }

    /** There is one of {@code sideSources} for each side input of the engine's target. */
    public OutputMixer(Engine engine, Source source, List<BufferSource> sideSources, boolean bypassed, boolean muted) {
        this.engine = engine;
        sides = new SideFeeds(sideSources);
        cue = new Cue(sampleRateHz());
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
        for (int channel = 0; channel < CHANNELS; channel++) {
            processed[channel].write(out[channel], frames);
        }
        if (in.length > CHANNELS) {
            FoldDown.apply(FOLDS[in.length - 1], in, 0, dryBlock, frames);
        }
        boolean bypass = bypassed;
        int clipped = 0;
        for (int i = 0; i < frames; i++) {
            float share = bypassGain.next(bypass);
            float dryGain = dryTrim.next();
            float patchGain = patchTrim.next();
            for (int channel = 0; channel < CHANNELS; channel++) {
                float input = in.length > CHANNELS ? dryBlock[channel][i] : in[channel % in.length][i];
                dryBlock[channel][i] = Float.isFinite(input) ? input : 0;
                float made = patchGain * out[channel][i];
                clipped += share < 1 && Math.abs(made) > 1 ? 1 : 0;
                out[channel][i] = withinFullScale(
                        (1 - share) * withinFullScale(made) + share * withinFullScale(dryGain * dryBlock[channel][i]));
            }
        }
        clippedSamples.addAndGet(clipped);
        for (int channel = 0; channel < CHANNELS; channel++) {
            dry[channel].write(dryBlock[channel], frames);
            wet[channel].write(out[channel], frames);
        }
        cue.process(out, frames, outputGain.isOff());
        scale(out, frames, outputGain, !muted);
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

    static float withinFullScale(float sample) {
        return sample > 1 ? 1 : sample >= -1 ? sample : sample < -1 ? -1 : 0;
    }
}
