package solder.dsp.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.node.SettingException;

/**
 * One resonance of something struck.
 *
 * @param decaySeconds to fall by 60 dB
 * @param level its first amplitude, for a strike of velocity 1
 * @param phaseDegrees of its sine at the strike
 */
public record Mode(double hertz, double decaySeconds, double level, double phaseDegrees) {
    public static final int MOST = 128;
    public static final double SHORTEST_SECONDS = 0.001;
    public static final double LONGEST_SECONDS = 1000;

    /** Reads "Hz seconds level", and perhaps a phase, for each mode, with commas between them. Sorts them by frequency. */
    public static List<Mode> parse(String text) {
        List<Mode> modes = Stream.of(text.split("[,\n]", -1))
                .filter(part -> !part.isBlank())
                .limit(MOST + 1)
                .map(Mode::parseOne)
                .sorted(Comparator.comparingDouble(Mode::hertz))
                .toList();
        if (modes.size() > MOST) {
            throw new SettingException("there are more than " + MOST + " modes. Take some out, or use a second node.");
        }
        return modes;
    }

    private static Mode parseOne(String text) {
        try {
            double[] numbers = Stream.of(text.strip().split("\\s+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if ((numbers.length == 3 || numbers.length == 4)
                    && Arrays.stream(numbers).allMatch(number -> Math.abs(number) <= 1e6)
                    && numbers[0] > 0
                    && numbers[1] > 0) {
                return new Mode(numbers[0], numbers[1], numbers[2], numbers.length == 4 ? numbers[3] : 0);
            }
        } catch (NumberFormatException noNumber) {
            // It is refused below, like any other.
        }
        throw new SettingException(
                "\"" + text.strip().substring(0, Math.min(40, text.strip().length()))
                        + "\" is no mode. Give its frequency in Hz, its decay in seconds and its level, like 440 1.5 0.2.");
    }

    public static String write(List<Mode> modes) {
        return modes.stream()
                .map(mode -> brief(mode.hertz, 7) + " " + brief(mode.decaySeconds, 4) + " " + brief(mode.level, 4)
                        + (mode.phaseDegrees == 0 ? "" : " " + brief(mode.phaseDegrees, 4)))
                .collect(Collectors.joining(", "));
    }

    private static String brief(double value, int digits) {
        return new java.math.BigDecimal(value, new java.math.MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
