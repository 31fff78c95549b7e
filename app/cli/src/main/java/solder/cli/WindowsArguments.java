package solder.cli;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The arguments as Windows has them. Java's launcher turns each letter outside the system's code page into a look-alike or
 * a question mark, and then takes that for a wildcard, so that a name may come to mean another file.
 */
final class WindowsArguments {
    private WindowsArguments() {}

    /** Those that another Java program passes to {@link Main} stay as they are. */
    static String[] recovered(String[] arguments) {
        StackTraceElement[] calls = Thread.currentThread().getStackTrace();
        if (arguments.length == 0 || !calls[calls.length - 1].getClassName().equals(Main.class.getName())) {
            return arguments;
        }
        try {
            List<String> words = commandLine();
            int jar = words.indexOf("-jar");
            int first = System.getProperty("jpackage.app-path") != null
                    ? 1
                    : jar > 0 ? jar + 2 : words.indexOf(Main.class.getName()) + 1;
            return first == 0
                    ? arguments
                    : words.stream()
                            .skip(first)
                            .flatMap(WindowsArguments::expanded)
                            .toArray(String[]::new);
        } catch (LinkageError unavailable) {
            return arguments;
        }
    }

    private static List<String> commandLine() {
        IntByReference count = new IntByReference();
        Pointer line = Function.getFunction("kernel32", "GetCommandLineW").invokePointer(new Object[0]);
        Pointer words = Function.getFunction("shell32", "CommandLineToArgvW").invokePointer(new Object[] {line, count});
        return List.of(words.getWideStringArray(0, count.getValue()));
    }

    /** As the launcher does: * and ? in a path's last part, and a pattern that matches nothing stays. */
    static Stream<String> expanded(String word) {
        int nameStart = Math.max(word.lastIndexOf('\\'), word.lastIndexOf('/')) + 1;
        String name = word.substring(nameStart);
        String folder = word.substring(0, nameStart);
        String[] entries =
                name.contains("*") || name.contains("?") ? new File(folder.isEmpty() ? "." : folder).list() : null;
        Pattern pattern = Pattern.compile(
                "\\Q" + name.replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q") + "\\E",
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        List<String> found = Stream.ofNullable(entries)
                .flatMap(Arrays::stream)
                .filter(pattern.asMatchPredicate())
                .sorted()
                .map(entry -> folder + entry)
                .toList();
        return found.isEmpty() ? Stream.of(word) : found.stream();
    }
}
