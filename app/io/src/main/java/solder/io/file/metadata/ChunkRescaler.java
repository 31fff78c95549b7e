package solder.io.file.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import solder.io.file.bytes.Bytes;
import solder.io.resample.Resampler;

/** Moves the frame positions inside WAV metadata chunks to another sample rate. Short chunks are left as they are. */
record ChunkRescaler(int fromHz, int toHz) {
    static final int CART_TIMERS_AT = 684;
    static final int CART_TIMERS = 8;
    private static final int ENTRY_BYTES = WavMarkers.ENTRY_BYTES;
    private static final int SAMPLER_LOOPS_AT = WavMarkers.LOOPS_AT;
    private static final int TIME_REFERENCE_AT = WavMarkers.TIME_REFERENCE_AT;

    byte[] rescale(String id, byte[] original) {
        ByteBuffer body = ByteBuffer.wrap(original.clone()).order(ByteOrder.LITTLE_ENDIAN);
        switch (id) {
            case "smpl" -> rescaleLoops(body);
            case "cue " -> {
                for (int at = 4; at + ENTRY_BYTES <= body.limit(); at += ENTRY_BYTES) {
                    rescaleField(body, at + 4);
                    rescaleField(body, at + 20);
                }
            }
            case "plst" -> {
                for (int at = 4; at + 12 <= body.limit(); at += 12) {
                    rescaleField(body, at + 4);
                }
            }
            case "cart" -> {
                for (int timer = 0; timer < CART_TIMERS; timer++) {
                    rescaleField(body, CART_TIMERS_AT + 8 * timer + 4);
                }
            }
            case "bext" -> {
                if (body.limit() >= TIME_REFERENCE_AT + 8) {
                    body.putLong(TIME_REFERENCE_AT, scaled(body.getLong(TIME_REFERENCE_AT)));
                }
            }
            case "LIST" -> rescaleRegions(body);
            default -> {}
        }
        return body.array();
    }

    private void rescaleLoops(ByteBuffer body) {
        if (body.limit() < SAMPLER_LOOPS_AT) {
            return;
        }
        int periodNanoseconds = (int) Math.round(1e9 / toHz);
        body.putInt(8, periodNanoseconds);
        long loops = Math.min(Bytes.u32(body, 28), (body.limit() - SAMPLER_LOOPS_AT) / ENTRY_BYTES);
        for (int loop = 0; loop < loops; loop++) {
            int startAt = SAMPLER_LOOPS_AT + loop * ENTRY_BYTES + 8;
            rescaleField(body, startAt);
            // The end names the last frame played, so it is the boundary after it that scales.
            long end = scaled(Bytes.u32(body, startAt + 4) + 1) - 1;
            putClamped(body, startAt + 4, Math.max(end, Bytes.u32(body, startAt)));
        }
    }

    private void rescaleRegions(ByteBuffer body) {
        long at = 4;
        while (at + 8 <= body.limit()) {
            long size = Bytes.u32(body, (int) at + 4);
            if (Bytes.hasText(body, (int) at, "ltxt") && size >= 8) {
                rescaleField(body, (int) at + 12);
            }
            at += 8 + size + size % 2;
        }
    }

    private void rescaleField(ByteBuffer body, int at) {
        if (at + 4 <= body.limit() && body.getInt(at) != -1) {
            putClamped(body, at, scaled(Bytes.u32(body, at)));
        }
    }

    private static void putClamped(ByteBuffer body, int at, long frames) {
        body.putInt(at, (int) Math.min(frames, 0xFFFF_FFFFL));
    }

    private long scaled(long frames) {
        return Resampler.outputFrames(frames, fromHz, toHz);
    }
}
