package solder.export.plugin;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import solder.format.AtomicFolders;
import solder.format.Drafts;
import solder.patch.PatchException;

/** The system's C compiler. It is given only file names of our own choosing. */
public final class CCompiler {
    private static final long POLL_MILLIS = 50;

    private final List<String> command;
    private final Platform platform;

    private CCompiler(List<String> command, Platform platform) {
        this.command = command;
        this.platform = platform;
    }

    /** Throws a {@link PatchException} with the command that installs one, if there is none. */
    public static CCompiler find(Platform platform) {
        String zig = "zig cc -target " + platform.processor()
                + switch (platform) {
                    case LINUX -> "-linux-gnu";
                    case WINDOWS -> "-windows-gnu";
                    case MACOS -> "-macos";
                };
        List<String> candidates = platform == Platform.here()
                ? List.of("cc", "clang", "gcc", zig)
                : platform == Platform.WINDOWS ? List.of("x86_64-w64-mingw32-gcc", zig) : List.of(zig);
        for (String candidate : candidates) {
            List<String> words = List.of(candidate.split(" ", -1));
            if (answers(words)) {
                return new CCompiler(words, platform);
            }
        }
        throw new PatchException(
                "A plug-in is built with a C compiler, and none was found. Install one with: " + installer(platform));
    }

    /** macOS has a {@code cc} that only offers to install one, so being there is not enough. */
    private static boolean answers(List<String> words) {
        try {
            return new ProcessBuilder(Stream.concat(words.stream(), Stream.of("--version"))
                                    .toList())
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException absent) {
            return false;
        }
    }

    private static String installer(Platform wanted) {
        if (Platform.here() != Platform.LINUX) {
            return Platform.here() == Platform.WINDOWS
                    ? "winget install zig.zig"
                    : wanted == Platform.MACOS ? "xcode-select --install" : "brew install zig";
        }
        if (Files.exists(Path.of("/etc/arch-release"))) {
            return "sudo pacman -S " + (wanted == Platform.LINUX ? "gcc" : "zig");
        }
        if (Files.exists(Path.of("/etc/fedora-release"))) {
            return "sudo dnf install " + (wanted == Platform.LINUX ? "gcc" : "zig");
        }
        return switch (wanted) {
            case LINUX -> "sudo apt-get install gcc libc6-dev";
            case WINDOWS -> "sudo apt-get install gcc-mingw-w64-x86-64";
            case MACOS -> "sudo snap install zig --classic --beta";
        };
    }

    /** @param waiting is called now and then, and may throw to cancel */
    void buildLibrary(AtomicFolders.Contents sources, Path library, Runnable waiting) throws IOException {
        Path scratch = Drafts.scratchFolder();
        try {
            sources.writeTo(scratch);
            String built = "plugin" + platform.libraryExtension;
            ProcessBuilder builder = new ProcessBuilder(arguments(built))
                    .directory(scratch.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(scratch.resolve("log").toFile());
            // A compiler that is killed leaves its own scratch files.
            List.of("TMPDIR", "TMP", "TEMP")
                    .forEach(name -> builder.environment()
                            .put(name, scratch.toAbsolutePath().toString()));
            Process compiler = Drafts.start(builder);
            await(compiler, waiting);
            if (compiler.exitValue() != 0) {
                String log = new String(Files.readAllBytes(scratch.resolve("log")), StandardCharsets.UTF_8);
                throw new PatchException("The C compiler (" + command.get(0)
                        + ") failed. Check that it can build other programs. It said:\n"
                        + log.lines().limit(12).collect(Collectors.joining("\n")));
            }
            Files.createDirectories(library.getParent());
            Files.move(scratch.resolve(built), library);
            // Ardour ignores its own scan of a VST 3 unless the file is older than the scan, in whole seconds.
            Files.setLastModifiedTime(library, FileTime.from(Instant.now().minusSeconds(2)));
        } finally {
            Drafts.delete(scratch);
        }
    }

    private static void await(Process compiler, Runnable waiting) {
        try {
            while (!compiler.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                waiting.run();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            Drafts.end(compiler);
        }
    }

    /** For any processor since 2008, not just this one, since a plug-in is made to be shared. */
    private List<String> arguments(String output) {
        List<String> words = new ArrayList<>(command);
        words.addAll(List.of("-std=c99", "-O3", "-fno-math-errno", "-fno-trapping-math", "-fvisibility=hidden"));
        boolean onMac = platform == Platform.MACOS && !command.get(0).equals("zig");
        words.addAll(
                onMac
                        ? List.of("-bundle", "-arch", "arm64", "-arch", "x86_64", "-mmacosx-version-min=10.13")
                        : List.of("-shared"));
        words.addAll(!onMac && platform.processor().equals("x86_64") ? List.of("-msse4.1") : List.of());
        words.addAll(List.of("plugin.c", "-o", output));
        words.addAll(
                switch (platform) {
                    case LINUX -> List.of("-fPIC", "-s", "-lm", "-pthread");
                    // Or it would need MinGW's own DLLs, which a host does not have.
                    case WINDOWS ->
                        command.get(0).equals("zig")
                                ? List.of("-s", "-lws2_32")
                                : List.of("-s", "-static", "-static-libgcc", "-lws2_32");
                    case MACOS -> List.of();
                });
        return words;
    }
}
