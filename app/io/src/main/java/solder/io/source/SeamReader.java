package solder.io.source;

import solder.dsp.resample.SincInterpolator;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;
import solder.io.resample.SincTable;

/** Remembers both ends of what is read through it. From them it makes the seam that the sound has as a loop at another rate. */
final class SeamReader extends ForwardingReader {
    /** The part of a frame that rounding adds to a loop is made up over this time on each side. */
    private static final double SIDE_SECONDS = 0.05;

    /** The first frames, and then the latest as a ring. */
    private final float[][] head;

    private final float[][] tail;
    private long framesRead;

    SeamReader(AudioReader input) {
        super(input);
        // The rest is more than the filter reaches at the lowest rate.
        head = new float[channels()][(int) ((SIDE_SECONDS + 0.1) * sampleRateHz())];
        tail = new float[channels()][head[0].length];
    }

    @Override
    public int read(float[][] planar, int offset, int maxFrames) throws AudioFileException {
        int frames = input.read(planar, offset, maxFrames);
        int kept = head[0].length;
        for (int channel = 0; channel < head.length; channel++) {
            if (framesRead < kept) {
                System.arraycopy(planar[channel], offset, head[channel], (int) framesRead, (int)
                        Math.min(frames, kept - framesRead));
            }
            for (int i = Math.max(0, frames - kept); i < frames; i++) {
                tail[channel][(int) ((framesRead + i) % kept)] = planar[channel][offset + i];
            }
        }
        framesRead += frames;
        return frames;
    }

    /** Once all is read: as many frames before the seam as after it, for {@link BufferSource}. */
    float[][] seam(int resampledFrames, int toHz) {
        int side = Math.min(resampledFrames / 2, (int) (SIDE_SECONDS * toHz));
        double step = (double) sampleRateHz() / toHz;
        double excess = resampledFrames * step - framesRead;
        SincInterpolator filter = SincTable.interpolator(1 / step).filled();
        float[][] seam = new float[head.length][2 * side];
        for (int channel = 0; channel < head.length && side > 0; channel++) {
            float[] joined = joined(channel);
            for (int i = 0; i < 2 * side; i++) {
                double share = i / (2.0 * side);
                double place = (i - side) * step + excess * (1 - share * share * (3 - 2 * share));
                seam[channel][i] = (float) filter.read(joined, false, head[0].length + place, 1);
            }
        }
        return seam;
    }

    private float[] joined(int channel) {
        int kept = head[0].length;
        float[] joined = new float[2 * kept];
        for (int i = -kept; i < kept; i++) {
            long frame = Math.floorMod(i, framesRead);
            joined[kept + i] = frame < kept ? head[channel][(int) frame] : tail[channel][(int) (frame % kept)];
        }
        return joined;
    }
}
