package solder.io.file;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** What a file holds besides audio and a rendering of it should keep: loops, cues, tags and the speaker layout. */
public final class WavMetadata {
    public static final WavMetadata NONE = new WavMetadata(List.of(), 0, 0, 0);

    record Chunk(String id, byte[] body) {}

    private final List<Chunk> chunks;
    private final int sampleRateHz;
    private final int channels;
    private final int channelMask;

    WavMetadata(List<Chunk> chunks, int sampleRateHz, int channels, int channelMask) {
        this.chunks = List.copyOf(chunks);
        this.sampleRateHz = sampleRateHz;
        this.channels = channels;
        this.channelMask = channelMask;
    }

    static WavMetadata ofSpeakers(int channels, int channelMask) {
        return new WavMetadata(List.of(), 0, channels, channelMask);
    }

    /** The layouts that FLAC and Vorbis imply by channel count, as WAV masks; 0 where there is none. */
    static int usualChannelMask(int channels) {
        int[] masks = {0, 0x4, 0x3, 0x7, 0x33, 0x607, 0x60F, 0x70F, 0x63F};
        return channels < masks.length ? masks[channels] : 0;
    }

    /** Unknown chunks are left behind: many, such as peak tables, describe samples that are about to change. */
    static boolean carriesOver(String id, ByteBuffer bodyStart) {
        return switch (id) {
            case "smpl", "cue ", "plst", "inst", "acid", "bext", "iXML", "axml", "cart", "_PMX", "id3 ", "ID3 " -> true;
            case "LIST" -> Bytes.hasText(bodyStart, 0, "INFO") || Bytes.hasText(bodyStart, 0, "adtl");
            default -> false;
        };
    }

    List<Chunk> chunks() {
        return chunks;
    }

    /** 0 when there is none, or when it was meant for another channel count. */
    int channelMaskFor(int outputChannels) {
        return outputChannels == channels ? channelMask : 0;
    }

    /** The same metadata with every position moved to the same moment at another rate. */
    WavMetadata atRate(int toHz) {
        if (toHz == sampleRateHz || chunks.isEmpty()) {
            return this;
        }
        ChunkRescaler rescaler = new ChunkRescaler(sampleRateHz, toHz);
        List<Chunk> moved = new ArrayList<>();
        for (Chunk chunk : chunks) {
            moved.add(new Chunk(chunk.id(), rescaler.rescale(chunk.id(), chunk.body())));
        }
        return new WavMetadata(moved, toHz, channels, channelMask);
    }
}
