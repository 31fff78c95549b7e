package solder.export.c;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.export.text.Quoting;
import solder.format.PatchFiles;

/**
 * What the names of a C export begin with, so that several patches link together.
 *
 * @param prefix of every name that is defined
 * @param plain the file's name as nearly as C can spell it; where that is not the prefix, macros let callers use it too
 */
public record CNames(String prefix, String plain) {
    public static final CNames PLUGIN = new CNames("patch", "patch");

    private static final Pattern API_NAME = Pattern.compile("\\b(patch|PATCH)_(\\w+)");
    private static final int HEAD_BYTES = 4096;

    /** A hash is added if letters are lost, or if another export in the folder has the plain names. */
    public static CNames of(Path file) {
        String name = stem(file);
        String plain = plain(name);
        boolean losesLetters = !name.matches("\\p{ASCII}{1,59}");
        String hashed = plain + "_" + Integer.toHexString(Quoting.hash(name));
        return new CNames(
                losesLetters || defines(file, hashed) || (!defines(file, plain) && isTaken(file, plain))
                        ? hashed
                        : plain,
                plain);
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.c$", "");
    }

    private static String plain(String name) {
        String plain = Quoting.identifier(name).toLowerCase(Locale.ROOT);
        return Set.of("solder", "sldr").contains(plain) ? plain + "_patch" : plain;
    }

    private static boolean isTaken(Path file, String plain) {
        try (Stream<Path> neighbours = Files.list(PatchFiles.folderOf(file))) {
            return neighbours.anyMatch(other -> plain(stem(other)).equals(plain) && defines(other, plain));
        } catch (IOException | UncheckedIOException unreadable) {
            return false;
        }
    }

    private static boolean defines(Path file, String prefix) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1)
                    .contains(" = " + prefix + "_init(");
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Renames what begins with {@code patch_} or {@code PATCH_}. */
    String in(String code) {
        return renamed(code, prefix);
    }

    private static String renamed(String code, String prefix) {
        return code.replaceAll("\\bpatch_", prefix + "_")
                .replaceAll("\\bPATCH_", prefix.toUpperCase(Locale.ROOT) + "_");
    }

    /** Macros for the plain spelling of each name in these declarations. The first export to be included gets them. */
    String aliases(String declarations) {
        if (plain.equals(prefix)) {
            return "";
        }
        String macros = API_NAME.matcher(declarations)
                .results()
                .map(MatchResult::group)
                .filter(name -> !name.startsWith("PATCH_DECLARATIONS"))
                .distinct()
                .map(name -> "#define " + renamed(name, plain) + " " + in(name) + "\n")
                .collect(Collectors.joining());
        return renamed("\n#ifndef PATCH_DECLARATIONS\n#define PATCH_DECLARATIONS\n", plain) + macros + "#endif\n";
    }

    /** Opens the part that a caller who wants only the declarations leaves out. */
    String definitionsGuard() {
        return Stream.of(prefix, plain)
                .distinct()
                .map(each -> renamed("!defined(PATCH_DECLARATIONS_ONLY)", each))
                .collect(Collectors.joining(" && ", "\n#if ", "\n\n"));
    }
}
