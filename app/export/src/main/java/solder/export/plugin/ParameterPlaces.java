package solder.export.plugin;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The order of a plug-in's parameters or ports. Some hosts know automation by a parameter's place and not by its id, so
 * one that is deleted leaves its place empty, and a new one goes last.
 *
 * @param names a VST 3's parameter ids, or an LV2's port symbols
 */
public record ParameterPlaces(List<String> names) {
    public static final ParameterPlaces NONE = new ParameterPlaces(List.of());

    /** A VST 3's own order is inside its binary, so it carries this list too. */
    static final String FILE = "solder-parameters.txt";

    /** Both take only what is safe to write into C and Turtle again. */
    private static final Pattern ID = Pattern.compile("(?m)^([1-9]\\d{3,8}|1\\d{9})$");

    private static final Pattern PORT = Pattern.compile("lv2:index\\s+(\\d{1,6})\\s*;\\s*lv2:symbol\\s+\"(\\w+)\"");

    static ParameterPlaces ofList(String text) {
        return new ParameterPlaces(
                ID.matcher(text).results().map(id -> id.group(1)).distinct().toList());
    }

    static ParameterPlaces ofTurtle(String text) {
        return new ParameterPlaces(PORT.matcher(text)
                .results()
                .sorted(Comparator.comparingInt(port -> Integer.parseInt(port.group(1))))
                .map(port -> port.group(2))
                .distinct()
                .toList());
    }

    /** These places, and then those of the names that have none. */
    ParameterPlaces with(Collection<String> wanted) {
        return new ParameterPlaces(
                Stream.concat(names.stream(), wanted.stream()).distinct().toList());
    }

    String list() {
        return "The ids of this plug-in's parameters, in order. A new export keeps their places.\n"
                + names.stream().map(name -> name + "\n").collect(Collectors.joining());
    }

    /** For C: where each place's name is among {@code present}, or −1, with a comma after each. */
    String indicesIn(List<String> present) {
        return names.stream().map(name -> present.indexOf(name) + ",").collect(Collectors.joining());
    }
}
