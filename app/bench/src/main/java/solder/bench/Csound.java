package solder.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import solder.io.source.SoundFiles;

/** Runs Csound's version of a piece of work. */
final class Csound {
    private Csound() {}

    static Measured measure(Work work, Path folder) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("works.orc"), Tools.resource("works.orc"));
        run(work, folder, 2, "--output=out.wav");
        float[][] output =
                SoundFiles.read(folder.resolve("out.wav"), Work.RATE_HZ).sound();
        return new Measured("", Measured.nanosPerFrameOf(seconds -> run(work, folder, seconds, "--nosound")), output);
    }

    private static double run(Work work, Path folder, int seconds, String output)
            throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("work.sco"),
                IntStream.rangeClosed(1, work == Work.VOICES ? 64 : 2)
                        .mapToObj(channel -> "i \"" + work.id() + "\" 0 " + seconds + " " + channel + "\n")
                        .collect(Collectors.joining()));
        int blockFrames = work == Work.PHASER || work == Work.LIMITER ? 1 : Work.BLOCK_FRAMES;
        return Tools.seconds(
                folder, "csound", "-d", "-m0", "-W", "-f", output, "--ksmps=" + blockFrames, "works.orc", "work.sco");
    }
}
