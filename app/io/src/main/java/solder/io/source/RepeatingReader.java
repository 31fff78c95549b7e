package solder.io.source;

import java.nio.file.Path;
import java.util.List;
import solder.io.file.AudioFiles;
import solder.io.file.error.AudioFileException;
import solder.io.file.pcm.AudioReader;

/** A file over and over, as one stream, so that a resampler meets no ends. It stops if the file is emptied or changes form. */
final class RepeatingReader extends ForwardingReader {
    private final Path file;
    private List<String> warnings = List.of();
    private long framesThisPass;
    private long framesPerPass;

    RepeatingReader(Path file) throws AudioFileException {
        super(AudioFiles.open(file));
        this.file = file;
        framesPerPass = Math.max(0, input.frames());
    }

    /** 0 until it is known. */
    long framesPerPass() {
        return framesPerPass;
    }

    @Override
    public int read(float[][] planar, int offset, int maxFrames) throws AudioFileException {
        int done = 0;
        while (done < maxFrames) {
            int frames = input.read(planar, offset + done, maxFrames - done);
            done += frames;
            framesThisPass += frames;
            if (frames == 0 && !rewind()) {
                break;
            }
        }
        return done;
    }

    private boolean rewind() throws AudioFileException {
        warnings = input.warnings();
        if (framesThisPass == 0) {
            return false;
        }
        framesPerPass = framesThisPass;
        framesThisPass = 0;
        AudioReader again = AudioFiles.open(file);
        if (again.channels() != channels() || again.sampleRateHz() != sampleRateHz()) {
            again.close();
            return false;
        }
        input.close();
        input = again;
        return true;
    }

    @Override
    public long frames() {
        return -1;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
