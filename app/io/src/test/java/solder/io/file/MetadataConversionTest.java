package solder.io.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.bytes.Bytes;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.metadata.Markers;
import solder.io.file.metadata.Picture;
import solder.io.file.metadata.TagSet;
import solder.io.file.metadata.WavMarkers;
import solder.io.file.pcm.Depth;

class MetadataConversionTest {
    private static final Assembly RIFF = Assembly.LITTLE;
    private static final Assembly IFF = Assembly.BIG;
    private static final String TITLE = "Tür 扉";
    private static final byte[] IMAGE = Assembly.hex("ffd8 ff00 0102");
    private static final byte[] B_FORMAT = Assembly.hex("010000002107d3118644c8c1ca000000");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** Writes so many frames of silence at 48 kHz with the file's metadata, and reads the result. */
    private AudioMetadata convert(AudioMetadata metadata, String extension, int frames) throws IOException {
        Path out = folder.resolve("out." + extension);
        warnings.addAll(Audio.write(out, new float[metadata.layout().channels()][frames], Depth.INT16, metadata));
        Audio audio = Audio.read(out);
        assertThat(audio.frames()).isEqualTo(frames);
        assertThat(audio.warnings()).isEmpty();
        return audio.metadata();
    }

    private AudioMetadata read(byte[] file) throws IOException {
        return Audio.read(folder, file).metadata();
    }

    /** 100 frames at 8 kHz. */
    private static byte[] wav(Object... chunks) {
        return RIFF.wav(RIFF.format(1, 16, 2), RIFF.chunk("data", new byte[200]), RIFF.join(chunks));
    }

    private static byte[] aiff(Object... chunks) {
        return IFF.chunk(
                "FORM",
                "AIFF",
                IFF.chunk("COMM", (short) 1, 100, (short) 16, Assembly.hex("400bfa00000000000000")),
                IFF.chunk("SSND", new byte[208]),
                IFF.join(chunks));
    }

    private static byte[] flac(byte[] picture, String... comments) {
        byte[] list = RIFF.join(
                0,
                comments.length,
                RIFF.join(Arrays.stream(comments)
                        .map(Bytes::utf8)
                        .map(text -> RIFF.join(text.length, text))
                        .toArray()));
        return IFF.join(
                "fLaC",
                34,
                new byte[10],
                8000L << 44 | 15L << 36,
                new byte[16],
                4 << 24 | list.length,
                list,
                0x86 << 24 | picture.length,
                picture);
    }

    private static byte[] flacPicture() {
        return IFF.join(3, 10, "image/jpeg", 0, new byte[16], IMAGE.length, IMAGE);
    }

    /** Version 2.3. */
    private static byte[] id3(byte[]... frames) {
        byte[] body = IFF.join((Object[]) frames);
        return IFF.join("ID3", Assembly.hex("030000"), body.length / 128 * 256 + body.length % 128, body);
    }

    private static byte[] frame(String id, Object... parts) {
        return IFF.join(id, IFF.join(parts).length, (short) 0, IFF.join(parts));
    }

    private static byte[] fullId3() {
        return id3(
                frame("TIT2", "\1", TITLE.getBytes(StandardCharsets.UTF_16)),
                frame("TXXX", "\0MOOD\0calm"),
                frame("TXXX", "\0replaygain_track_gain\0-3 dB"),
                frame("TXXX", "\0TIME_REFERENCE\0", "8000"),
                frame("APIC", "\0image/jpeg\0\3\0", IMAGE));
    }

    /** The same tags, cue at 20 and loop from 10 to 90 in each format's own terms. */
    private static byte[] annotated(String extension) {
        return switch (extension) {
            case "wav" ->
                wav(
                        RIFF.chunk("smpl", 0L, 125_000, 60, new byte[12], 1, 0, 0L, 10, 89, 0L),
                        RIFF.chunk("cue ", 1, 7, 20, "data", 0L, 20),
                        RIFF.chunk("LIST", "adtl", RIFF.chunk("labl", 7, "hit\0")),
                        RIFF.chunk("id3 ", fullId3()));
            case "aiff" ->
                aiff(
                        IFF.chunk(
                                "MARK", (short) 3, (short) 1, 10, "\0\0", (short) 2, 90, "\0\0", (short) 9, 20,
                                "\3hit"),
                        IFF.chunk("INST", Assembly.hex("3c00 007f 017f 0000 0001 0001 0002 0000 0000 0000")),
                        IFF.chunk("ID3 ", fullId3()));
            default ->
                flac(
                        flacPicture(),
                        "title=" + TITLE,
                        "MOOD=calm",
                        "REPLAYGAIN_TRACK_GAIN=-3 dB",
                        "time_reference=8000",
                        "LOOPSTART=10",
                        "LOOPLENGTH=80",
                        "CHAPTER001=00:00:00.0025",
                        "CHAPTER001NAME=hit");
        };
    }

    static Stream<String[]> directions() {
        List<String> formats = List.of("wav", "aiff", "flac");
        return formats.stream().flatMap(from -> formats.stream().map(to -> new String[] {from, to}));
    }

    @ParameterizedTest
    @MethodSource("directions")
    void everythingIsCarriedAtTheNewRateExceptWhatIsStale(String from, String to) throws IOException {
        AudioMetadata result = convert(read(annotated(from)), to, 600);
        assertThat(warnings).isEmpty();
        assertThat(result.tags().fields())
                .containsExactly(new TagSet.Field("TITLE", TITLE), new TagSet.Field("MOOD", "calm"));
        assertThat(result.tags().pictures())
                .singleElement()
                .extracting(Picture::toFlacBlock)
                .isEqualTo(flacPicture());
        assertThat(WavMarkers.read(result))
                .isEqualTo(new Markers(List.of(new Markers.Cue(120, "hit")), List.of(new Markers.Loop(60, 540, 0, 0))));
        assertThat(WavMarkers.timeReference(result)).isEqualTo(48_000);
        assertThat(Files.readString(folder.resolve("out." + to), StandardCharsets.ISO_8859_1))
                .doesNotContainIgnoringCase("replaygain");
    }

    @ParameterizedTest
    @MethodSource("directions")
    void nothingPointsPastTheEndOfAShorterFile(String from, String to) throws IOException {
        assertThat(WavMarkers.read(convert(read(annotated(from)), to, 300)))
                .isEqualTo(new Markers(List.of(new Markers.Cue(120, "hit")), List.of()));
        assertThat(warnings).singleElement().asString().contains("loop points past the end");
        AudioMetadata shortest = convert(read(annotated(from)), to, 100);
        assertThat(WavMarkers.read(shortest).cues()).isEmpty();
        assertThat(WavMarkers.notes(shortest)).isEmpty();
        assertThat(warnings.get(1)).contains("cue points past the end");
    }

    @Test
    void aiffKeepsItsOwnFormOfTextRootNoteAndLoops() throws IOException {
        byte[] instrument = IFF.chunk("INST", Assembly.hex("45f6 1070 0260 fffd 0002 0001 0002 0000 0000 0000"));
        AudioMetadata source = read(aiff(
                IFF.chunk("MARK", (short) 2, (short) 1, 10, "\1a", (short) 2, 100, "\1b"),
                instrument,
                IFF.chunk("NAME", "Door"),
                IFF.chunk("ANNO", "one"),
                IFF.chunk("ANNO", "two")));
        AudioMetadata asWav = convert(source, "wav", 600);
        assertThat(asWav.body("smpl").getInt(WavMarkers.ROOT_NOTE_AT)).isEqualTo(69);
        assertThat(Files.readAllBytes(folder.resolve("out.wav"))).containsSequence(RIFF.chunk("INAM", "Door\0"));
        assertThat(convert(asWav, "aiff", 600).tags().values("COMMENT")).containsExactly("one", "two");
        assertThat(Files.readAllBytes(folder.resolve("out.aiff")))
                .containsSequence(instrument)
                .containsSequence(IFF.chunk("MARK", (short) 2, (short) 1, 60, "\1a", (short) 2, 600, "\1b"))
                .containsSequence(IFF.chunk("NAME", "Door"));
        assertThat(warnings).isEmpty();
    }

    @Test
    void loudnessIsMarkedAsNotMeasuredAndRegionsAndBeatsFollowTheLength() throws IOException {
        AudioMetadata result = convert(
                read(wav(
                        RIFF.chunk("bext", new byte[346], (short) 2, new byte[64], (short) -2300, new byte[188]),
                        RIFF.chunk("iXML", "<A><LOUDNESS><LOUDNESS_VALUE>-23</LOUDNESS_VALUE></LOUDNESS></A>"),
                        RIFF.chunk("acid", new byte[12], 8, 0, Float.floatToIntBits(120)),
                        RIFF.chunk("cue ", 1, 7, 20, "data", 0L, 20),
                        RIFF.chunk("LIST", "adtl", RIFF.chunk("ltxt", 7, 9000, "rgn ", 0L)))),
                "wav",
                48_000);
        assertThat(result.body("bext").getShort(412)).isEqualTo((short) 0x7FFF);
        assertThat(result.body("iXML").array()).asString().isEqualTo("<A></A>");
        assertThat(result.body("acid").getInt(12)).isEqualTo(2);
        assertThat(WavMarkers.notes(result).get(0).body()).startsWith(RIFF.join(7, 48_000 - 120));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff", "flac"})
    void bFormatStaysMarkedAndNoFileGainsSpeakers(String to) throws IOException {
        byte[] format = RIFF.chunk(
                "fmt ",
                (short) -2,
                (short) 4,
                8000,
                64_000,
                (short) 8,
                (short) 16,
                (short) 22,
                (short) 16,
                0,
                B_FORMAT);
        convert(convert(read(RIFF.wav(format, RIFF.chunk("data", 0L))), to, 6), "wav", 6);
        assertThat(Files.readAllBytes(folder.resolve("out.wav"))).containsSequence(RIFF.join(0, B_FORMAT));
        assertThat(warnings).hasSize(to.equals("flac") ? 1 : 0);
        assertThat(convert(AudioMetadata.ofSpeakers(6, 0), to, 6).channelMaskFor(6))
                .isZero();
    }

    @Test
    void aLayoutInAnotherOrderStaysInAiffAndIsMissedElsewhere() throws IOException {
        byte[] layout = IFF.chunk("CHAN", 0, 0, 1, 200, new byte[16]);
        AudioMetadata source = read(aiff(layout));
        convert(source, "aiff", 6);
        assertThat(Files.readAllBytes(folder.resolve("out.aiff"))).containsSequence(layout);
        assertThat(warnings).isEmpty();
        convert(source, "wav", 6);
        assertThat(warnings).singleElement().asString().contains("speaker layout");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff", "flac"})
    void listsInLowerCaseAreRead(String to) throws IOException {
        AudioMetadata result = convert(
                read(wav(
                        RIFF.chunk("cue ", 1, 7, 0, "data", 0L, 20),
                        RIFF.chunk("list", "adtl", RIFF.chunk("labl", 7, "01\0\0")),
                        RIFF.chunk("list", "INFO", RIFF.chunk("INAM", "Door")))),
                to,
                600);
        assertThat(WavMarkers.read(result).cues()).containsExactly(new Markers.Cue(120, "01"));
        assertThat(result.tags().values("TITLE")).containsExactly("Door");
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff", "flac"})
    void noOutputClaimsToBeTheOriginalRecording(String to) throws IOException {
        AudioMetadata result = convert(
                read(wav(
                        RIFF.chunk(
                                "bext", new byte[288], "USABC" + "OLD".repeat(9), new byte[28], "OLD", new byte[251]),
                        RIFF.chunk(
                                "iXML",
                                "<A><FILE_UID>T7</FILE_UID><BEXT BWF_UMID='OLD'/><HISTORY><PARENT_UID>OLD</PARENT_UID></HISTORY></A>"),
                        RIFF.chunk("_PMX", "<a mm:InstanceID='OLD'><bext:umid>OLD</bext:umid></a>"),
                        RIFF.chunk("id3 ", id3(frame("UFID", "x\0OLD"), frame("TXXX", "\0umid\0OLD"))))),
                to,
                6);
        assertThat(Files.readString(folder.resolve("out." + to), StandardCharsets.ISO_8859_1))
                .doesNotContain("OLD");
        assertThat(result.body("iXML").array())
                .asString()
                .startsWith("<A><BEXT/><HISTORY><PARENT_UID>T7</PARENT_UID></HISTORY></A>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff"})
    void id3FramesStayWhatTheyAre(String to) throws IOException {
        List<String> frames = List.of(
                "TIT2\3Tune",
                "TPE4\3A remixer",
                "TRSN\3Radio",
                "TIPL\3mix\0Al\0edit\0Al",
                "TXXX\3MusicBrainz Album Id\0a1",
                "TXXX\3title\0Other",
                "TXXX\3MOOD\0calm",
                "COMM\3deuNotiz\0Hallo",
                "COMM\3eng\0Hello",
                "USLT\3fra\0La la");
        byte[][] bytes = frames.stream()
                .map(text -> frame(text.substring(0, 4), text.substring(4)))
                .toArray(byte[][]::new);
        convert(read(aiff(IFF.chunk("NAME", "Tune"), IFF.chunk("ID3 ", id3(bytes)))), to, 6);
        assertThat(Files.readAllBytes(folder.resolve("out." + to))).containsSequence(IFF.join((Object[]) bytes));
        assertThat(warnings).isEmpty();
    }

    @Test
    void id3FramesHaveTheirUsualNamesInFlacAndComeBack() throws IOException {
        AudioMetadata flac = convert(read(aiff(IFF.chunk("ID3 ", id3(frame("TPE4", "\0Al"))))), "flac", 6);
        assertThat(flac.tags().values("REMIXER")).containsExactly("Al");
        convert(flac, "aiff", 6);
        assertThat(Files.readAllBytes(folder.resolve("out.aiff"))).containsSequence(frame("TPE4", "\3Al"));
    }

    @Test
    void theTagsOfMp3AndVorbisAreRead() throws IOException {
        assertThat(read(IFF.join(fullId3(), Audio.fixture("tones.mp3"))).tags().values("TITLE"))
                .containsExactly(TITLE);
        AudioMetadata vorbis = read(Audio.fixture("tones-5.1.ogg"));
        assertThat(vorbis.tags().values("ENCODER")).singleElement().asString().contains("Lavc");
        assertThat(vorbis.channelMaskFor(6)).isEqualTo(0x60F);
    }

    @Test
    void whatIsUnknownOrDamagedIsNamed() throws IOException {
        convert(read(wav(RIFF.chunk("abcd", 1), RIFF.chunk("PEAK", 0), RIFF.chunk("id3 ", "junk"))), "wav", 6);
        convert(read(aiff(IFF.chunk("APPL", 1), IFF.chunk("MARK", (short) 5))), "aiff", 6);
        convert(read(flac(IFF.join(3, Integer.MAX_VALUE), "TITLE=kept")), "flac", 6);
        assertThat(warnings.get(0)).contains("'abcd'", "damaged ID3 tag").doesNotContain("PEAK");
        assertThat(warnings.get(1)).contains("'APPL'", "damaged table of markers");
        assertThat(warnings.get(2)).contains("damaged picture");
    }

    @ParameterizedTest
    @MethodSource("directions")
    void damagedMetadataNeverCostsTheAudio(String from, String to) throws IOException {
        Random random = new Random(1);
        int firstByte = from.equals("flac") ? 46 : from.equals("wav") ? 244 : 254;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = annotated(from);
            int at = random.nextInt(firstByte, bytes.length);
            bytes[at] = (byte) random.nextInt();
            // A FLAC block's header is what leads to the audio.
            if (!from.equals("flac") || Math.abs(at - (bytes.length - flacPicture().length - 2)) > 2) {
                assertThat(convert(read(bytes), to, random.nextInt(700))
                                .layout()
                                .channels())
                        .isEqualTo(1);
            }
        }
    }
}
