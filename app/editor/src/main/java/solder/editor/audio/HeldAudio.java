package solder.editor.audio;

import java.util.List;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;

/** Frames in memory, read as a file would be, so that they can be resampled as one. */
final class HeldAudio implements AudioReader {
    private final float[][] sound;
    private final int sampleRateHz;
    private int position;

    HeldAudio(float[][] sound, int sampleRateHz) {
        this.sound = sound;
        this.sampleRateHz = sampleRateHz;
    }

    @Override
    public int sampleRateHz() {
        return sampleRateHz;
    }

    @Override
    public int channels() {
        return sound.length;
    }

    @Override
    public long frames() {
        return sound[0].length;
    }

    @Override
    public Depth depth() {
        return Depth.FLOAT32;
    }

    @Override
    public AudioMetadata metadata() {
        return AudioMetadata.NONE;
    }

    @Override
    public int read(float[][] planar, int offset, int maxFrames) {
        int count = Math.min(maxFrames, sound[0].length - position);
        for (int channel = 0; channel < sound.length; channel++) {
            System.arraycopy(sound[channel], position, planar[channel], offset, count);
        }
        position += count;
        return count;
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public void close() {}
}
