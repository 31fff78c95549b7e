package solder.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a patch can be exported as. */
public enum ExportFormat {
    PAGE(".html"),
    C(".c"),
    VST3(".vst3"),
    LV2(".lv2");

    public final String extension;

    ExportFormat(String extension) {
        this.extension = extension;
    }

    /** By its extension, or null. */
    public static @Nullable ExportFormat of(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> name.endsWith(format.extension) && name.length() > format.extension.length())
                .findFirst()
                .orElse(null);
    }

    public boolean isPlugin() {
        return this == VST3 || this == LV2;
    }
}
