package solder.editor.delivery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import solder.editor.audio.PeakTrack;
import solder.format.FileWatch;
import solder.io.file.AudioFiles;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;
import solder.io.slice.LevelTrack;

/** All that slicing keeps of a file: its levels and its outline, and none of its samples. */
record Recording(Path file, Object stamp, int sampleRateHz, LevelTrack levels, PeakTrack peaks) {
    private static final double SHORTEST_SLICE_SECONDS = 0.005;

    /** {@code progress} is told the share done, or 0 if the length is unknown, and may throw to stop. */
    static Recording read(Path file, DoubleConsumer progress) throws AudioFileException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new AudioFileException(file + " is not a plain file. Choose an audio file.");
        }
        Object stamp = new FileWatch(file).stamp();
        try (AudioReader reader = AudioFiles.open(file)) {
            LevelTrack levels = new LevelTrack(reader.sampleRateHz(), reader.channels());
            PeakTrack peaks = PeakTrack.of(reader, (block, frames) -> {
                levels.add(block, 0, frames);
                progress.accept(reader.frames() <= 0 ? 0 : (double) levels.frames() / reader.frames());
            });
            if (peaks.frames() == 0) {
                throw new AudioFileException(file + " has no sound in it. Choose another recording.");
            }
            return new Recording(file, stamp, reader.sampleRateHz(), levels, peaks);
        }
    }

    boolean isUnchanged() {
        return stamp.equals(new FileWatch(file).stamp());
    }

    /** The file's name, without its ending. */
    String name() {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    Markers unmarked() {
        return new Markers(List.of(), peaks.frames(), (long) Math.ceil(SHORTEST_SLICE_SECONDS * sampleRateHz));
    }

    /** As minutes and seconds. */
    String timeOf(double frame, int decimals) {
        long unit = (long) Math.pow(10, decimals);
        long ticks = Math.round(frame / sampleRateHz * unit);
        String whole = String.format(Locale.ROOT, "%d:%02d", ticks / unit / 60, ticks / unit % 60);
        return decimals == 0
                ? whole
                : whole + "." + Long.toString(unit + ticks % unit).substring(1);
    }
}
