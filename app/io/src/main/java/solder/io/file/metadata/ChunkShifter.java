package solder.io.file.metadata;

import java.nio.ByteBuffer;
import java.util.Set;
import solder.io.file.bytes.Bytes;

/** Moves the frame positions inside WAV metadata chunks, for audio that has lost its first {@code cutFrames}. */
record ChunkShifter(long cutFrames, Set<String> lost) {
    /** What lay in the cut is moved here, past any end, for {@link ChunkTrimmer} to take out. */
    static final long GONE = 0xFFFF_FFFEL;

    private static final int SMPTE_FORMAT_AT = 20;

    AudioMetadata.Chunk shift(AudioMetadata.Chunk chunk) {
        byte[] shifted = chunk.body().clone();
        ByteBuffer body = Bytes.littleEndian(shifted);
        switch (chunk.id()) {
            case "cue " -> shiftCues(body);
            case "smpl" -> shiftLoops(body);
            case "cart" -> {
                for (int timer = 0; timer < ChunkRescaler.CART_TIMERS; timer++) {
                    int at = ChunkRescaler.CART_TIMERS_AT + 8 * timer;
                    if (at + 8 <= body.limit() && body.getInt(at) != 0 && body.getInt(at + 4) != -1) {
                        shiftField(body, at + 4);
                    }
                }
            }
            case "bext" -> {
                if (body.limit() >= WavMarkers.TIME_REFERENCE_AT + 8) {
                    body.putLong(WavMarkers.TIME_REFERENCE_AT, body.getLong(WavMarkers.TIME_REFERENCE_AT) + cutFrames);
                }
            }
            default -> {}
        }
        return new AudioMetadata.Chunk(chunk.id(), shifted);
    }

    /** The sample offset places a cue. Many writers leave the other field, its place in the play list, at 0. */
    private void shiftCues(ByteBuffer body) {
        for (int cue = 0; cue < WavMarkers.entries(body, 0, 4); cue++) {
            int at = 4 + cue * WavMarkers.ENTRY_BYTES;
            body.putInt(at + 4, (int) Math.max(0, Bytes.u32(body, at + 4) - cutFrames));
            shiftField(body, at + 20);
        }
    }

    private void shiftLoops(ByteBuffer body) {
        for (int loop = 0; loop < WavMarkers.entries(body, WavMarkers.LOOP_COUNT_AT, WavMarkers.LOOPS_AT); loop++) {
            int at = WavMarkers.LOOPS_AT + loop * WavMarkers.ENTRY_BYTES;
            shiftField(body, at + 8);
            shiftField(body, at + 12);
        }
        // The format is followed by an offset in whole pictures, which cannot say where a cut fell.
        if (body.limit() >= WavMarkers.LOOPS_AT && body.getInt(SMPTE_FORMAT_AT) != 0) {
            body.putLong(SMPTE_FORMAT_AT, 0);
            lost.add("the sampler's SMPTE offset");
        }
    }

    private void shiftField(ByteBuffer body, int at) {
        body.putInt(at, (int) shifted(Bytes.u32(body, at)));
    }

    private long shifted(long frame) {
        return frame < cutFrames ? GONE : frame - cutFrames;
    }
}
