package solder.io.file.metadata;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import solder.io.file.bytes.Bytes;

/** Reads ID3 tags of versions 1 and 2.2 to 2.4. */
public final class Id3Reader {
    static final int VERSION_1_BYTES = 128;
    private static final int HEADER_BYTES = 10;
    private static final int UNSYNCHRONISED = 0x80;
    private static final int EXTENDED_HEADER = 0x40;
    private static final List<Charset> ENCODINGS = List.of(
            StandardCharsets.ISO_8859_1, StandardCharsets.UTF_16, StandardCharsets.UTF_16BE, StandardCharsets.UTF_8);

    /** Gain, seeking aids, and the index of the chapters, which become cues. */
    private static final Set<String> STALE = Set.of("RVA2", "RVAD", "RVA", "RGAD", "MLLT", "ASPI", "SEEK", "CTOC");

    /** These point into the audio, in ways that are not followed. */
    private static final Set<String> TIMED = Set.of("SYLT", "ETCO", "SYTC", "POSS");

    /** What version 2.4 calls the older frames that {@link TagName} does not list. */
    private static final Map<String, String> RENAMED = Map.of(
            "TYER", "TDRC", "TORY", "TDOR", "TXX", "TXXX", "TDA", "TDAT", "TIM", "TIME", "TRD", "TRDA", "TDY", "TDLY");

    private final int version;
    private final MetadataCollector found;

    private Id3Reader(int version, MetadataCollector found) {
        this.version = version;
        this.found = found;
    }

    public static void read(byte[] tag, MetadataCollector found) {
        found.parse("ID3 tag", () -> {
            ByteBuffer head = ByteBuffer.wrap(tag);
            int version = head.get(3);
            int flags = head.get(5);
            if (!Bytes.hasText(head, 0, "ID3") || version < 2 || version > 4) {
                throw new IllegalArgumentException();
            }
            byte[] body = Bytes.copy(
                    head, HEADER_BYTES, Math.min(sevenBit(head.getInt(6)), Math.max(0, tag.length - HEADER_BYTES)));
            ByteBuffer in = ByteBuffer.wrap(version < 4 && (flags & UNSYNCHRONISED) != 0 ? resynchronised(body) : body);
            if ((flags & EXTENDED_HEADER) != 0) {
                in.position(version == 4 ? sevenBit(in.getInt()) : in.getInt() + 4);
            }
            Id3Reader reader = new Id3Reader(version, found);
            reader.forEachFrame(in, reader::readFrame);
        });
    }

    static void readVersion1(ByteBuffer tag, MetadataCollector found) {
        List<TagName> names = List.of(TagName.TITLE, TagName.ARTIST, TagName.ALBUM, TagName.DATE, TagName.COMMENT);
        tag.position(3);
        for (TagName name : names) {
            found.addTag(
                    name.name(),
                    Bytes.guessText(Bytes.take(tag, name == TagName.DATE ? 4 : 30))
                            .strip());
        }
        if (tag.get(125) == 0 && tag.get(126) != 0) {
            found.addTag(TagName.TRACKNUMBER.name(), Integer.toString(Bytes.u8(tag, 126)));
        }
        if (tag.get(127) > 0) {
            found.lose("the ID3 genre number");
        }
    }

    private void forEachFrame(ByteBuffer in, Consumer<AudioMetadata.Chunk> action) {
        while (in.remaining() >= (version == 2 ? 6 : HEADER_BYTES) && in.get(in.position()) != 0) {
            String id = new String(Bytes.take(in, version == 2 ? 3 : 4), StandardCharsets.ISO_8859_1);
            int size = version == 2 ? (in.get() & 0xFF) << 16 | (in.getShort() & 0xFFFF) : in.getInt();
            int flags = version == 2 ? 0 : in.getShort() & 0xFF;
            byte[] body = Bytes.take(in, version == 4 ? sevenBit(size) : size);
            if (!id.matches("[A-Z0-9 ]+")) {
                throw new IllegalArgumentException();
            }
            if ((flags & (version == 4 ? 0x0C : 0xC0)) != 0) {
                found.lose("the compressed or encrypted ID3 frame " + id);
                continue;
            }
            ByteBuffer content = ByteBuffer.wrap(version == 4 && (flags & 0x02) != 0 ? resynchronised(body) : body);
            int groupBytes = (flags & (version == 4 ? 0x40 : 0x20)) == 0 ? 0 : 1;
            int lengthBytes = version == 4 && (flags & 0x01) != 0 ? 4 : 0;
            byte[] plain = Bytes.takeRest(content.position(groupBytes + lengthBytes));
            if (plain.length > 0) {
                found.parse("ID3 frame " + id, () -> action.accept(new AudioMetadata.Chunk(id, plain)));
            }
        }
    }

    private void readFrame(AudioMetadata.Chunk frame) {
        String id = RENAMED.getOrDefault(
                frame.id(), TagName.translate(frame.id(), tag -> tag.id3v22Id, tag -> tag.id3Id, frame.id()));
        String name = TagName.translate(id, tag -> tag.id3Id, TagName::name, id);
        ByteBuffer in = ByteBuffer.wrap(frame.body());
        if (STALE.contains(id) || RecordingIds.TAGS.contains(id)) {
            found.takeOutTag();
        } else if (id.equals("COMM") || id.equals("USLT")) {
            Charset encoding = ENCODINGS.get(in.get());
            String language = Bytes.text(in, 1, 3);
            String description = text(in.position(4), encoding);
            addText(name, id, language, description, List.of(text(in, encoding)));
        } else if (id.startsWith("T")) {
            Charset encoding = ENCODINGS.get(in.get());
            String description = id.equals("TXXX") ? text(in, encoding) : "";
            List<String> values = new ArrayList<>();
            while (in.hasRemaining()) {
                values.add(text(in, encoding));
            }
            addText(name, id, "", description, values);
        } else if (id.equals("APIC") || id.equals("PIC")) {
            readPicture(in);
        } else if (id.equals("CHAP")) {
            readChapter(in);
        } else if (version == 2 || TIMED.contains(id)) {
            found.takeOutTag();
            found.lose("the ID3 frame " + id);
        } else {
            found.addId3Frame(frame);
        }
    }

    private void addText(String name, String id, String language, String description, List<String> values) {
        String fieldName = (description.isEmpty() ? name : description).toUpperCase(Locale.ROOT);
        found.addId3Text(new TagSet.Id3Text(fieldName, id, language, description, values));
    }

    private void readPicture(ByteBuffer in) {
        Charset encoding = ENCODINGS.get(in.get());
        String mediaType = version > 2
                ? text(in, StandardCharsets.ISO_8859_1)
                : "image/"
                        + Bytes.guessText(Bytes.take(in, 3))
                                .toLowerCase(Locale.ROOT)
                                .replace("jpg", "jpeg");
        found.addPicture(new Picture(
                in.get() & 0xFF, mediaType, text(in, encoding), new byte[Picture.SHAPE_BYTES], Bytes.takeRest(in)));
    }

    private void readChapter(ByteBuffer in) {
        found.takeOutTag();
        StringBuilder title = new StringBuilder();
        while (in.get() != 0) {
            // The chapter's id is of no use without the index.
        }
        long startMillis = Bytes.u32(in, in.position());
        forEachFrame(in.position(in.position() + 16), frame -> {
            if (frame.id().equals("TIT2")) {
                ByteBuffer body = ByteBuffer.wrap(frame.body());
                title.append(text(body, ENCODINGS.get(body.get())));
            } else {
                found.lose("the chapters' pictures and links");
            }
        });
        found.addChapter(startMillis / 1000.0, title.toString());
    }

    /** Reads up to and past a terminator, or to the end. */
    private static String text(ByteBuffer in, Charset encoding) {
        int unit = encoding.equals(StandardCharsets.UTF_16) || encoding.equals(StandardCharsets.UTF_16BE) ? 2 : 1;
        int end = in.position();
        while (end + unit <= in.limit() && (in.get(end) != 0 || in.get(end + unit - 1) != 0)) {
            end += unit;
        }
        String text = new String(Bytes.take(in, end - in.position()), encoding);
        in.position(Math.min(in.limit(), end + unit));
        return text;
    }

    private static int sevenBit(int size) {
        return (size & 0x7F) | (size >> 1 & 0x3F80) | (size >> 2 & 0x1F_C000) | (size >> 3 & 0xFE0_0000);
    }

    /** Takes out the zeros that were put after each 0xFF to hide it from MPEG decoders. */
    private static byte[] resynchronised(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            if (i == 0 || bytes[i] != 0 || bytes[i - 1] != -1) {
                out.write(bytes[i]);
            }
        }
        return out.toByteArray();
    }
}
