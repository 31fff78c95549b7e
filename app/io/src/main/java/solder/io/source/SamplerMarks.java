package solder.io.source;

import java.nio.ByteBuffer;
import solder.io.file.bytes.Bytes;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.WavMarkers;
import solder.node.SampledSound;

/** Gives a sound the loop and the root note that its file names. */
final class SamplerMarks {
    private static final int HIGHEST_NOTE = 127;

    private SamplerMarks() {}

    /** @param metadata at the file's own rate, since rounding a short loop to another would detune it */
    static SampledSound marked(float[][] sound, int sampleRateHz, AudioMetadata metadata, int fileRateHz) {
        double scale = (double) sampleRateHz / fileRateHz;
        // Some writers count the end one frame too far, so a loop is cut to fit.
        SampledSound.Loop loop = WavMarkers.read(metadata).loops().stream()
                .map(marked -> new SampledSound.Loop(
                        marked.startFrame() * scale, Math.min(marked.endFrame() * scale, endFrame(sound, scale))))
                .filter(fitted -> fitted.startFrame() < fitted.endFrame())
                .findFirst()
                .orElse(null);
        return new SampledSound(sound, sampleRateHz, loop, rootNote(metadata));
    }

    /** A resampled sound's length has been rounded. */
    private static double endFrame(float[][] sound, double scale) {
        return sound[0].length + (scale == 1 ? 0 : 0.5);
    }

    private static double rootNote(AudioMetadata metadata) {
        // This chunk comes first because only it can say that a sample is flat. Its cents are the correction.
        ByteBuffer keys = metadata.body("inst");
        if (keys.limit() >= 2 && Bytes.u8(keys, 0) <= HIGHEST_NOTE) {
            return Bytes.u8(keys, 0) - keys.get(1) / 100.0;
        }
        ByteBuffer sampler = metadata.body("smpl");
        if (sampler.limit() >= WavMarkers.LOOPS_AT && Bytes.u32(sampler, WavMarkers.ROOT_NOTE_AT) <= HIGHEST_NOTE) {
            return Bytes.u32(sampler, WavMarkers.ROOT_NOTE_AT)
                    + Bytes.u32(sampler, WavMarkers.ROOT_NOTE_AT + 4) * 0x1p-32;
        }
        return SampledSound.MIDDLE_C;
    }
}
