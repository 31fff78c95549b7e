package solder.text;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.SettingException;

/** The meaning of a JSON value, or of typed text, for a declared input. */
public final class InputValues {
    private InputValues() {}

    /**
     * A knob's value, or a choice's index. Not held within the input's limits.
     *
     * @throws SettingException if the value does not suit the input
     */
    public static double number(Input input, Object value) {
        if (input.kind() == Input.Kind.CHOICE) {
            return optionIndex(input.options(), value);
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof Boolean on) {
            return on ? 1 : 0;
        }
        if (input.min() == 0 && input.max() == 1 && text(value).strip().matches("(?i)on|off|true|false")) {
            return text(value).strip().matches("(?i)on|true") ? 1 : 0;
        }
        return Quantities.parse(text(value), input.unit());
    }

    /** The form in which a value is saved: a number, an option as it is declared, or text as it was given. */
    public static Object canonical(Input input, Object value) {
        if (!input.takesWires()) {
            return value;
        }
        double number = number(input, value);
        return input.isSignal() ? (Object) number : option(input, (int) number);
    }

    /** As {@link #canonical}, but a number out of range is refused. */
    public static Object checked(Input input, Object value) {
        Object canonical = canonical(input, value);
        if (input.isSignal()
                && canonical instanceof Double number
                && !(Double.isFinite(number) && number >= input.min() && number <= input.max())) {
            throw new SettingException(Quantities.exact(number) + " is out of range. Use " + limits(input) + ".");
        }
        return canonical;
    }

    /** The saved form of a choice's option. */
    public static Object option(Input choice, int index) {
        String option = choice.options().get(index);
        return isNumeral(option) ? (Object) Double.parseDouble(option) : option;
    }

    /** As {@link #number}, but held within the limits, and the default for a missing or unusable value. */
    public static double held(Input input, @Nullable Object value) {
        try {
            return value == null ? input.initial() : FastMath.clamp(number(input, value), input.min(), input.max());
        } catch (SettingException unusable) {
            return input.initial();
        }
    }

    /** A list becomes its items, one to a line. */
    public static String text(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(InputValues::text).collect(Collectors.joining("\n", "", "\n"));
        }
        return value instanceof Double number ? Quantities.exact(number) : value.toString();
    }

    /** The items of a list of files. */
    public static List<String> paths(Object value) {
        return text(value).lines().filter(path -> !path.isBlank()).toList();
    }
    /** The input's limits, for a message. */
    public static String limits(Input input) {
        return Quantities.exact(input.min()) + " to " + Quantities.exact(input.max())
                + (input.unit().isEmpty() ? "" : " " + input.unit());
    }

    /** Whether an option is a whole number, such as a frame size, and so is chosen by value, not by index. */
    public static boolean isNumeral(String option) {
        return !option.isEmpty()
                && option.length() < 10
                && (option.charAt(0) != '0' || option.length() == 1)
                && option.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private static int optionIndex(List<String> options, Object value) {
        String wanted = text(value).strip();
        int exact = options.indexOf(wanted);
        if (exact >= 0) {
            return exact;
        }
        String word =
                switch (wanted.toLowerCase(Locale.ROOT)) {
                    case "true", "yes" -> "on";
                    case "false", "no" -> "off";
                    default -> wanted;
                };
        boolean byIndex = !options.stream().allMatch(InputValues::isNumeral);
        for (int i = 0; i < options.size(); i++) {
            String option = options.get(i);
            if (option.equalsIgnoreCase(wanted)
                    || option.equals(word)
                    || (byIndex && wanted.equals(String.valueOf(i)))) {
                return i;
            }
        }
        throw new SettingException(
                Hints.quote(wanted) + " is not an option. " + Hints.choose(wanted, options, "options"));
    }
}
