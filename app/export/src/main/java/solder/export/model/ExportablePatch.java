package solder.export.model;

import java.util.List;
import java.util.Map;

/**
 * All that a back end says about a patch besides its code.
 *
 * @param name of the exported file, without its extension; a plug-in's identity follows from it
 * @param triggers their ids
 *
 * @param presets each parameter's value, by the preset's name
 * @param tailSeconds for how long it can sound after its input has stopped, or {@link #ENDLESS}
 */
public record ExportablePatch(
        String name,
        Map<String, String> about,
        List<Parameter> parameters,
        List<String> triggers,
        Map<String, List<Double>> presets,
        double tailSeconds,
        Translation translation) {
    public static final double ENDLESS = -1;

    /** It holds no user's text, so it is safe in any comment. */
    public static final String LICENCE =
            "Solder's code in this export is under the MIT No Attribution licence (MIT-0): use it, change it and sell it, with no credit owed and no warranty given. The patch and its sounds remain their maker's.";

    public String about(String key) {
        return about.getOrDefault(key, "");
    }

    /** The patch's own name, or else the file's. */
    public String title() {
        return about("name").isBlank() ? name : about("name");
    }
}
