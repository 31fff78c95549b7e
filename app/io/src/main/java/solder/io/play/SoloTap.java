package solder.io.play;

import java.util.Arrays;
import java.util.List;
import solder.io.device.Sink;
import solder.io.source.Source;
import solder.run.Probe;
import solder.run.SampleRing;

/**
 * One output inside a patch, made safe to hear. A wire may carry 20,000 as well as 1, so its offset is taken out and its
 * peaks are held to {@link #CEILING}. Of more than two channels, the odd ones go left and the even ones right.
 */
public final class SoloTap implements Source {
    /** −12 dBFS. */
    public static final float CEILING = 0.25f;

    private static final double OFFSET_CORNER_HZ = 10;
    private static final double RELEASE_SECONDS = 0.3;
    private static final double FADE_SECONDS = 0.01;
    private static final double NEGLIGIBLE = 1e-20;

    private final List<Probe> probes;
    private final SampleRing[] rings;
    private final long[] taken;
    private final double[] offsets = new double[OutputMixer.CHANNELS];
    private final double[] frame = new double[OutputMixer.CHANNELS];
    private final double offsetShare;
    private final double release;
    private final GainRamp fade;
    private boolean hasBegun;
    private double peak;

    /** {@code probes} are those of the output's channels. */
    public SoloTap(List<Probe> probes, int sampleRateHz) {
        this.probes = probes;
        rings = new SampleRing[probes.size()];
        taken = new long[rings.length];
        offsetShare = 2 * Math.PI * OFFSET_CORNER_HZ / sampleRateHz;
        release = Math.exp(-1 / (RELEASE_SECONDS * sampleRateHz));
        fade = new GainRamp(FADE_SECONDS, sampleRateHz, false);
        for (int channel = 0; channel < rings.length; channel++) {
            rings[channel] = new SampleRing(2 * Sink.MOST_FRAMES);
            probes.get(channel).listenInto(rings[channel]);
        }
    }

    public boolean listensTo(List<Probe> others) {
        return probes.equals(others);
    }

    @Override
    public int channels() {
        return OutputMixer.CHANNELS;
    }

    /** Gives the block that the engine has just made. */
    @Override
    public int read(float[][] into, int frames) {
        if (!gather(into, frames)) {
            return frames;
        }
        for (int i = 0; i < frames; i++) {
            peak = peak < NEGLIGIBLE ? 0 : peak * release;
            for (int side = 0; side < frame.length; side++) {
                double sample = Float.isFinite(into[side][i]) ? into[side][i] : 0;
                offsets[side] = hasBegun ? offsets[side] + offsetShare * (sample - offsets[side]) + NEGLIGIBLE : sample;
                frame[side] = sample - offsets[side];
                peak = Math.max(peak, Math.abs(frame[side]));
            }
            hasBegun = true;
            double gain = fade.next(true) * CEILING / Math.max(CEILING, peak);
            for (int side = 0; side < frame.length; side++) {
                into[side][i] = (float) (gain * frame[side]);
            }
        }
        return frames;
    }

    /** Returns false, and gives silence, if the output has made no new block. */
    private boolean gather(float[][] into, int frames) {
        Arrays.fill(into[0], 0, frames, 0);
        Arrays.fill(into[1], 0, frames, 0);
        boolean isFresh = false;
        for (int channel = 0; channel < rings.length; channel++) {
            long end = rings[channel].written();
            if (end - taken[channel] >= frames) {
                isFresh = true;
                for (int i = 0; i < frames; i++) {
                    into[channel % 2][i] += rings[channel].at(end - frames + i);
                }
            }
            taken[channel] = end;
        }
        if (rings.length == 1) {
            System.arraycopy(into[0], 0, into[1], 0, frames);
        }
        return isFresh;
    }

    @Override
    public void close() {
        probes.forEach(probe -> probe.listenInto(null));
    }
}
