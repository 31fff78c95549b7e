package solder.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import solder.io.file.ffmpeg.LossyEncoding;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.StreamFormat;

/** An Ogg Vorbis, Opus or MP3 file that appears whole or not at all. */
final class LossyFile {
    /** Takes the sound as a WAV file, and is committed first. */
    final OutputFile source;

    private final LossyEncoding encoding;
    private final OutputFile file;

    LossyFile(Path target, LossyEncoding.Codec codec, StreamFormat format, double quality) throws IOException {
        encoding = new LossyEncoding(target, codec, format, quality);
        try {
            source = OutputFile.replacing(encoding.source());
            file = OutputFile.replacing(target);
        } catch (IOException failure) {
            encoding.close();
            throw failure;
        }
    }

    int sampleRateHz() {
        return encoding.sampleRateHz();
    }

    void commit(AudioMetadata metadata) throws IOException {
        try (FileChannel encoded = FileChannel.open(encoding.encode(metadata))) {
            for (ByteBuffer part = ByteBuffer.allocate(1 << 16); encoded.read(part.clear()) > 0; ) {
                file.append(part.flip());
            }
        }
        file.commit();
        encoding.close();
    }

    void discard() {
        file.discard();
        encoding.close();
    }
}
