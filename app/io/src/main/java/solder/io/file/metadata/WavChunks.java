package solder.io.file.metadata;

import java.nio.ByteBuffer;
import java.util.Set;
import solder.io.file.bytes.ByteBuilder;
import solder.io.file.bytes.Bytes;

/** Sorts a WAV file's metadata chunks into those that are carried over, those that go stale, and the unknown. */
public final class WavChunks {
    private static final Set<String> CARRIED = Set.of(
            "smpl", "cue ", "plst", "inst", "acid", "bext", "iXML", "axml", "chna", "cart", "_PMX", "id3 ", "ID3 ");

    /** Structure, padding, and peak tables, overviews and checksums of the old samples. */
    private static final Set<String> DISPOSABLE = Set.of(
            "fmt ", "data", "ds64", "fact", "JUNK", "junk", "PAD ", "FLLR", "filr", "PEAK", "levl", "MD5 ", "ovwf",
            "LGWV", "DGDA", "minf", "elm1", "elmo");

    private static final int VERSION_AT = 346;
    private static final int LOUDNESS_AT = 412;
    private static final int LOUDNESS_BYTES = 10;
    private static final short NOT_MEASURED = 0x7FFF;

    private WavChunks() {}

    public static boolean carriesOver(String id, ByteBuffer bodyStart) {
        return CARRIED.contains(id)
                || (id.equalsIgnoreCase("LIST")
                        && (Bytes.hasText(bodyStart, 0, "INFO") || Bytes.hasText(bodyStart, 0, "adtl")));
    }

    /** An unknown chunk may describe the old samples or point into them, so it is not copied. */
    public static void leaveBehind(String id, MetadataCollector found) {
        if (!DISPOSABLE.contains(id)) {
            found.lose("the '" + id + "' chunk");
        }
    }

    /** Takes a chunk that {@link #carriesOver}. */
    public static void collect(AudioMetadata.Chunk chunk, MetadataCollector found) {
        if (chunk.id().equals("LIST") && !chunk.isWholeList()) {
            found.lose("the end of a damaged list of tags or labels");
        }
        if (chunk.isList("adtl")) {
            // Padded as the standard says, so that trimming it later frees whole entries or nothing.
            ByteBuilder list = ByteBuilder.littleEndian().text("adtl");
            chunk.listed().forEach(note -> list.chunk(note.id(), note.body()));
            found.add(new AudioMetadata.Chunk("LIST", list.toBytes()));
            return;
        }
        if (!WavTags.holdsTags(chunk)) {
            checkTable(chunk, found);
            found.add(forNewSound(chunk));
            return;
        }
        int takenOut = found.tagsTakenOut();
        WavTags.read(chunk, found);
        if (found.tagsTakenOut() == takenOut) {
            found.add(chunk);
        } else if (chunk.isList("INFO")) {
            found.add(WavTags.infoKeeping(chunk, field -> MetadataCollector.isCarried(field.name())));
        } else if (!found.has("id3 ")) {
            found.add(new AudioMetadata.Chunk("id3 ", Id3Writer.write(found.tags())));
        }
    }

    private static void checkTable(AudioMetadata.Chunk chunk, MetadataCollector found) {
        boolean cues = chunk.id().equals("cue ");
        if (cues || chunk.id().equals("smpl")) {
            ByteBuffer body = Bytes.littleEndian(chunk.body());
            int countAt = cues ? 0 : WavMarkers.LOOP_COUNT_AT;
            int firstAt = cues ? 4 : WavMarkers.LOOPS_AT;
            if (body.limit() < firstAt || WavMarkers.entries(body, countAt, firstAt) != body.getInt(countAt)) {
                found.lose("the end of a damaged table of " + (cues ? "cue points" : "loop points"));
            }
        }
    }

    private static AudioMetadata.Chunk forNewSound(AudioMetadata.Chunk chunk) {
        byte[] bytes = chunk.body().clone();
        ByteBuffer body = Bytes.littleEndian(bytes);
        if (XmlChunks.isXml(chunk)) {
            return XmlChunks.forNewSound(chunk);
        }
        if (chunk.id().equals("bext")) {
            RecordingIds.clearBroadcast(bytes);
        }
        // The loudness fields came with version 2 (EBU Tech 3285).
        if (chunk.id().equals("bext")
                && body.limit() >= LOUDNESS_AT + LOUDNESS_BYTES
                && body.getShort(VERSION_AT) >= 2) {
            for (int at = LOUDNESS_AT; at < LOUDNESS_AT + LOUDNESS_BYTES; at += 2) {
                body.putShort(at, NOT_MEASURED);
            }
        }
        return new AudioMetadata.Chunk(chunk.id(), bytes);
    }

    /** What users call a chunk's contents. */
    public static String describe(String id) {
        return switch (id) {
            case "plst" -> "play list";
            case "acid" -> "key and tempo";
            case "bext", "cart" -> "broadcast data (" + id + ")";
            case "axml", "chna" -> "ADM data";
            case "_PMX" -> "XMP data";
            default -> "the '" + id + "' chunk";
        };
    }
}
