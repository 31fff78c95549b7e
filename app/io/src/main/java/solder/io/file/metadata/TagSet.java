package solder.io.file.metadata;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Text tags under their Vorbis comment names, and pictures.
 *
 * @param id3Frames what only an ID3 tag can hold
 * @param id3Texts how an ID3 tag held those of the fields that came from one
 */
public record TagSet(
        List<Field> fields, List<Picture> pictures, List<AudioMetadata.Chunk> id3Frames, List<Id3Text> id3Texts) {
    static final TagSet EMPTY = new TagSet(List.of(), List.of(), List.of(), List.of());

    /** The name is in upper case, and may be repeated. */
    public record Field(String name, String value) {}

    /** A text frame of version 2.4, which gave the fields of this name. Only comments and lyrics have a language. */
    public record Id3Text(String name, String id, String language, String description, List<String> values) {}

    public boolean isEmpty() {
        return fields.isEmpty() && pictures.isEmpty() && id3Frames.isEmpty();
    }

    int size() {
        return fields.size() + pictures.size() + id3Frames.size();
    }

    TagSet keeping(Predicate<Field> wantedField, Predicate<AudioMetadata.Chunk> wantedFrame) {
        return new TagSet(
                fields.stream().filter(wantedField).toList(),
                pictures,
                id3Frames.stream().filter(wantedFrame).toList(),
                id3Texts);
    }

    public List<String> values(String name) {
        return fields.stream()
                .filter(field -> field.name.equals(name))
                .map(Field::value)
                .toList();
    }

    public TagSet with(List<Field> more) {
        return new TagSet(Stream.concat(fields.stream(), more.stream()).toList(), pictures, id3Frames, id3Texts);
    }
}
