package solder.io.file.metadata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solder.io.file.bytes.ByteBuilder;
import solder.io.file.bytes.Bytes;

/** Writes an ID3 tag of version 2.4, the first to have UTF-8 and several values to a name. */
public final class Id3Writer {
    private static final int UTF_8 = 3;
    private static final String UNKNOWN_LANGUAGE = "XXX";
    private static final int ID_LETTERS = 4;

    /** What tells a text frame from the others of its tag. */
    private record Head(String id, String language, String description) {}

    private Id3Writer() {}

    public static byte[] write(TagSet tags) {
        ByteBuilder frames = ByteBuilder.bigEndian();
        texts(tags).forEach((head, values) -> writeText(frames, head, values));
        for (Picture picture : tags.pictures()) {
            frame(
                    frames,
                    "APIC",
                    encoded(picture.mediaType())
                            .u8(0)
                            .u8(picture.type())
                            .text(picture.description())
                            .u8(0)
                            .bytes(picture.data())
                            .toBytes());
        }
        tags.id3Frames().forEach(other -> frame(frames, other.id(), other.body()));
        // SoX cannot step over an AIFF chunk of odd size, so the padding goes inside the tag.
        frames.bytes(new byte[frames.size() % 2]);
        return ByteBuilder.bigEndian()
                .text("ID3")
                .u8(4)
                .u16(0)
                .u32(sevenBit(frames.size()))
                .bytes(frames.toBytes())
                .toBytes();
    }

    /** A field that came from an ID3 tag goes back into the frame that it came from. */
    private static Map<Head, List<String>> texts(TagSet tags) {
        Map<Head, List<String>> texts = new LinkedHashMap<>();
        Set<TagSet.Field> kept = Set.copyOf(tags.fields());
        Set<TagSet.Field> placed = new HashSet<>();
        for (TagSet.Id3Text text : tags.id3Texts()) {
            Head head = new Head(text.id(), text.language(), text.description());
            List<TagSet.Field> fields = text.values().stream()
                    .map(value -> new TagSet.Field(text.name(), value))
                    .filter(kept::contains)
                    .toList();
            if (!fields.isEmpty() && text.id().length() == ID_LETTERS && !texts.containsKey(head)) {
                texts.put(
                        head,
                        new ArrayList<>(fields.stream().map(TagSet.Field::value).toList()));
                placed.addAll(fields);
            }
        }
        for (TagSet.Field field : tags.fields()) {
            if (!placed.contains(field)) {
                texts.computeIfAbsent(usualHead(field.name(), texts.keySet()), head -> new ArrayList<>())
                        .add(field.value());
            }
        }
        return texts;
    }

    private static Head usualHead(String name, Set<Head> taken) {
        String id = TagName.translate(name, TagName::name, tag -> tag.id3Id, "TXXX");
        Head own = new Head(id, id.startsWith("T") ? "" : UNKNOWN_LANGUAGE, "");
        // A comment holds one text, so any others go under its name.
        return id.equals("TXXX") || (!id.startsWith("T") && taken.contains(own)) ? new Head("TXXX", "", name) : own;
    }

    private static void writeText(ByteBuilder frames, Head head, List<String> values) {
        ByteBuilder body = encoded("").bytes(Bytes.of(head.language));
        if (head.id.equals("TXXX") || !head.language.isEmpty()) {
            body.text(head.description).u8(0);
        }
        frame(frames, head.id, body.text(String.join("\0", values)).toBytes());
    }

    private static ByteBuilder encoded(String text) {
        return ByteBuilder.bigEndian().u8(UTF_8).text(text);
    }

    private static void frame(ByteBuilder frames, String id, byte[] body) {
        frames.text(id).u32(sevenBit(body.length)).u16(0).bytes(body);
    }

    private static int sevenBit(int size) {
        return (size & 0x7F) | (size << 1 & 0x7F00) | (size << 2 & 0x7F_0000) | (size << 3 & 0x7F00_0000);
    }
}
