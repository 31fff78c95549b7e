package solder.io.file.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import solder.io.file.metadata.AudioMetadata.Chunk;

/** Drops the tags that point into the sound in ways that are not followed, when a change would make them wrong. */
record TimedTags(Retiming change, Set<String> lost) {
    /** These count time, so only a cut makes them wrong. */
    private static final Pattern CLOCK_NAME = Pattern.compile("ISMP|TCOD|TCDO|.*TIME[_ ]?CODE|CHAPTER\\d+.*");

    private static final Pattern POSITION_NAME = Pattern.compile(
            ".*TIME[_ ]?REF(ERENCE)?|LOOP.?(BEGIN|START|END|LENGTH|POINTS?).*|CUE[_ ]?POINTS?|SERATO_(MARKERS|BEATGRID).*");
    /** A line of lyrics that begins with its time. */
    private static final Pattern TIMED_LINE = Pattern.compile("(?m)^\\[\\d+:\\d\\d[.:\\]]");
    /** Other programs keep their markers, beat grids and XMP in these. */
    private static final Set<String> OPAQUE_FRAMES = Set.of("GEOB", "PRIV");

    TagSet from(TagSet tags) {
        return tags.keeping(this::keeps, this::keeps);
    }

    /** The same for the chunks, given the tags before and after. */
    List<Chunk> from(List<Chunk> chunks, TagSet before, TagSet after) {
        if (after.size() == before.size()) {
            return chunks;
        }
        List<Chunk> kept = new ArrayList<>();
        for (Chunk chunk : chunks) {
            if (chunk.isList("INFO")) {
                kept.add(WavTags.infoKeeping(chunk, this::keeps));
            } else if (!WavTags.holdsTags(chunk)) {
                kept.add(chunk);
            } else if (!after.isEmpty()
                    && kept.stream().noneMatch(other -> other.id().equals("id3 "))) {
                kept.add(new Chunk("id3 ", Id3Writer.write(after)));
            }
        }
        return kept;
    }

    private boolean keeps(TagSet.Field field) {
        boolean countsTime = CLOCK_NAME.matcher(field.name()).matches()
                || TIMED_LINE.matcher(field.value()).find();
        if (POSITION_NAME.matcher(field.name()).matches() || (countsTime && change.cutsStart())) {
            lost.add("the tag " + field.name() + ", whose times cannot be moved");
            return false;
        }
        return true;
    }

    private boolean keeps(Chunk frame) {
        if (OPAQUE_FRAMES.contains(frame.id())) {
            lost.add("the ID3 frame " + frame.id() + ", which may hold positions");
            return false;
        }
        return true;
    }
}
