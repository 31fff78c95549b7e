package solder.io.file.ffmpeg;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import solder.format.Drafts;

/** Runs ffmpeg on files in a scratch folder. The property {@code solder.ffmpeg} names the program, if the PATH does not. */
public final class Ffmpeg {
    /** For how long it may write nothing before it counts as hung. */
    private static final String PATIENCE_PROPERTY = "solder.ffmpeg.patienceMillis";

    private static final long PATIENCE_MILLIS = 30_000;
    private static final long POLL_MILLIS = 100;
    private static final int REPORT_BYTES = 300;

    private Ffmpeg() {}

    /** Why it could not do its job, and the mend, as the end of a sentence and another sentence. */
    static final class Failure extends Exception {
        final String mend;

        Failure(String problem, String mend) {
            super(problem);
            this.mend = mend;
        }

        String problem() {
            return String.valueOf(getMessage());
        }
    }

    public static boolean isInstalled() {
        try {
            find();
            return true;
        } catch (Failure missing) {
            return false;
        }
    }

    static Path find() throws Failure {
        String named = System.getProperty("solder.ffmpeg");
        // A program that is started from the Dock does not get the shell's PATH.
        Stream<String> places = named != null
                ? Stream.of(named)
                : Stream.concat(
                                Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "")
                                        .split(File.pathSeparator)),
                                isSystem("Mac") ? Stream.of("/opt/homebrew/bin", "/usr/local/bin") : Stream.empty())
                        .filter(folder -> new File(folder).isAbsolute())
                        .map(folder -> folder + File.separator + (isSystem("Windows") ? "ffmpeg.exe" : "ffmpeg"));
        return places.map(File::new)
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .orElseThrow(() ->
                        new Failure("this format takes ffmpeg, and none was found", "Install it with: " + installer()))
                .toPath()
                .toAbsolutePath();
    }

    private static boolean isSystem(String name) {
        return System.getProperty("os.name").startsWith(name);
    }

    private static String installer() {
        return isSystem("Windows")
                ? "winget install Gyan.FFmpeg"
                : isSystem("Mac")
                        ? "brew install ffmpeg"
                        : Files.exists(Path.of("/etc/fedora-release"))
                                ? "sudo dnf install ffmpeg-free"
                                : "sudo apt-get install ffmpeg";
    }

    /** Waits for it as long as {@code output} grows, and returns what it complained of along the way. */
    static String run(Path folder, List<String> arguments, Path output) throws Failure, IOException {
        List<String> command =
                new ArrayList<>(List.of(find().toString(), "-nostdin", "-hide_banner", "-v", "error", "-y"));
        command.addAll(arguments);
        Path log = folder.resolve("log");
        Process process = Drafts.start(new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
        try {
            long patienceMillis = Long.getLong(PATIENCE_PROPERTY, PATIENCE_MILLIS);
            for (long size = 0, idleMillis = 0; !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS); ) {
                long now = output.toFile().length();
                idleMillis = now == size ? idleMillis + POLL_MILLIS : 0;
                size = now;
                if (idleMillis > patienceMillis) {
                    throw new Failure("ffmpeg hung, and was stopped", "Try again, or install another ffmpeg");
                }
            }
            String report = reportIn(log);
            if (process.exitValue() != 0 || output.toFile().length() == 0) {
                throw new Failure(
                        "ffmpeg failed" + (report.isEmpty() ? "" : " (" + report + ")"),
                        "Check the file and the disk, or use WAV or FLAC");
            }
            return report;
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            Drafts.end(process);
        }
    }

    private static String reportIn(Path log) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            return new String(in.readNBytes(REPORT_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .findFirst()
                    .orElse("")
                    .replaceAll("^\\[.*?] |\\p{Cntrl}", "")
                    .strip();
        }
    }
}
