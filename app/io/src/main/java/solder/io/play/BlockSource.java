package solder.io.play;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import solder.io.device.DeviceBlock;
import solder.io.source.Source;

/** A device's input or sidechain, as a source. It gives the block that is being played. */
final class BlockSource implements Source {
    private final int firstChannel;
    private final int width;
    private final int channels;

    @Nullable
    DeviceBlock block;

    /** Its channels come {@code copies} times over. */
    BlockSource(int firstChannel, int width, int copies) {
        this.firstChannel = firstChannel;
        this.width = width;
        channels = width * copies;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public int read(float[][] into, int frames) {
        for (int channel = 0; channel < channels; channel++) {
            System.arraycopy(requireNonNull(block).in[firstChannel + channel % width], 0, into[channel], 0, frames);
        }
        return frames;
    }
}
