package solder.io.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.bytes.Bytes;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.TagSet;
import solder.io.file.pcm.Depth;

/** Every time follows a sound from 8 to 48 kHz, a cut of 100 of its frames, and its new length. */
class MetadataTimesTest {
    private static final Assembly RIFF = Assembly.LITTLE;
    private static final int CUT_FRAMES = 100;

    private static final String SPEED = """
            <BWFXML><NOTE>a < b & "<SPEED>"</NOTE><!-- <FILE_SAMPLE_RATE>1</FILE_SAMPLE_RATE> -->
            <SPEED FILE_SAMPLE_RATE='%d'><AUDIO_BIT_DEPTH>%d</AUDIO_BIT_DEPTH>
            <DIGITIZER_SAMPLE_RATE>8000</DIGITIZER_SAMPLE_RATE><TIMESTAMP_SAMPLE_RATE>%d</TIMESTAMP_SAMPLE_RATE>
            <TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>%d</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>
            <TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>%d</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO></SPEED>
            <BEXT BWF_TIME_REFERENCE_HIGH="%d" BWF_TIME_REFERENCE_LOW="%d"/></BWFXML>""";

    private static final String XMP = """
            <x:xmpmeta><rdf:RDF><rdf:Description bext:timeReference="%d" dm:audioSampleRate="%d">
            <dm:duration dm:value="%d" dm:scale="1/%2$d"/>
            <dm:outCue rdf:parseType="Resource"><dm:scale>%s</dm:scale><dm:value>%d</dm:value></dm:outCue>
            <dm:Tracks><rdf:Bag><rdf:li><rdf:Description dm:frameRate="f%2$d"><dm:markers><rdf:Seq>%s</rdf:Seq></dm:markers>
            </rdf:Description></rdf:li></rdf:Bag></dm:Tracks></rdf:Description></rdf:RDF></x:xmpmeta>""";

    @TempDir
    Path folder;

    private List<String> warnings = List.of();

    private AudioMetadata read(byte[]... chunks) throws IOException {
        byte[] file = RIFF.wav(RIFF.format(1, 16, 2), RIFF.chunk("data", new byte[200]), RIFF.join((Object[]) chunks));
        return Audio.read(folder, file).metadata();
    }

    private AudioMetadata written(AudioMetadata metadata, String extension, int frames) throws IOException {
        Path out = folder.resolve("out." + extension);
        float[][] samples = new float[1][frames];
        samples[0][0] = 0.5f;
        warnings = Audio.write(out, samples, Depth.INT24, metadata);
        Audio audio = Audio.read(out);
        assertThat(audio.samples()).isEqualTo(samples);
        return audio.metadata();
    }

    private String moved(String id, String xml, String extension, int frames) throws IOException {
        AudioMetadata cut = read(RIFF.chunk(id, xml)).startingAt(CUT_FRAMES);
        return Bytes.guessText(written(cut, extension, frames).body(id).array()).strip();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff", "flac"})
    void ixmlStampsFollowInEitherSpellingAndCarryIntoTheirHighHalves(String extension) throws IOException {
        long low = (1L << 32) - 40;
        assertThat(moved("iXML", SPEED.formatted(8000, 16, 8000, 0, low, 0, low), extension, 10))
                .isEqualTo(SPEED.formatted(48_000, 24, 48_000, 6, 360, 6, 360));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aStampAtItsOwnRateKeepsItAndUtf16IsRead() throws IOException {
        byte[] xml = SPEED.formatted(8000, 16, 16_000, 0, 5, 0, 0).getBytes(StandardCharsets.UTF_16);
        AudioMetadata result = written(read(RIFF.chunk("iXML", xml)).startingAt(CUT_FRAMES), "wav", 10);
        assertThat(new String(result.body("iXML").array(), StandardCharsets.UTF_16))
                .isEqualTo(SPEED.formatted(48_000, 24, 16_000, 0, 205, 0, 600));
    }

    private static String syncPoint(String type, int frame, int frames) {
        return "<SYNC_POINT><SYNC_POINT_TYPE>%s</SYNC_POINT_TYPE><SYNC_POINT_LOW>%d</SYNC_POINT_LOW><SYNC_POINT_EVENT_DURATION>%d</SYNC_POINT_EVENT_DURATION></SYNC_POINT>"
                .formatted(type, frame, frames);
    }

    @Test
    void syncPointsStayWithTheirSoundOrAreNamed() throws IOException {
        String list = "<L><SYNC_POINT_COUNT>%d</SYNC_POINT_COUNT>%s</L>";
        String points = syncPoint("RELATIVE", 50, 0)
                + syncPoint("RELATIVE", 110, 9000)
                + syncPoint("RELATIVE", 900, 0)
                + syncPoint("ABSOLUTE", 7, 1);
        assertThat(moved("iXML", list.formatted(4, points), "wav", 1000))
                .isEqualTo(list.formatted(2, syncPoint("RELATIVE", 60, 940) + syncPoint("ABSOLUTE", 42, 6)));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("sync points before the start", "sync points past the end");
    }

    private static String oldXmp() {
        return XMP.formatted(1000, 8000, 9, "1/25", 1, """
                <rdf:li dm:startTime="20" dm:name="cut"/><rdf:li dm:startTime="110" dm:duration="5"/>\
                <rdf:li><dm:startTime>1f25</dm:startTime><dm:duration>90000</dm:duration></rdf:li>\
                <rdf:li dm:startTime="30f1000"/><rdf:li dm:startTime="80000" dm:name="late"/>""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "flac"})
    void xmpMarkersAndDurationsFollowInEitherSpelling(String extension) throws IOException {
        assertThat(moved("_PMX", oldXmp(), extension, 12_000))
                .isEqualTo(XMP.formatted(6600, 48_000, 12_000, "1/48000", 1320, """
                <rdf:li dm:startTime="60" dm:duration="30"/>\
                <rdf:li><dm:startTime>1320f48000</dm:startTime><dm:duration>10680</dm:duration></rdf:li>\
                <rdf:li dm:startTime="840f48000"/>"""));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("XMP markers before the start", "XMP markers past the end");
    }

    @Test
    void aDurationMayGainDigitsAfterTheHeaderIsWrittenOrGoesIfItIsNeverKnown() throws IOException {
        String xmp = "<a><duration value='%d' scale='1/90000'/></a>";
        assertThat(moved("_PMX", xmp.formatted(1), "wav", 48_000)).isEqualTo(xmp.formatted(90_000));
        assertThat(read(RIFF.chunk("_PMX", xmp.formatted(1))).withoutLength().lost())
                .containsExactly("XMP's duration");
    }

    @Test
    void admOutlastsANewRateAndATailButNoCut() throws IOException {
        String adm =
                "<a><audioBlockFormat rtime='00:00:00.01000' duration='00:00:00.00080S8000'/><audioTrackUID sampleRate='%d'/></a>";
        AudioMetadata source = read(RIFF.chunk("axml", adm.formatted(8000)), RIFF.chunk("chna", 0));
        assertThat(written(source, "wav", 960).body("axml").array()).asString().isEqualTo(adm.formatted(48_000));
        assertThat(warnings).isEmpty();
        assertThat(written(source, "wav", 800).chunks()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("ADM");
        assertThat(written(source.startingAt(1), "wav", 9600).chunks()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("ADM");
    }

    @Test
    void timesThatCannotFollowACutAreNamedAndTheRestOfTheirChunksKept() throws IOException {
        byte[] frame = Assembly.BIG.join("GEOB", 4, (short) 0, "cues");
        AudioMetadata source = read(
                RIFF.chunk("smpl", 0L, 125_000, 60, 0, 25, 0x01000000, 0, 0),
                RIFF.chunk("cue ", 1, 1, 0, "data", 0L, 150),
                RIFF.chunk(
                        "LIST",
                        "INFO",
                        RIFF.chunk("ISMP", "01:00:00:00"),
                        RIFF.chunk("TLEN", "12"),
                        RIFF.chunk("INAM", "Door")),
                RIFF.chunk("id3 ", "ID3\4", new byte[5], new byte[] {(byte) frame.length}, frame),
                RIFF.chunk("_PMX", "<a><startTimecode timeValue='01:00:00:00'/><b timeReference='noon'/></a>"));
        AudioMetadata result = written(source.startingAt(CUT_FRAMES), "wav", 1000);
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("SMPTE", "ISMP", "TLEN", "GEOB", "timecode", "no count of frames");
        assertThat(result.lost()).isEmpty();
        assertThat(result.tags().fields()).containsExactly(new TagSet.Field("TITLE", "Door"));
        assertThat(result.tags().id3Frames()).isEmpty();
        assertThat(result.body("smpl").getLong(20)).isZero();
        assertThat(result.body("cue ").array()).isEqualTo(RIFF.join(1, 1, 0, "data", 0L, 300));
        assertThat(result.body("_PMX").array()).asString().isEqualTo("<a><b/></a>");
        assertThat(written(source, "wav", 1000).tags().values("ISMP")).containsExactly("01:00:00:00");
    }

    @Test
    void damagedXmlNeverCostsTheAudio() throws IOException {
        Random random = new Random(1);
        byte[] letters = Bytes.of("<>/\"'= 09f\0");
        for (int trial = 0; trial < 300; trial++) {
            byte[] xml = Bytes.of(oldXmp() + syncPoint("RELATIVE", 110, 9000));
            for (int i = 0; i < 4; i++) {
                xml[random.nextInt(xml.length)] = letters[random.nextInt(letters.length)];
            }
            written(
                    read(RIFF.chunk("_PMX", xml)).startingAt(trial % 2 == 0 ? 0 : CUT_FRAMES),
                    "wav",
                    1 + random.nextInt(2000));
        }
    }
}
