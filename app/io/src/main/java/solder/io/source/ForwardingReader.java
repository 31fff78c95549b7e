package solder.io.source;

import java.util.List;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;

/** A reader that is another one in all but its reading. */
abstract class ForwardingReader implements AudioReader {
    protected AudioReader input;

    ForwardingReader(AudioReader input) {
        this.input = input;
    }

    @Override
    public int sampleRateHz() {
        return input.sampleRateHz();
    }

    @Override
    public int channels() {
        return input.channels();
    }

    @Override
    public long frames() {
        return input.frames();
    }

    @Override
    public Depth depth() {
        return input.depth();
    }

    @Override
    public AudioMetadata metadata() {
        return input.metadata();
    }

    @Override
    public List<String> warnings() {
        return input.warnings();
    }

    @Override
    public void close() {
        input.close();
    }
}
