package solder.editor.match;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import solder.catalog.Trigger;
import solder.editor.audio.PatchInputs;
import solder.editor.audio.Transport;
import solder.editor.shell.DocumentPlayback;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.io.play.OutputMixer;
import solder.io.source.BufferSource;
import solder.patch.Patch;
import solder.patch.PatchException;

/**
 * What a patch is given to hear, so that it can be played in the background as it would be live.
 *
 * @param source null if there is none in memory, as for live input
 */
record Rehearsal(
        Patch patch,
        CompileTarget.SoundLoader sounds,
        @Nullable BufferSource source,
        int sampleRateHz) {
    private static final int BLOCK_FRAMES = 512;

    static Rehearsal of(Patch patch, DocumentPlayback playback) {
        Transport transport = playback.transport();
        return new Rehearsal(
                patch, playback.target().sounds(), transport.source().buffer(), transport.sampleRateHz());
    }

    boolean soundsLike(Rehearsal other) {
        return source == other.source && sampleRateHz == other.sampleRateHz && patch.soundsLike(other.patch);
    }

    /** The source from its start, with every trigger fired once. Throws a {@link PatchException} if it cannot play. */
    Measured play() {
        float[][] dry = source != null && PatchInputs.hearsSource(patch) ? source.sound() : new float[1][0];
        int most = Measured.MOST_SECONDS * sampleRateHz;
        int frames = dry[0].length > 0 ? Math.min(most, Math.max(dry[0].length, sampleRateHz)) : most;
        float[][] in = Arrays.stream(dry)
                .map(channel -> Arrays.copyOf(channel, frames))
                .toArray(float[][]::new);
        float[][] out = new float[OutputMixer.CHANNELS][frames];
        Engine engine = new Engine(
                BundledPatches.scopeOf(patch), new CompileTarget(sampleRateHz, in.length, out.length, false, sounds));
        if (dry[0].length > 0) {
            engine.events().locate(0, 0, dry[0].length);
        }
        Trigger.idsIn(patch).forEach(trigger -> engine.fire(trigger, 1));
        for (int start = 0; start < frames; start += BLOCK_FRAMES) {
            engine.process(in, out, start, Math.min(BLOCK_FRAMES, frames - start));
        }
        // As at the device.
        for (float[] channel : out) {
            for (int i = 0; i < frames; i++) {
                channel[i] = Math.max(-1, Math.min(1, channel[i]));
            }
        }
        return Measured.of(out, sampleRateHz);
    }
}
