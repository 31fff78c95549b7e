package solder.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import solder.format.AppFolders;
import solder.io.file.FileNames;

/** Recovers the arguments that Java could not decode in the locale, from the bytes that Linux keeps. */
final class Arguments {
    private Arguments() {}

    static String[] recovered(String[] arguments) {
        if (AppFolders.isOnWindows()) {
            return WindowsArguments.recovered(arguments);
        }
        if (Arrays.stream(arguments).noneMatch(FileNames::isGarbled)) {
            return arguments;
        }
        String[] words;
        try {
            words = FileNames.decode(Files.readAllBytes(Path.of("/proc/self/cmdline")))
                    .split("\0", -1);
        } catch (IOException otherSystem) {
            return arguments;
        }
        String[] recovered = arguments.clone();
        // Java's own options come first, and every word ends in a zero.
        int first = words.length - 1 - arguments.length;
        for (int i = 0; i < arguments.length && first >= 0; i++) {
            if (FileNames.isGarbled(arguments[i]) && ascii(arguments[i]).equals(ascii(words[first + i]))) {
                recovered[i] = words[first + i];
            }
        }
        return recovered;
    }

    private static String ascii(String word) {
        return word.replaceAll("\\P{ASCII}", "");
    }
}
