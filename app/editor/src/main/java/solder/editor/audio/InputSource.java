package solder.editor.audio;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import solder.io.file.error.AudioFileException;
import solder.io.source.BufferSource;
import solder.io.source.Demo;
import solder.io.source.SoundFiles;

/** What the patch's input hears: the user's choice, and its samples. Only the transport changes it. */
public final class InputSource {
    private final Consumer<String> onError;
    private volatile SourceChoice choice = SourceChoice.LIVE;
    private volatile @Nullable BufferSource buffer;
    private volatile boolean loops = true;
    private volatile boolean monitoring;

    InputSource(Consumer<String> onError) {
        this.onError = onError;
    }

    /** May wait for the disk. Returns false, and stays as it was, if a file cannot be read. */
    boolean load(SourceChoice next, int sampleRateHz) {
        Path file = next.file();
        Demo demo = next.demo();
        try {
            buffer = demo != null
                    ? new BufferSource(demo.synthesize(sampleRateHz), loops)
                    : file != null ? read(file, sampleRateHz) : null;
        } catch (AudioFileException unreadable) {
            onError.accept(String.valueOf(unreadable.getMessage()));
            return false;
        }
        monitoring &= choice.isLive();
        choice = next;
        applyLoops();
        return true;
    }

    private BufferSource read(Path file, int sampleRateHz) throws AudioFileException {
        SoundFiles.Loaded loaded = SoundFiles.read(file, sampleRateHz);
        loaded.warnings().forEach(onError);
        if (!loaded.isWhole()) {
            onError.accept("Only the first " + loaded.sound()[0].length / sampleRateHz / 60 + " minutes of "
                    + file.getFileName() + " are played here. A render takes all of it.");
        }
        return new BufferSource(loaded.sound(), loaded.seam(), loops);
    }

    void rewindIfEnded() {
        BufferSource loaded = buffer;
        if (loaded != null && loaded.position() >= loaded.frames()) {
            loaded.seek(0);
        }
    }

    void setLoops(boolean repeat) {
        loops = repeat;
        applyLoops();
    }

    private synchronized void applyLoops() {
        BufferSource loaded = buffer;
        if (loaded != null) {
            loaded.setLoops(loops);
        }
    }

    void setMonitoring(boolean monitor) {
        monitoring = monitor;
    }

    /** Live input is muted until it is monitored, since it may feed back. */
    public boolean isMuted() {
        return choice.isLive() && !monitoring;
    }

    public boolean isMonitoring() {
        return monitoring;
    }

    public boolean loops() {
        return loops;
    }

    public SourceChoice choice() {
        return choice;
    }

    /** Null for live input. */
    public @Nullable BufferSource buffer() {
        return buffer;
    }
}
