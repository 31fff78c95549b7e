package solder.io.device;

import java.util.ArrayList;
import java.util.List;
import javax.sound.sampled.AudioFormat;

/** Converts between floats and a line's little-endian, interleaved bytes. */
final class SampleCodec {
    private final boolean isFloat;
    private final int sampleBytes;
    private final int channels;
    private final double fullScale;

    SampleCodec(AudioFormat format) {
        isFloat = format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT);
        channels = format.getChannels();
        sampleBytes = format.getFrameSize() / channels;
        fullScale = Math.pow(2, 8 * sampleBytes - 1);
    }

    static List<AudioFormat> formatsBestFirst(int sampleRateHz) {
        List<AudioFormat> formats = new ArrayList<>();
        for (int channels = 2; channels >= 1; channels--) {
            formats.add(new AudioFormat(
                    AudioFormat.Encoding.PCM_FLOAT, sampleRateHz, 32, channels, 4 * channels, sampleRateHz, false));
            for (int bits = 32; bits >= 16; bits -= 8) {
                formats.add(new AudioFormat(sampleRateHz, bits, channels, true, false));
            }
        }
        return formats;
    }

    int frameBytes() {
        return sampleBytes * channels;
    }

    String depthName() {
        return 8 * sampleBytes + (isFloat ? "-bit float" : "-bit");
    }

    /** Takes stereo within full scale. A mono line gets the mean. */
    void encode(float[][] stereo, int frames, byte[] bytes) {
        int at = 0;
        for (int i = 0; i < frames; i++) {
            for (int channel = 0; channel < channels; channel++) {
                float sample = channels == 1 ? (stereo[0][i] + stereo[1][i]) / 2 : stereo[channel][i];
                int word = isFloat
                        ? Float.floatToRawIntBits(sample)
                        : (int) Math.min(Math.rint(sample * fullScale), fullScale - 1);
                for (int b = 0; b < sampleBytes; b++) {
                    bytes[at++] = (byte) (word >> (8 * b));
                }
            }
        }
    }

    void decode(byte[] bytes, int frames, float[][] into) {
        int at = 0;
        for (int i = 0; i < frames; i++) {
            for (int channel = 0; channel < channels; channel++) {
                int word = 0;
                for (int b = 4 - sampleBytes; b < 4; b++) {
                    word |= (bytes[at++] & 0xff) << (8 * b);
                }
                into[channel][i] = isFloat ? Float.intBitsToFloat(word) : (float) (word * 0x1p-31);
            }
        }
    }
}
