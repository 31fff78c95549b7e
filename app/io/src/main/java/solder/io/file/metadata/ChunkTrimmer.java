package solder.io.file.metadata;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import solder.io.file.bytes.ByteBuilder;
import solder.io.file.bytes.Bytes;

/** Takes out of WAV metadata chunks what points past the end of the audio.  */
final class ChunkTrimmer {
    private static final int SEGMENT_BYTES = 12;
    private static final int ACID_BYTES = 24;
    private static final int ACID_ONE_SHOT = 1;

    /** Some programs count a loop's end one frame late, at a rate that may have been as low as this. */
    private static final int LOWEST_USUAL_RATE_HZ = 8000;

    private final long frames;
    private final int sampleRateHz;
    private final Set<String> lost;
    private final Map<Integer, Long> frameByCue = new HashMap<>();

    /** Adds to {@code lost} the names of what it takes out. */
    ChunkTrimmer(AudioMetadata metadata, long frames, int sampleRateHz, Set<String> lost) {
        this.frames = frames;
        this.sampleRateHz = sampleRateHz;
        this.lost = lost;
        ByteBuffer points = metadata.body("cue ");
        for (int i = 0; i < WavMarkers.entries(points, 0, 4); i++) {
            int at = 4 + i * WavMarkers.ENTRY_BYTES;
            frameByCue.put(points.getInt(at), Bytes.u32(points, at + 20));
        }
    }

    AudioMetadata.Chunk trim(AudioMetadata.Chunk chunk) {
        ByteBuffer body = Bytes.littleEndian(chunk.body());
        byte[] trimmed =
                switch (chunk.id()) {
                    case "cue " ->
                        table(body, 0, 4, WavMarkers.ENTRY_BYTES, "cue points", cue -> Bytes.u32(cue, 20) <= frames);
                    case "smpl" ->
                        table(
                                body,
                                WavMarkers.LOOP_COUNT_AT,
                                WavMarkers.LOOPS_AT,
                                WavMarkers.ENTRY_BYTES,
                                "loop points",
                                this::fitLoop);
                    case "plst" -> table(body, 0, 4, SEGMENT_BYTES, "play list entries", this::fitSpan);
                    case "LIST" -> chunk.isList("adtl") ? notes(chunk) : chunk.body();
                    case "acid" -> beats(chunk.body());
                    case "cart" -> timers(chunk.body());
                    default -> chunk.body();
                };
        return new AudioMetadata.Chunk(chunk.id(), trimmed);
    }

    private byte[] table(
            ByteBuffer body, int countAt, int firstAt, int entryBytes, String name, Predicate<ByteBuffer> fit) {
        if (body.limit() < firstAt) {
            return Bytes.takeRest(body);
        }
        long count = Math.min(Bytes.u32(body, countAt), (body.limit() - firstAt) / entryBytes);
        ByteBuilder out = ByteBuilder.littleEndian().bytes(Bytes.take(body, firstAt));
        int kept = 0;
        for (int i = 0; i < count; i++) {
            byte[] entry = Bytes.take(body, entryBytes);
            if (fit.test(Bytes.littleEndian(entry))) {
                out.bytes(entry);
                kept++;
            } else {
                lost.add(name + " past the end");
            }
        }
        byte[] table = out.bytes(Bytes.takeRest(body)).toBytes();
        Bytes.littleEndian(table).putInt(countAt, kept);
        return table;
    }

    /** A shortened loop would click or change pitch, so one that is cut goes altogether. */
    private boolean fitLoop(ByteBuffer loop) {
        long last = Bytes.u32(loop, 12);
        loop.putInt(12, (int) Math.min(last, frames - 1));
        return Bytes.u32(loop, 8) < frames && last <= frames + sampleRateHz / LOWEST_USUAL_RATE_HZ;
    }

    /** For an entry that begins with a cue's id and a length. */
    private boolean fitSpan(ByteBuffer span) {
        long room = frames - frameByCue.getOrDefault(span.getInt(0), 0L);
        span.putInt(4, (int) Math.min(Bytes.u32(span, 4), room));
        return room >= 0;
    }

    private byte[] notes(AudioMetadata.Chunk list) {

        ByteBuilder out = ByteBuilder.littleEndian().text("adtl");

        for (AudioMetadata.Chunk note : list.listed()) {
            ByteBuffer body = Bytes.littleEndian(note.body());
            boolean fits = (note.id().equals("ltxt") && body.limit() >= 8)
                    ? fitSpan(body)
                    : body.limit() < 4 || frameByCue.getOrDefault(body.getInt(0), 0L) <= frames;
            if (fits) {
                out.chunk(note.id(), note.body());
            }
        }
        return out.toBytes();
    }

    /** Hosts stretch a loop to its count of beats, so the count follows the length. */
    private byte[] beats(byte[] acid) {
        ByteBuffer body = Bytes.littleEndian(acid.clone());
        if (acid.length >= ACID_BYTES && (body.get(0) & ACID_ONE_SHOT) == 0 && body.getInt(12) > 0) {
            long beats = Math.round(body.getFloat(20) / 60.0 * frames / sampleRateHz);
            if (beats > 0) {
                body.putInt(12, (int) beats);
            }
        }
        return Bytes.takeRest(body);
    }

    private byte[] timers(byte[] cart) {
        ByteBuffer body = Bytes.littleEndian(cart.clone());
        for (int timer = 0; timer < ChunkRescaler.CART_TIMERS; timer++) {
            int at = ChunkRescaler.CART_TIMERS_AT + 8 * timer;
            if (at + 8 <= cart.length
                    && body.getInt(at) != 0
                    && body.getInt(at + 4) != -1
                    && Bytes.u32(body, at + 4) > frames) {
                body.putLong(at, 0);
                lost.add("cart timers past the end");
            }
        }
        return Bytes.takeRest(body);
    }
}
