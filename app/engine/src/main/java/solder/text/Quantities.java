package solder.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import solder.node.SettingException;

/** Numbers with units, read and written the same under every locale. */
public final class Quantities {
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:e[+-]?\\d{1,3})?) *([^\\d.,].*)?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern NOTE = Pattern.compile("([a-g])([#♯b♭]?)(-1|\\d)");
    private static final List<String> NOTE_NAMES =
            List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B");
    private static final int LONGEST_TEXT = 100;

    private Quantities() {}

    /**
     * Reads {@code 2.3k}, {@code -6 dB}, {@code A4} or {@code 0,5} as a number of {@code unit}.
     *
     * @throws SettingException if it is no number, is ambiguous, or has another kind of unit
     */
    public static double parse(String typed, String unit) {
        String text = typed.replace('−', '-')
                .replace('–', '-')
                .replaceAll("\\h", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
        Matcher note = NOTE.matcher(text);
        if (unit.equalsIgnoreCase("Hz") && note.matches()) {
            int accidental = note.group(2).isEmpty() ? 0 : "#♯".contains(note.group(2)) ? 1 : -1;
            int step = NOTE_NAMES.indexOf(note.group(1).toUpperCase(Locale.ROOT)) + accidental;
            return 440 * StrictMath.pow(2, (12 * (Integer.parseInt(note.group(3)) + 1) + step - 69) / 12.0);
        }
        Matcher number = NUMBER.matcher(text);
        if (text.length() > LONGEST_TEXT || !number.matches()) {
            throw new SettingException(Hints.quote(typed) + " is not a number. Write it like " + example(unit) + ".");
        }
        String digits = number.group(1);
        if (THOUSANDS.matcher(digits).matches()) {
            throw new SettingException(Hints.quote(typed) + " is ambiguous. Did you mean " + digits.replace(",", "")
                    + " or " + digits.replace(',', '.') + "?");
        }
        String suffix = Objects.requireNonNullElse(number.group(2), "");
        double value = convert(new BigDecimal(digits.replace(',', '.')), suffix, unit.toLowerCase(Locale.ROOT));
        if (!Double.isFinite(value)) {
            throw new SettingException(Hints.quote(typed) + " is not a value "
                    + (unit.isEmpty() ? "that fits here" : "in " + unit) + ". Write it like " + example(unit) + ".");
        }
        return value;
    }

    // Decimal arithmetic, so that "2.3 kHz" is exactly 2300.
    private static double convert(BigDecimal number, String suffix, String unit) {
        if (suffix.isEmpty() || suffix.equals(unit)) {
            return number.doubleValue();
        }
        return switch (suffix.equals("k") ? "k" : suffix + ">" + unit) {
            case "k", "khz>hz", "s>ms", "sec>ms" -> number.movePointRight(3).doubleValue();
            case "ms>s", "us>ms", "µs>ms", "μs>ms" -> number.movePointLeft(3).doubleValue();
            case "%>" -> number.movePointLeft(2).doubleValue();
            case "deg>°", "degrees>°", "semitones>st", "dbfs>db", "sec>s", "x>" -> number.doubleValue();
            case "db>" -> StrictMath.pow(10, number.doubleValue() / 20);
            default -> Double.NaN;
        };
    }

    private static String example(String unit) {
        return switch (unit) {
            case "Hz" -> "440, \"2.3 kHz\" or \"A4\"";
            case "ms" -> "250 or \"1.5 s\"";
            case "" -> "0.5";
            default -> "6 or \"6 " + unit + "\"";
        };
    }

    /** The shortest decimal that reads back as the same number, alike on every version of Java. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal decimal = new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
        return Math.abs(decimal.scale()) > 20 ? decimal.toString() : decimal.toPlainString();
    }

    public static double rounded(double value, int significantDigits) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(significantDigits))
                        .doubleValue()
                : value;
    }

    /** A few digits and the unit, as on a knob. */
    public static String brief(double value, String unit) {
        return whole(Math.abs(value) < 1e-6 ? 0 : rounded(value, unit.isEmpty() ? 4 : 3), unit);
    }

    /** Every digit, in the unit that {@link #brief} would choose, so that one quantity is spelt one way. {@link #parse} reads it back. */
    public static String whole(double value, String unit) {
        double magnitude = Double.isFinite(value) ? Math.abs(value) : 0;
        if (magnitude >= 1000 && (unit.equals("Hz") || unit.equals("ms"))) {
            return shifted(value, -3) + (unit.equals("Hz") ? " kHz" : " s");
        }
        if (magnitude > 0 && magnitude < 1 && unit.equals("s")) {
            return shifted(value, 3) + " ms";
        }
        return unit.isEmpty() || unit.equals("°") ? exact(value) + unit : exact(value) + " " + unit;
    }

    private static String shifted(double value, int places) {
        return exact(new BigDecimal(exact(value)).movePointRight(places).doubleValue());
    }

    /** Such as {@code 1 file} or {@code 2 files}. Only for nouns whose plural adds an s. */
    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The nearest note and the distance from it in cents, such as {@code A4 +12}. */
    public static String noteName(double hertz) {
        double pitch = 69 + 12 * Math.log(hertz / 440) / Math.log(2);
        int key = (int) Math.round(pitch);
        long cents = Math.round(100 * (pitch - key));
        return NOTE_NAMES.get(Math.floorMod(key, 12))
                + (Math.floorDiv(key, 12) - 1)
                + (cents == 0 ? "" : (cents > 0 ? " +" : " ") + cents);
    }
}
