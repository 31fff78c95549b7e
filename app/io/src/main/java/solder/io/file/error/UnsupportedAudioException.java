package solder.io.file.error;

/** A sound file in a codec that Solder's own readers lack. */
public final class UnsupportedAudioException extends AudioFileException {
    UnsupportedAudioException(String message) {
        super(message);
    }
}
