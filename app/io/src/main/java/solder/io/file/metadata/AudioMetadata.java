package solder.io.file.metadata;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import solder.dsp.space.FoldDown;
import solder.io.file.bytes.Bytes;

/**
 * What a file holds besides audio and a rendering of it should keep: loops, cues, tags and the speaker layout. It has
 * the form of WAV chunks whatever it was read from, since WAV holds the most.
 */
public final class AudioMetadata {
    public static final AudioMetadata NONE = ofSpeakers(0, 0);

    public record Chunk(String id, byte[] body) {
        /** Zoom's recorders write a list's id in lower case. */
        public Chunk {
            id = id.equalsIgnoreCase("LIST") ? "LIST" : id;
        }

        boolean isList(String type) {
            return id.equals("LIST") && Bytes.hasText(ByteBuffer.wrap(body), 0, type);
        }

        /** The chunks inside a list, as far as they are whole. */
        List<Chunk> listed() {
            List<Chunk> entries = new ArrayList<>();
            readList(entries);
            return entries;
        }

        boolean isWholeList() {
            return readList(new ArrayList<>());
        }

        private boolean readList(List<Chunk> entries) {
            ByteBuffer in = Bytes.littleEndian(body).position(4);
            while (in.remaining() >= 8 && in.get(in.position()) != 0) {
                String name = new String(Bytes.take(in, 4), StandardCharsets.ISO_8859_1);
                int size = in.getInt();
                if (size < 0 || size > in.remaining()) {
                    return false;
                }
                entries.add(new Chunk(name, Bytes.take(in, size)));
                // Some writers leave the pad byte out.
                if (size % 2 == 1 && in.hasRemaining() && in.get(in.position()) == 0) {
                    in.get();
                }
            }
            return true;
        }
    }

    private final List<Chunk> chunks;
    private final TagSet tags;
    private final int sampleRateHz;
    private final ChannelLayout layout;
    private final List<String> lost;

    /** The tags repeat, for other formats, what the INFO and ID3 chunks hold. */
    AudioMetadata(List<Chunk> chunks, TagSet tags, int sampleRateHz, ChannelLayout layout, Set<String> lost) {
        this.chunks = List.copyOf(chunks);
        this.tags = tags;
        this.sampleRateHz = sampleRateHz;
        this.layout = layout;
        this.lost = List.copyOf(lost);
    }

    public static AudioMetadata ofSpeakers(int channels, int channelMask) {
        return new AudioMetadata(List.of(), TagSet.EMPTY, 0, new ChannelLayout(channels, channelMask, false), Set.of());
    }

    /**
     * The speakers as a WAV mask: the channels go to its set bits from the lowest up, and 0x8 is the LFE. It is 0 when
     * the file has no layout, or another channel count. The default layouts of FLAC and Vorbis count.
     */
    public int channelMaskFor(int channels) {
        return channels == layout.channels() ? layout.mask() : 0;
    }

    public List<Chunk> chunks() {
        return chunks;
    }

    /** The first chunk of this name; empty if there is none. */
    public ByteBuffer body(String id) {
        return Bytes.littleEndian(chunks.stream()
                .filter(chunk -> chunk.id.equals(id))
                .findFirst()
                .map(Chunk::body)
                .orElse(new byte[0]));
    }

    public TagSet tags() {
        return tags;
    }

    public ChannelLayout layout() {
        return layout;
    }

    /** The names of what the file held and this does not. */
    public List<String> lost() {
        return lost;
    }

    /** The same metadata with every position moved to the same moment at another rate. */
    public AudioMetadata atRate(int toHz) {
        if (toHz == sampleRateHz || chunks.isEmpty()) {
            return this;
        }
        ChunkRescaler rescaler = new ChunkRescaler(sampleRateHz, toHz);
        List<Chunk> moved = new ArrayList<>();
        for (Chunk chunk : chunks) {
            moved.add(new Chunk(chunk.id(), rescaler.rescale(chunk.id(), chunk.body())));
        }
        return retimed(moved, Retiming.rate(sampleRateHz, toHz), new LinkedHashSet<>(lost));
    }

    /** Takes chunks whose binary positions have followed a change, and has the XML and the tags follow it too. */
    private AudioMetadata retimed(List<Chunk> moved, Retiming change, Set<String> names) {
        List<Chunk> kept = XmlChunks.retimed(moved, change, names);
        if (change.setsLength()) {
            return new AudioMetadata(kept, tags, sampleRateHz, layout, names);
        }
        TimedTags timed = new TimedTags(change, names);
        TagSet keptTags = timed.from(tags);
        return new AudioMetadata(timed.from(kept, tags, keptTags), keptTags, change.toHz(), layout, names);
    }

    /** With the depth put right where XML repeats it. 32 bits are floats. */
    public AudioMetadata atDepth(int bits) {
        List<Chunk> restated =
                chunks.stream().map(chunk -> XmlChunks.atDepth(chunk, bits)).toList();
        return new AudioMetadata(restated, tags, sampleRateHz, layout, new LinkedHashSet<>(lost));
    }

    /** For an output whose header is written before its length is known, and never again. */
    public AudioMetadata withoutLength() {
        Set<String> names = new LinkedHashSet<>(lost);
        List<Chunk> kept = chunks.stream()
                .map(chunk -> XmlChunks.withoutLength(chunk, names))
                .toList();
        return new AudioMetadata(kept, tags, sampleRateHz, layout, names);
    }

    /** Without what describes the channels one by one, if their count changes. */
    public AudioMetadata forChannels(int channels) {
        if (channels == layout.channels()) {
            return this;
        }
        Set<String> names = new LinkedHashSet<>(lost);
        if (layout.isNotable() || layout.aiffOnly().length > 0) {
            names.add("the " + layout.name() + " of " + layout.channels() + " channels");
        }
        List<Chunk> kept = new ArrayList<>();
        for (Chunk chunk : chunks) {
            if (chunk.id.equals("iXML") || chunk.id.equals("_PMX")) {
                kept.add(XmlChunks.withoutChannels(chunk, names));
            } else if (chunk.id.equals("chna")
                    || (chunk.id.equals("axml") && body("chna").hasRemaining())) {
                names.add(WavChunks.describe(chunk.id));
            } else {
                kept.add(chunk);
            }
        }
        return new AudioMetadata(kept, tags, sampleRateHz, new ChannelLayout(channels, 0, false), names);
    }

    /** Without what points past the end of so many frames. A negative count means that the length is unknown. */
    public AudioMetadata endingAt(long frames) {
        if (frames < 0 || chunks.isEmpty()) {
            return this;
        }
        Set<String> names = new LinkedHashSet<>(lost);
        ChunkTrimmer trimmer = new ChunkTrimmer(this, frames, sampleRateHz, names);
        return retimed(chunks.stream().map(trimmer::trim).toList(), Retiming.length(sampleRateHz, frames), names);
    }

    /** Without what lies after this time, for an output whose header cannot be corrected once its length is known. */
    public AudioMetadata within(double seconds) {
        Set<String> names = new LinkedHashSet<>(lost);
        long frames = Math.round(seconds * sampleRateHz);
        ChunkTrimmer trimmer = new ChunkTrimmer(this, frames, sampleRateHz, names);
        // The audio may end sooner, so this says nothing of its count of beats.
        List<Chunk> kept = chunks.stream()
                .map(chunk -> chunk.id.equals("acid") ? chunk : trimmer.trim(chunk))
                .toList();
        return retimed(kept, Retiming.length(sampleRateHz, frames), names);
    }

    /** For audio that starts so many frames later: markers stay with their sounds, and the time reference moves on. */
    public AudioMetadata startingAt(long frame) {
        if (frame == 0 || chunks.isEmpty()) {
            return this;
        }
        Set<String> cut = new LinkedHashSet<>();
        List<Chunk> moved =
                chunks.stream().map(new ChunkShifter(frame, cut)::shift).toList();
        ChunkTrimmer trimmer = new ChunkTrimmer(
                new AudioMetadata(moved, tags, sampleRateHz, layout, cut), ChunkShifter.GONE - 1, sampleRateHz, cut);
        List<Chunk> kept = moved.stream()
                .map(chunk -> chunk.id.equals("acid") ? chunk : trimmer.trim(chunk))
                .toList();
        Set<String> names = new LinkedHashSet<>(lost);
        cut.forEach(name -> names.add(name.replace("past the end", "before the start")));
        return retimed(kept, Retiming.start(sampleRateHz, frame), names);
    }

    /** With these chunks and tags in place of its own. Their positions are at {@code rateHz}. */
    AudioMetadata holding(List<Chunk> otherChunks, TagSet otherTags, int rateHz) {
        return new AudioMetadata(otherChunks, otherTags, rateHz, layout, new LinkedHashSet<>(lost));
    }

    /** For channels that have been given a new meaning on purpose, so that the old one is not missed. */
    public AudioMetadata withLayout(ChannelLayout other) {
        AudioMetadata fitted = forChannels(other.channels());
        return new AudioMetadata(fitted.chunks, tags, sampleRateHz, other, new LinkedHashSet<>(lost));
    }

    /** For one of many parts of a file, which is not expected to hold what lies outside it. */
    public AudioMetadata forPart(long startFrame, long endFrame) {
        AudioMetadata part = startingAt(startFrame).endingAt(endFrame - startFrame);
        return new AudioMetadata(part.chunks, part.tags, part.sampleRateHz, layout, new LinkedHashSet<>(lost));
    }

    /** Names what cannot be said in text tags. */
    public Set<String> beyondTags() {
        Set<String> names = new LinkedHashSet<>();
        chunks.stream()
                .filter(chunk -> !WavTags.holdsTags(chunk)
                        && !chunk.isList("adtl")
                        && !Set.of("cue ", "smpl").contains(chunk.id))
                .filter(chunk -> !chunk.id.equals("bext")
                        || !Arrays.equals(chunk.body, WavMarkers.broadcastChunk(WavMarkers.timeReference(this)).body))
                .forEach(chunk -> names.add(WavChunks.describe(chunk.id)));
        if (!tags.pictures().isEmpty()) {
            names.add("pictures");
        }
        tags.id3Frames().forEach(frame -> names.add("the ID3 frame " + frame.id));
        if (layout.isNotable()
                && layout.mask() != FoldDown.usualMask(layout.channels())
                && layout.mask() != ChannelLayout.usual(layout.channels()).mask()) {
            names.add(layout.name());
        }
        return names;
    }

    public AudioMetadata withoutTags() {
        List<Chunk> kept =
                chunks.stream().filter(chunk -> !WavTags.holdsTags(chunk)).toList();
        return new AudioMetadata(kept, TagSet.EMPTY, sampleRateHz, layout, Set.of());
    }
}
