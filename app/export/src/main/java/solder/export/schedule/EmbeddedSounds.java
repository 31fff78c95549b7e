package solder.export.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import solder.dsp.resample.SincInterpolator;
import solder.export.runtime.PortableFft;
import solder.export.runtime.Resampling;
import solder.export.runtime.SetUp;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.io.resample.Resampler;
import solder.io.resample.SincTable;
import solder.node.RealFft;
import solder.node.SampledSound;

/** Loads a patch's sounds for one sample rate, and replaces in the snapshot what an export makes for itself as it starts. */
final class EmbeddedSounds implements CompileTarget.SoundLoader {
    /** A longer sound is left blank while the patch is built. Resampling it for every rate would take minutes and gigabytes. */
    private static final long MOST_RESAMPLED_SAMPLES = 1 << 20;

    final List<SetUp> setUps = new ArrayList<>();

    private final CompileTarget.SoundLoader files;
    private final IdentityHashMap<Object, Supplier<Object>> standIns = new IdentityHashMap<>();
    private final Map<Integer, PortableFft> transforms = new HashMap<>();

    EmbeddedSounds(CompileTarget.SoundLoader files) {
        this.files = files;
    }

    @Override
    public Sound open(String path) {
        Sound file = files.open(path);
        return new Sound(path, rateHz -> {
            SampledSound original = file.at(Sound.OWN_RATE);
            return rateHz == Sound.OWN_RATE || rateHz == original.sampleRateHz()
                    ? original
                    : noted(original, resampled(file, original, rateHz));
        });
    }

    private static SampledSound resampled(Sound file, SampledSound original, int rateHz) {
        float[][] channels = original.channels();
        if ((long) channels.length * channels[0].length <= MOST_RESAMPLED_SAMPLES) {
            return file.at(rateHz);
        }
        int frames = (int) Resampler.outputFrames(channels[0].length, original.sampleRateHz(), rateHz);
        return new SampledSound(new float[channels.length][frames], rateHz);
    }

    private SampledSound noted(SampledSound original, SampledSound resampled) {
        double ratio = (double) original.sampleRateHz() / resampled.sampleRateHz();
        SincInterpolator interpolator = SincTable.interpolator(1 / ratio);
        for (int channel = 0; channel < original.channels().length; channel++) {
            float[] source = original.channels()[channel];
            float[] made = resampled.channels()[channel];
            standIns.put(made, () -> {
                float[] blank = (long) original.channels().length * source.length > MOST_RESAMPLED_SAMPLES
                        ? made
                        : new float[made.length];
                setUps.add(new Resampling(source, blank, ratio, interpolator));
                return blank;
            });
        }
        return resampled;
    }

    Object standIn(Object object) {
        if (object instanceof RealFft fft) {
            return transforms.computeIfAbsent(fft.size(), size -> {
                PortableFft portable = new PortableFft(size);
                setUps.add(portable);
                return portable;
            });
        }
        return standIns.getOrDefault(object, () -> object).get();
    }
}
