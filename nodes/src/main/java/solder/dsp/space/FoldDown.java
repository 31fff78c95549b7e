package solder.dsp.space;

import org.jspecify.annotations.Nullable;

/** The one fold-down, for files, the monitor and exports. A matrix is {@code [to][from]}. */
public final class FoldDown {
    private static final double HALF_POWER = Math.sqrt(0.5);

    /** The side of each bit of a WAV speaker mask: left, right, both, or none for the LFE. */
    private static final String SIDES = "LRC-LRLRCLRCLCRLCR";

    private static final int[] USUAL_MASKS = {0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};

    private FoldDown() {}

    /** What so many channels most often are; 0 if there is no custom. */
    public static int usualMask(int channels) {
        return channels < USUAL_MASKS.length ? USUAL_MASKS[channels] : 0;
    }

    /**
     * To one channel or two, as ITU-R BS.775 has it: the centre and the surrounds come in 3 dB down, and the LFE is left
     * out. Mono is the mean of the two sides. With no mask, the channels go to the sides in turn, and are averaged.
     */
    public static double[][] of(int channels, int mask, int taken) {
        double[][] stereo = new double[2][channels];
        int left = channels == 1 ? 0 : mask;
        for (int channel = 0; channel < channels; channel++) {
            int bit = Integer.numberOfTrailingZeros(left);
            left &= left - 1;
            char side = bit < SIDES.length() ? SIDES.charAt(bit) : 'C';
            double gain = bit < 2 ? 1 : HALF_POWER;
            if (channels == 1) {
                stereo[0][0] = stereo[1][0] = 1;
            } else if (mask == 0) {
                stereo[channel % 2][channel] = 1.0 / Math.floorDiv(channels + 1 - channel % 2, 2);
            } else {
                stereo[0][channel] = side == 'L' || side == 'C' ? gain : 0;
                stereo[1][channel] = side == 'R' || side == 'C' ? gain : 0;
            }
        }
        return narrowed(stereo, taken);
    }

    /** Ambisonics are heard as by two cardioids that face left and right. */
    public static double[][] of(Speakers from, int taken) {
        return from == Speakers.AMBIX
                ? narrowed(new double[][] {{0.5, 0.5, 0, 0}, {0.5, -0.5, 0, 0}}, taken)
                : of(from.channels(), from.mask, taken);
    }

    private static double[][] narrowed(double[][] stereo, int taken) {
        return taken == 2 ? stereo : product(new double[][] {{0.5, 0.5}}, stereo);
    }

    /**
     * From any channels to a layout of another width. Speakers that both have are kept, and a mono sound goes to the
     * front. Otherwise the fold-down goes to the front pair.
     */
    public static double[][] fitted(int channels, @Nullable Speakers from, int mask, Speakers to) {
        int taken = Math.min(2, to.channels());
        double[][] folded = from != null ? of(from, taken) : of(channels, mask, taken);
        if (to.channels() <= 2) {
            return folded;
        }
        if (to == Speakers.AMBIX) {
            double ahead = Math.sqrt(0.75);
            return channels == 1
                    ? new double[][] {{1}, {0}, {0}, {1}}
                    : product(new double[][] {{1, 1}, {0.5, -0.5}, {0, 0}, {ahead, ahead}}, folded);
        }
        double[][] matrix = new double[to.channels()][channels];
        int own = channels == 1 ? Speakers.MONO.mask : from != null ? from.mask : mask;
        if (Integer.bitCount(own) == channels && (own & ~to.mask) == 0) {
            for (int channel = 0; channel < channels; channel++, own &= own - 1) {
                matrix[Integer.bitCount(to.mask & (Integer.lowestOneBit(own) - 1))][channel] = 1;
            }
        } else {
            System.arraycopy(folded, 0, matrix, 0, 2);
        }
        return matrix;
    }

    public static double[][] product(double[][] second, double[][] first) {
        double[][] both = new double[second.length][first[0].length];
        for (int to = 0; to < both.length; to++) {
            for (int from = 0; from < first[0].length; from++) {
                for (int between = 0; between < first.length; between++) {
                    both[to][from] += second[to][between] * first[between][from];
                }
            }
        }
        return both;
    }

    /** Channels 0 and 1 of {@code out} may be those of {@code in}. Never allocates. */
    public static void apply(double[][] matrix, float[][] in, int offset, float[][] out, int frames) {
        double[] lefts = matrix[0];
        double[] rights = matrix[matrix.length - 1];
        for (int i = 0; i < frames; i++) {
            double left = 0;
            double right = 0;
            for (int channel = 0; channel < lefts.length; channel++) {
                left += lefts[channel] * in[channel][offset + i];
                right += rights[channel] * in[channel][offset + i];
            }
            out[0][i] = (float) left;
            out[matrix.length - 1][i] = (float) right;
        }
    }
}
