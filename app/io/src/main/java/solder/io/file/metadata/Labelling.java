package solder.io.file.metadata;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.io.file.bytes.Bytes;

/** Adds to a file's metadata: tags, in each place where library programs look for them, a loop and a time reference. */
public final class Labelling {
    /** Says that four channels with no speakers are AmbiX. WAV's own ambisonic mark means another order of channels. */
    public static final TagSet.Field AMBIX = new TagSet.Field("AMBISONIC_FORMAT", "AmbiX");

    private static final int DESCRIPTION_BYTES = 256;
    private static final int ORIGINATOR_BYTES = 32;

    /** The fields of iXML's ASWG section, by the names of the tags that fill them. */
    private static final Map<String, String> GAME_FIELDS = Map.of(
            "CATEGORY",
            "category",
            "SUBCATEGORY",
            "subCategory",
            "CATID",
            "catId",
            "FXNAME",
            "fxName",
            "LIBRARY",
            "library",
            "CREATORID",
            "creatorId",
            "SOURCEID",
            "sourceId",
            "ARTIST",
            "originator",
            "PROJECT",
            "project",
            "DESCRIPTION",
            "notes");

    private Labelling() {}

    /** The names are in upper case. Each takes the place of the file's own, and an empty text only takes that out. */
    public static AudioMetadata tagged(AudioMetadata metadata, Map<String, String> tags, int sampleRateHz) {
        if (tags.isEmpty()) {
            return metadata;
        }
        AudioMetadata own = metadata.atRate(sampleRateHz);
        Map<String, String> given = new LinkedHashMap<>(tags);
        if (given.containsKey("DESCRIPTION")) {
            given.putIfAbsent("COMMENT", given.get("DESCRIPTION"));
        }
        TagSet all = own.tags()
                .keeping(field -> !given.containsKey(field.name()), frame -> true)
                .with(given.entrySet().stream()
                        .filter(tag -> !tag.getValue().isEmpty())
                        .map(tag -> new TagSet.Field(tag.getKey(), tag.getValue()))
                        .toList());
        List<AudioMetadata.Chunk> chunks = new ArrayList<>(own.withoutTags().chunks());
        WavTags.chunks(all).stream().filter(chunk -> chunk.isList("INFO")).forEach(chunks::add);
        chunks.add(new AudioMetadata.Chunk("id3 ", Id3Writer.write(all)));
        return own.holding(chunks, all, sampleRateHz);
    }

    /** Repeats tags in the bext and iXML chunks, which only a WAV file has. */
    public static AudioMetadata broadcast(AudioMetadata metadata, Map<String, String> tags, int sampleRateHz) {
        if (tags.isEmpty()) {
            return metadata;
        }
        AudioMetadata own = metadata.atRate(sampleRateHz);
        byte[] bext = Bytes.takeRest(own.body("bext"));
        bext = Arrays.copyOf(
                bext, Math.max(bext.length, WavMarkers.broadcastChunk(0).body().length));
        fill(bext, 0, DESCRIPTION_BYTES, tags.getOrDefault("DESCRIPTION", tags.get("TITLE")));
        fill(bext, DESCRIPTION_BYTES, ORIGINATOR_BYTES, tags.get("ARTIST"));
        byte[] xml = Bytes.takeRest(own.body("iXML"));
        if (new XmlText(xml).named("BWFXML").isEmpty()) {
            xml = Bytes.utf8(
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<BWFXML><IXML_VERSION>2.10</IXML_VERSION></BWFXML>");
        }
        Map<String, String> game = new LinkedHashMap<>();
        Map<String, String> user = new LinkedHashMap<>();
        tags.forEach((name, text) -> {
            user.put(name.replaceAll("[^A-Z0-9_]", "_").replaceFirst("^\\d", "_$0"), text);
            if (GAME_FIELDS.containsKey(name)) {
                game.put(GAME_FIELDS.get(name), text);
            }
        });
        xml = withSection(withSection(xml, "USER", user), "ASWG", game);
        return replaced(
                replaced(own, new AudioMetadata.Chunk("bext", bext), sampleRateHz),
                new AudioMetadata.Chunk("iXML", xml),
                sampleRateHz);
    }

    /** Cuts the text between two letters if it is too long. */
    private static void fill(byte[] chunk, int at, int bytes, @Nullable String text) {
        if (text != null) {
            Arrays.fill(chunk, at, at + bytes, (byte) 0);
            StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text), ByteBuffer.wrap(chunk, at, bytes), true);
        }
    }

    private static byte[] withSection(byte[] body, String section, Map<String, String> fields) {
        if (fields.isEmpty()) {
            return body;
        }
        XmlText xml = new XmlText(body);
        XmlText.Field root = xml.named("BWFXML").get(0);
        XmlText.Field present = root.child(section);
        StringBuilder markup = new StringBuilder();
        fields.forEach((name, text) -> {
            if (present != null) {
                present.children(name.replace("_", "").toUpperCase(Locale.ROOT)).forEach(XmlText.Field::remove);
            }
            markup.append('<')
                    .append(name)
                    .append('>')
                    .append(escaped(text))
                    .append("</")
                    .append(name)
                    .append('>');
        });
        if (present != null && present.canHold()) {
            present.append(markup.toString());
        } else {
            if (present != null) {
                present.remove();
            }
            root.append("<" + section + ">" + markup + "</" + section + ">");
        }
        return xml.toBytes();
    }

    /** As ASCII, which is right in any encoding that the chunk may have. */
    private static String escaped(String text) {
        return text.codePoints()
                .filter(point ->
                        (point >= ' ' && (point < 0xD800 || point > 0xDFFF) && point != 0xFFFE && point != 0xFFFF)
                                || point == '\n'
                                || point == '\t')
                .mapToObj(point ->
                        point > '~' || "<>&".indexOf(point) >= 0 ? "&#" + point + ";" : Character.toString(point))
                .collect(Collectors.joining());
    }

    /** Marks all so many frames as the one loop, and keeps any root note. */
    public static AudioMetadata looped(AudioMetadata metadata, long frames, int sampleRateHz) {
        AudioMetadata own = metadata.atRate(sampleRateHz);
        AudioMetadata.Chunk loop = WavMarkers.samplerChunk(
                sampleRateHz, WavMarkers.MIDDLE_C, 0, List.of(new Markers.Loop(0, frames, Markers.Loop.FORWARD, 0)));
        ByteBuffer before = own.body("smpl");
        if (before.limit() >= WavMarkers.LOOPS_AT) {
            before.get(WavMarkers.ROOT_NOTE_AT, loop.body(), WavMarkers.ROOT_NOTE_AT, 2 * Integer.BYTES);
        }
        return replaced(own, loop, sampleRateHz);
    }

    /** With a time reference of 0 if it has none, so that its parts can be put back in their places. */
    public static AudioMetadata timed(AudioMetadata metadata, int sampleRateHz) {
        return WavMarkers.timeReference(metadata) >= 0
                ? metadata
                : replaced(metadata.atRate(sampleRateHz), WavMarkers.broadcastChunk(0), sampleRateHz);
    }

    private static AudioMetadata replaced(AudioMetadata metadata, AudioMetadata.Chunk chunk, int sampleRateHz) {
        return metadata.holding(
                Stream.concat(
                                metadata.chunks().stream()
                                        .filter(other -> !other.id().equals(chunk.id())),
                                Stream.of(chunk))
                        .toList(),
                metadata.tags(),
                sampleRateHz);
    }
}
