package solder.editor.delivery;

import java.util.ArrayList;
import java.util.List;
import solder.text.Quantities;

/** How many files a render will write, in words. */
final class FileCount {
    /** In place of a number of sounds, while a folder is being searched. */
    static final int UNKNOWN = -1;

    private FileCount() {}

    static String describe(int sounds, long values, int takes, int stems, int formats) {
        if (sounds == UNKNOWN) {
            return "Counting the sounds…";
        }
        List<String> factors = new ArrayList<>();
        if (sounds != 1) {
            factors.add(Quantities.counted(sounds, "sound"));
        }
        if (values != 1) {
            factors.add(Quantities.counted(values, "value"));
        }
        if (takes != 1) {
            factors.add(Quantities.counted(takes, "take"));
        }
        if (stems > 0) {
            factors.add("a mix and " + Quantities.counted(stems, "stem"));
        }
        if (formats != 1) {
            factors.add(Quantities.counted(formats, "format"));
        }
        return Quantities.counted(sounds * values * takes * (1 + stems) * formats, "file")
                + (factors.size() > 1 || stems > 0 ? ": " + String.join(" × ", factors) : "");
    }
}
