package solder.dsp.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The layouts that a patch can name. Channels are in a WAV file's order, and azimuths in degrees, left positive. */
public enum Speakers {
    MONO("mono", 0x4, 0),
    STEREO("stereo", 0x3, 30, -30),
    QUAD("quad", 0x33, 45, -45, 135, -135),
    FIVE_ONE("5.1", 0x3F, 30, -30, 0, Double.NaN, 110, -110),
    SEVEN_ONE("7.1", 0x63F, 30, -30, 0, Double.NaN, 150, -150, 90, -90),
    /** First order, ACN and SN3D: W, Y, Z, X. */
    AMBIX("ambix", 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public final String label;

    /** As in a WAV file. */
    public final int mask;

    @SuppressWarnings("ImmutableEnumChecker") // It never leaves this class.
    private final double[] azimuths;

    Speakers(String label, int mask, double... azimuths) {
        this.label = label;
        this.mask = mask;
        this.azimuths = azimuths;
    }

    public static String[] labels() {
        return Arrays.stream(values()).map(layout -> layout.label).toArray(String[]::new);
    }

    public static @Nullable Speakers named(@Nullable String label) {
        return Arrays.stream(values())
                .filter(layout -> layout.label.equals(label))
                .findFirst()
                .orElse(null);
    }

    public int channels() {
        return azimuths.length;
    }

    /** NaN for the LFE and for ambisonics. */
    public double azimuth(int channel) {
        return azimuths[channel];
    }

    /** The degrees from a speaker to its neighbour on the left (1) or the right (−1). */
    public double gap(int channel, int side) {
        return Arrays.stream(azimuths)
                .map(other -> (side * (other - azimuths[channel]) + 720) % 360)
                .filter(degrees -> degrees > 0)
                .min()
                .orElse(360);
    }

    /** How many of them a sound can be placed in. */
    public int placed() {
        return (int) Arrays.stream(azimuths).filter(Double::isFinite).count();
    }
}
