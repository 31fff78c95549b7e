package solder.io.play;

import java.util.Arrays;
import java.util.List;
import solder.io.device.Sink;
import solder.io.source.BufferSource;
import solder.io.source.Playhead;
import solder.io.source.Source;
import solder.patch.Limits;

/** Sounds for input nodes that have their own. They keep step with the main source, as they do in a render. */
final class SideFeeds {
    private final Source[] sources;
    private final float[][][] blocks;
    private final int channels;
    /** An array to hold all the channels, for each count that the main source may have. */
    private final float[][][] joinedByMainCount = new float[Limits.CHANNELS + 1][][];

    SideFeeds(List<? extends Source> sides) {
        sources = sides.toArray(new Source[0]);
        blocks = new float[sources.length][][];
        Arrays.setAll(blocks, side -> new float[sources[side].channels()][Sink.MOST_FRAMES]);
        channels = sides.stream().mapToInt(Source::channels).sum();
        Arrays.setAll(joinedByMainCount, count -> new float[count + channels][]);
    }

    /** The main channels, repeated or cut to the count that the patch was compiled for, and then the sides'. */
    float[][] after(float[][] main, int mainChannels, Playhead playhead, int frames) {
        if (channels == 0) {
            return main;
        }
        float[][] joined = joinedByMainCount[mainChannels];
        for (int channel = 0; channel < mainChannels; channel++) {
            joined[channel] = main[channel % main.length];
        }
        int next = mainChannels;
        for (int side = 0; side < sources.length; side++) {
            if (sources[side] instanceof BufferSource file) {
                follow(file, playhead);
            }
            sources[side].read(blocks[side], frames);
            System.arraycopy(blocks[side], 0, joined, next, blocks[side].length);
            next += blocks[side].length;
        }
        return joined;
    }

    /** Beside live input there is nothing to follow, so a side repeats. */
    private static void follow(BufferSource side, Playhead playhead) {
        side.setLoops(playhead.lengthFrames == 0);
        int wanted = (int) Math.min(playhead.firstFrame, side.frames());
        if (playhead.lengthFrames > 0 && wanted != side.position()) {
            side.seek(playhead.firstFrame < playhead.lengthFrames ? wanted : side.frames());
        }
    }
}
