package solder.dsp.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import solder.node.SettingException;

/** The modes of some ideal bodies. Higher ones are softer, and die sooner. */
public enum Material {
    /** A free bar: its frequencies go as the squares of 3.011, 5, 7, 9 and so on. */
    BAR(
            440,
            3,
            0.7,
            0.6,
            IntStream.range(0, 8)
                    .mapToDouble(k -> Math.pow(k == 0 ? 1 : (2 * k + 3) / 3.011, 2))
                    .toArray()),
    /** A supported plate with sides as 1 to 1.37: m² + (n / 1.37)². */
    PLATE(
            110,
            4,
            0.35,
            0.25,
            IntStream.range(0, 96)
                    .mapToDouble(k -> (Math.pow(1 + Math.floorDiv(k, 12), 2) + Math.pow((1 + k % 12) / 1.37, 2))
                            / (1 + 1 / (1.37 * 1.37)))
                    .sorted()
                    .limit(64)
                    .toArray()),
    /** A ring: n(n² − 1) / √(n² + 1). No glass is quite round, so each is a pair that beats. */
    GLASS(
            880,
            2.5,
            0.8,
            0.9,
            IntStream.range(4, 14)
                    .mapToDouble(k -> ring(k / 2) / ring(2) * (1 + 0.002 * (k % 2)))
                    .toArray()),
    /** A tuned church bell, from its hum note: prime, tierce, quint, nominal and the upper partials. */
    BELL(220, 9, 0.8, 0.15, 1, 1.003, 2, 2.4, 2.405, 3, 4, 4.006, 5, 5.33, 6, 8.3, 10.8, 13.5, 16.4),
    /** A membrane: the zeros of the Bessel functions. */
    DRUM(
            110, 0.6, 0.9, 0.8, 1, 1.593, 2.136, 2.295, 2.653, 2.917, 3.155, 3.5, 3.598, 3.647, 4.059, 4.132, 4.23,
            4.601, 4.832, 4.903),
    /** A marimba's bar, which is cut to 1, 4 and 10. */
    WOOD(440, 0.45, 1, 0.6, 1, 4, 10, 17.6, 26.5);

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    public final List<Mode> modes;

    /** The decays and levels fall as these powers of the frequency. */
    Material(double hertz, double seconds, double damping, double softness, double... ratios) {
        double gain = 0.8
                / Arrays.stream(ratios).map(ratio -> Math.pow(ratio, -softness)).sum();
        modes = Arrays.stream(ratios)
                .mapToObj(ratio -> new Mode(
                        hertz * ratio, seconds * Math.pow(ratio, -damping), gain * Math.pow(ratio, -softness), 0))
                .toList();
    }

    private static double ring(int waves) {
        return waves * (waves * waves - 1) / Math.sqrt(waves * waves + 1);
    }

    /** What a modal node's {@code material} and {@code modes} mean. Throws a {@link SettingException} if they are malformed. */
    public static List<Mode> modesOf(String material, String own) {
        return material.equals("own") ? Mode.parse(own) : valueOf(material.toUpperCase(Locale.ROOT)).modes;
    }
}
