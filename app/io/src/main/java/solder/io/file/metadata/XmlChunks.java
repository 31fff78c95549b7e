package solder.io.file.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import solder.io.file.metadata.AudioMetadata.Chunk;
import solder.io.file.metadata.XmlText.Field;

/** Keeps iXML, XMP and ADM chunks true to the sound. Other chunks pass through. */
final class XmlChunks {
    private static final Set<String> IDS = Set.of("iXML", "_PMX", "axml");
    /** For a length to gain digits once it is known, when the header's size is settled. */
    private static final int ROOM_LETTERS = 16;

    private XmlChunks() {}

    static boolean isXml(Chunk chunk) {
        return IDS.contains(chunk.id());
    }

    /** Without what measures the old samples, or names the old recording. */
    static Chunk forNewSound(Chunk chunk) {
        XmlText xml = new XmlText(chunk.body());
        xml.named(
                        "LOUDNESS",
                        "LOUDNESSMETADATA",
                        "BWFLOUDNESSVALUE",
                        "BWFLOUDNESSRANGE",
                        "BWFMAXTRUEPEAKLEVEL",
                        "BWFMAXMOMENTARYLOUDNESS",
                        "BWFMAXSHORTTERMLOUDNESS",
                        "LOUDNESSVALUE",
                        "LOUDNESSRANGE",
                        "MAXTRUEPEAKLEVEL",
                        "MAXMOMENTARYLOUDNESS",
                        "MAXSHORTTERMLOUDNESS")
                .forEach(Field::remove);
        RecordingIds.clear(xml, chunk.id().equals("iXML"));
        int room =
                chunk.id().equals("_PMX") ? ROOM_LETTERS * XmpTimes.lengths(xml).size() : 0;
        return new Chunk(chunk.id(), xml.padding() < room ? xml.paddedTo(room) : xml.toBytes());
    }

    /** A new length leaves each chunk its size, or takes it out. */
    static List<Chunk> retimed(List<Chunk> chunks, Retiming change, Set<String> lost) {
        List<Chunk> kept = new ArrayList<>();
        boolean losesAdm = false;
        for (Chunk chunk : chunks) {
            if (!isXml(chunk)) {
                kept.add(chunk);
                continue;
            }
            XmlText xml = new XmlText(chunk.body());
            if (chunk.id().equals("axml")) {
                losesAdm |= !AdmTimes.stayTrue(xml, change);
            } else {
                new FrameCountsInXml(xml, change, lost).move();
            }
            if (chunk.id().equals("_PMX")) {
                new XmpTimes(xml, change, lost).move();
            }
            if (change.changesRate()) {
                setNumbers(xml.named("FILESAMPLERATE", "AUDIOSAMPLERATE", "SAMPLERATE", "SAMPLINGRATE"), change.toHz());
            }
            kept.add(new Chunk(chunk.id(), change.setsLength() ? xml.toBytesOfSameSize() : xml.toBytes()));
        }
        if (losesAdm) {
            kept.removeIf(chunk -> chunk.id().equals("axml") || chunk.id().equals("chna"));
            lost.add("ADM data, whose times no longer fit");
        }
        return kept;
    }

    static Chunk atDepth(Chunk chunk, int bits) {
        if (!isXml(chunk)) {
            return chunk;
        }
        XmlText xml = new XmlText(chunk.body());
        setNumbers(xml.named("AUDIOBITDEPTH", "BITDEPTH", "SAMPLESIZE"), bits);
        for (Field type : xml.named("AUDIOSAMPLETYPE")) {
            if (!type.value().isEmpty() && !type.isWithin("PANTRY")) {
                type.set(bits + (bits == Float.SIZE ? "Float" : "Int"));
            }
        }
        return new Chunk(chunk.id(), xml.toBytes());
    }

    static Chunk withoutChannels(Chunk chunk, Set<String> lost) {
        XmlText xml = new XmlText(chunk.body());
        for (Field names : xml.named("TRACKLIST")) {
            names.remove();
            lost.add("the channels' names");
        }
        xml.named("AUDIOCHANNELTYPE").forEach(Field::remove);
        return new Chunk(chunk.id(), xml.toBytes());
    }

    static Chunk withoutLength(Chunk chunk, Set<String> lost) {
        if (!chunk.id().equals("_PMX")) {
            return chunk;
        }
        XmlText xml = new XmlText(chunk.body());
        for (Field length : XmpTimes.lengths(xml)) {
            length.remove();
            lost.add("XMP's duration");
        }
        return new Chunk(chunk.id(), xml.toBytes());
    }

    private static void setNumbers(List<Field> fields, int number) {
        fields.stream()
                .filter(field -> field.value().matches("\\d+") && !field.isWithin("PANTRY"))
                .forEach(field -> field.set(number));
    }
}
