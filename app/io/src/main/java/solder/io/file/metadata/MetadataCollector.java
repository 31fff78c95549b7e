package solder.io.file.metadata;

import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import solder.io.file.bytes.ByteSource;

/** Gathers a file's metadata as its reader meets it. Damage costs the part that is damaged, and never the audio. */
public final class MetadataCollector {
    private static final int MAX_BYTES = 16 << 20;
    private static final int MAX_PARTS = 1024;
    private static final int MAX_FIELDS = 4096;
    private static final int MAX_LOSSES_NAMED = 20;

    /** Measurements of samples that are about to change. */
    private static final Pattern STALE_TAG = Pattern.compile(
            "(REPLAYGAIN|R128|MP3GAIN|ACCURATERIP|CTDB)[A-Z0-9_ ]*|ITUN(NORM|SMPB|PGAP)|TSIZ|MD5|ACOUSTID.FINGERPRINT"
                    + "|(ALBUM )?DYNAMIC RANGE|(BWF_)?(LOUDNESS_?(VALUE|RANGE)|MAX_?(TRUE_?PEAK_?LEVEL|MOMENTARY_?LOUDNESS|SHORT_?TERM_?LOUDNESS))");

    private static final Set<String> LENGTH_TAGS = Set.of("TLEN", "TLE", "ILEN", "LENGTH", "DURATION");

    private record Chapter(double seconds, String label) {}

    private final List<AudioMetadata.Chunk> chunks = new ArrayList<>();
    private final Set<TagSet.Field> fields = new LinkedHashSet<>();
    private final Map<String, String> positionTags = new LinkedHashMap<>();
    private final List<Picture> pictures = new ArrayList<>();
    private final List<AudioMetadata.Chunk> id3Frames = new ArrayList<>();
    private final Set<TagSet.Id3Text> id3Texts = new LinkedHashSet<>();
    private final List<Chapter> chapters = new ArrayList<>();
    private final Set<String> lost = new LinkedHashSet<>();
    private long bytes;
    private int parts;
    private int tagsTakenOut;

    /** Whether there is room for a part of this size. If not, it counts as lost. */
    public boolean admits(String name, long sizeBytes, ByteSource source) {
        if (sizeBytes > source.remaining()) {
            lose("an incomplete " + name);
            return false;
        }
        if (bytes + sizeBytes > MAX_BYTES || parts == MAX_PARTS) {
            lose("an oversized " + name);
            return false;
        }
        bytes += sizeBytes;
        parts++;
        return true;
    }

    /** Runs a parser that may read past the end of its bytes, and keeps what it found up to there. */
    public void parse(String name, Runnable parser) {
        try {
            parser.run();
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException damaged) {
            lose("a damaged " + name);
        }
    }

    public void add(AudioMetadata.Chunk chunk) {
        chunks.add(chunk);
    }

    public boolean has(String chunkId) {
        return chunks.stream().anyMatch(chunk -> chunk.id().equals(chunkId));
    }

    private static boolean isStale(String name) {
        return STALE_TAG.matcher(name).matches() || RecordingIds.TAGS.contains(name);
    }

    /** Whether a tag of this name, in upper case, is copied as it stands. */
    static boolean isCarried(String name) {
        return !isStale(name)
                && !LENGTH_TAGS.contains(name)
                && !PositionTags.isPosition(name)
                && !name.equals("CUESHEET");
    }

    public void addTag(String anyCaseName, String value) {
        String name = anyCaseName.toUpperCase(Locale.ROOT);
        if (isStale(name)) {
            takeOutTag();
        } else if (LENGTH_TAGS.contains(name)) {
            takeOutTag();
            lose("the tag " + name + ", which gave the input's length");
        } else if (fields.size() + positionTags.size() == MAX_FIELDS) {
            lose("tags beyond the first " + MAX_FIELDS);
        } else if (PositionTags.isPosition(name)) {
            takeOutTag();
            positionTags.putIfAbsent(name, value);
        } else if (name.equals("CUESHEET")) {
            takeOutTag();
            lose("the cue sheet's text");
        } else if (!value.isEmpty()) {
            fields.add(new TagSet.Field(name, value));
        }
    }

    /** Notes a tag that must not be copied as it stands. */
    void takeOutTag() {
        tagsTakenOut++;
    }

    int tagsTakenOut() {
        return tagsTakenOut;
    }

    public void addPicture(Picture picture) {
        pictures.add(picture);
    }

    void addId3Frame(AudioMetadata.Chunk frame) {
        id3Frames.add(frame);
    }

    void addId3Text(TagSet.Id3Text text) {
        text.values().forEach(value -> addTag(text.name(), value));
        if (id3Texts.size() < MAX_FIELDS) {
            id3Texts.add(text);
        }
    }

    void addChapter(double seconds, String label) {
        chapters.add(new Chapter(seconds, label));
    }

    /** Names something that no output will have. */
    public void lose(String name) {
        lost.add(lost.size() < MAX_LOSSES_NAMED ? name : "more");
    }

    public TagSet tags() {
        return new TagSet(List.copyOf(fields), List.copyOf(pictures), List.copyOf(id3Frames), List.copyOf(id3Texts));
    }

    /** For a format other than WAV, whose tags are in none of the chunks yet. */
    public AudioMetadata finish(int sampleRateHz, ChannelLayout layout) {
        chunks.addAll(WavTags.chunks(tags()));
        return finishWav(sampleRateHz, layout);
    }

    public AudioMetadata finishWav(int sampleRateHz, ChannelLayout layout) {
        PositionTags.read(positionTags, sampleRateHz, this);
        if (!chapters.isEmpty() && !has("cue ")) {
            List<Markers.Cue> cues = chapters.stream()
                    .map(chapter -> new Markers.Cue(
                            Math.min(0xFFFF_FFFFL, Math.round(chapter.seconds * sampleRateHz)), chapter.label))
                    .toList();
            chunks.addAll(WavMarkers.cueChunks(cues));
        }
        checkChaptersAreCues(sampleRateHz);
        return new AudioMetadata(chunks, tags(), sampleRateHz, layout, lost);
    }

    /** A file's own cues take the chapters' place, and usually say the same. A chapter counts whole milliseconds. */
    private void checkChaptersAreCues(int sampleRateHz) {
        TreeSet<Double> cueSeconds = new TreeSet<>();
        WavMarkers.read(new AudioMetadata(chunks, TagSet.EMPTY, sampleRateHz, ChannelLayout.NONE, lost))
                .cues()
                .forEach(cue -> cueSeconds.add((double) cue.frame() / sampleRateHz));
        if (chapters.stream()
                .anyMatch(chapter -> cueSeconds
                        .subSet(chapter.seconds - 0.002, chapter.seconds + 0.002)
                        .isEmpty())) {
            lose("chapters that are not among the cue points");
        }
    }
}
