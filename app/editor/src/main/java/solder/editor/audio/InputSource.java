package solder.editor.audio;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import solder.io.file.error.AudioFileException;
import solder.io.source.BufferSource;
import solder.io.source.Demo;
import solder.io.source.SoundFiles;

/**
 * What the patch's input hears: the user's choice, and its samples.
 *
 * @param buffer null for live input, and until the first source is read
 */
public record InputSource(SourceChoice choice, @Nullable BufferSource buffer) {
    static final InputSource NONE = new InputSource(new SourceChoice(Demo.PLUCK, null), null);

    /** May wait for the disk. */
    static InputSource read(SourceChoice choice, int sampleRateHz, Consumer<String> onWarning)
            throws AudioFileException {
        Path file = choice.file();
        Demo demo = choice.demo();
        if (file == null) {
            return new InputSource(choice, demo == null ? null : new BufferSource(demo.synthesize(sampleRateHz), true));
        }
        SoundFiles.Loaded loaded = SoundFiles.read(file, sampleRateHz);
        loaded.warnings().forEach(onWarning);
        if (!loaded.isWhole()) {
            onWarning.accept("Only the first " + loaded.sound()[0].length / sampleRateHz / 60 + " minutes of "
                    + file.getFileName() + " are played here. A render takes all of it.");
        }
        return new InputSource(choice, new BufferSource(loaded.sound(), loaded.seam(), true));
    }

    void rewindIfEnded() {
        if (buffer != null && buffer.position() >= buffer.frames()) {
            buffer.seek(0);
        }
    }
}
