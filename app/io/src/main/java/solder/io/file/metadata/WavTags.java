package solder.io.file.metadata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import solder.io.file.bytes.ByteBuilder;
import solder.io.file.bytes.Bytes;

/** Tags in a WAV file: an INFO list, which most programs read, and an ID3 chunk for what that cannot hold. */
public final class WavTags {
    private WavTags() {}

    public static boolean holdsTags(AudioMetadata.Chunk chunk) {
        return chunk.isList("INFO") || chunk.id().equalsIgnoreCase("id3 ");
    }

    public static void read(AudioMetadata.Chunk chunk, MetadataCollector found) {
        if (!chunk.isList("INFO")) {
            Id3Reader.read(chunk.body(), found);
            return;
        }
        chunk.listed().stream().map(WavTags::fieldOf).forEach(field -> found.addTag(field.name(), field.value()));
    }

    private static TagSet.Field fieldOf(AudioMetadata.Chunk entry) {
        String id = entry.id().equals("ITRK") ? TagName.TRACKNUMBER.infoId : entry.id();
        String name = TagName.translate(id, tag -> tag.infoId, TagName::name, id);
        return new TagSet.Field(name.toUpperCase(Locale.ROOT), Bytes.guessText(entry.body()));
    }

    static AudioMetadata.Chunk infoKeeping(AudioMetadata.Chunk info, Predicate<TagSet.Field> wanted) {
        ByteBuilder kept = ByteBuilder.littleEndian().text("INFO");
        info.listed().stream()
                .filter(entry -> wanted.test(fieldOf(entry)))
                .forEach(entry -> kept.chunk(entry.id(), entry.body()));
        return new AudioMetadata.Chunk("LIST", kept.toBytes());
    }

    static List<AudioMetadata.Chunk> chunks(TagSet tags) {
        ByteBuilder info = ByteBuilder.littleEndian().text("INFO");
        Set<String> written = new HashSet<>();
        for (TagSet.Field field : tags.fields()) {
            String id = TagName.translate(field.name(), TagName::name, tag -> tag.infoId, "");
            if (!id.isEmpty() && written.add(id)) {
                info.chunk(id, Bytes.utf8(field.value() + "\0"));
            }
        }
        List<AudioMetadata.Chunk> chunks = new ArrayList<>();
        if (!written.isEmpty()) {
            chunks.add(new AudioMetadata.Chunk("LIST", info.toBytes()));
        }
        if (written.size() < tags.size()) {
            chunks.add(new AudioMetadata.Chunk("id3 ", Id3Writer.write(tags)));
        }
        return chunks;
    }
}
