package solder.editor.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.format.AppFolders;
import solder.format.AtomicFiles;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.patch.PatchException;
import solder.text.InputValues;

/** What the editor remembers between runs, in a properties file. Keys that it does not know are kept. */
public final class Preferences {
    private static final int MOST_RECENT = 10;

    /** The devices, by name, where empty is the default; a buffer of 0 is the default too. */
    public record Audio(String output, String input, int sampleRateHz, int bufferFrames) {}

    private final Path file = AppFolders.settings().resolve("settings.properties");
    private final Properties values = new Properties();
    private final Consumer<String> onTrouble;

    public Preferences(Consumer<String> onTrouble) {
        this.onTrouble = onTrouble;
        load();
    }

    private void load() {
        try (InputStream in = Files.newInputStream(file)) {
            values.load(in);
        } catch (IOException | IllegalArgumentException absentOrDamaged) {
            // The defaults serve.
        }
    }

    /** Reads the file again first, so as to keep what another window has stored. */
    private void store(Map<String, Object> changes) {
        load();
        changes.forEach((key, value) -> values.setProperty(key, value.toString()));
        try {
            AtomicFiles.write(AtomicFiles.withFolder(file), out -> values.store(out, "Solder"));
        } catch (PatchException unwritable) {
            onTrouble.accept("Settings will not be remembered. " + unwritable.getMessage());
        }
    }

    private int number(String key, int min, int max, int otherwise) {
        String text = values.getProperty(key, "").strip();
        int number = InputValues.isNumeral(text) ? Integer.parseInt(text) : -1;
        return number >= min && number <= max ? number : otherwise;
    }

    public Audio audio() {
        return new Audio(
                values.getProperty("output", ""),
                values.getProperty("input", ""),
                number("rate", 8000, 384_000, CompileTarget.DEFAULT_RATE_HZ),
                number("buffer", 16, 1 << 16, 0));
    }

    public void setAudio(Audio audio) {
        store(Map.of(
                "output",
                audio.output,
                "input",
                audio.input,
                "rate",
                audio.sampleRateHz,
                "buffer",
                audio.bufferFrames));
    }

    /** 0 while OSC is off. */
    public int oscPort() {
        return number("osc", 1, 65_535, 0);
    }

    public void setOscPort(int port) {
        store(Map.of("osc", port));
    }

    /** In pixels; 0 until the user has set it. */
    public int analyzerHeight() {
        return number("analyzer", 1, 10_000, 0);
    }

    public void setAnalyzerHeight(int pixels) {
        store(Map.of("analyzer", pixels));
    }

    public boolean isLight() {
        return values.getProperty("theme", "").equals("light");
    }

    public void setLight(boolean light) {
        store(Map.of("theme", light ? "light" : "dark"));
    }

    /** The latest first, without those that have gone. */
    public List<Path> recentFiles() {
        return values.getProperty("recent", "")
                .lines()
                .map(PatchFiles::locate)
                .filter(Objects::nonNull)
                .toList();
    }

    public void addRecent(Path opened) {
        store(Map.of(
                "recent",
                Stream.concat(Stream.of(opened.toAbsolutePath().normalize()), recentFiles().stream())
                        .distinct()
                        .limit(MOST_RECENT)
                        .map(Path::toString)
                        .collect(Collectors.joining("\n"))));
    }
}
