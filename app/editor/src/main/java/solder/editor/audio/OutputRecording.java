package solder.editor.audio;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import solder.io.file.error.AudioFileException;
import solder.io.play.OutputMixer;
import solder.io.play.Recorder;

/** The recording of the output to a file, while there is one. For the transport's thread. */
final class OutputRecording {
    private final Consumer<String> onError;
    private @Nullable Recorder recorder;

    OutputRecording(Consumer<String> onError) {
        this.onError = onError;
    }

    void start(OutputMixer mixer, Path file) {
        try {
            recorder = new Recorder(mixer, file);
        } catch (AudioFileException unwritable) {
            onError.accept(String.valueOf(unwritable.getMessage()));
        }
    }

    boolean hasFailed() {
        Recorder running = recorder;
        return running != null && running.trouble() != null;
    }

    void finish() {
        Recorder running = recorder;
        if (running != null) {
            running.close();
            recorder = null;
            Optional.ofNullable(running.trouble()).ifPresent(onError);
        }
    }

    @Nullable
    Recorder recorder() {
        return recorder;
    }
}
