package solder.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static solder.export.ExportFormat.VST3;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.dsp.space.Speakers;
import solder.engine.Engine;
import solder.export.plugin.Platform;
import solder.export.plugin.PluginChannels;
import solder.io.source.SoundFiles;
import solder.node.Range;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.testing.Sketch;

/** What a host can rely on, in both kinds of plug-in. */
class PluginTest extends PluginRig {
    private static final int FRAMES = 6000;
    private static final float[][] NOISE = {Signals.noise(FRAMES, 1), Signals.noise(FRAMES, 2)};
    private static final float[] STEADY = Signals.of(FRAMES, i -> 0.5);

    private static Sketch filter() {
        return Sketch.of("biquad")
                .node("cutoff", "control", "value", 1000, "min", 20, "max", 20_000, "unit", "Hz", "curve", "exp")
                .node("mode", "control", "options", "lowpass, highpass, allpass")
                .wire("cutoff", "it.frequency")
                .wire("mode", "it.mode");
    }

    @ParameterizedTest
    @CsvSource({"VST3,1", "VST3,2", "LV2,1", "LV2,2"})
    void itSoundsAsTheEngineDoesAtAnyBlockSizeAndAgainAfterActivation(ExportFormat format, int channels)
            throws IOException {
        buildPlugin(format, filter().patch(), format == VST3 ? 2 : channels);
        Buses buses = new Buses(channels, 0, channels);
        float[][] input = Arrays.copyOf(NOISE, channels);
        float[][] wanted = Rig.run(engine(48_000, Map.of("cutoff", 440.1, "mode", "highpass"), channels), 256, input);
        List<Object> values = events(set(0, "cutoff", 440.1), set(0, "mode", "highpass"));
        for (int blockFrames : List.of(1, 63, 4097)) {
            assertSame(playPlugin(format, buses, blockFrames, values, input).channels(), wanted);
        }

        float[][] twice = Arrays.stream(input)
                .map(noise -> Signals.of(2 * FRAMES, i -> noise[i % FRAMES]))
                .toArray(float[][]::new);
        float[] heard = playPlugin(format, buses, 512, events(values, event(FRAMES, "restart")), twice)
                .channels()[0];
        assertThat(Arrays.copyOfRange(heard, FRAMES, 2 * FRAMES)).isEqualTo(Arrays.copyOf(heard, FRAMES));
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void aFirstValueHoldsAndALaterOneGlidesFromItsOwnSample(ExportFormat format) throws IOException {
        buildPlugin(
                format,
                Sketch.of("gain")
                        .node("level", "control", "value", 0, "min", -40, "max", 0)
                        .wire("level", "it.gain")
                        .patch(),
                1);
        float[] heard = playPlugin(format, Buses.MONO, 512, events(set(0, "level", -20), set(2000, "level", 0)), STEADY)
                .channels()[0];

        assertThat(heard[0]).isCloseTo(0.05f, within(1e-6f)).isEqualTo(heard[1999]);
        assertThat(heard[2040]).isGreaterThan(heard[1999]);
        assertThat(Signals.largestStep(heard, 0)).isLessThan(0.002);
        assertThat(heard[3100]).isCloseTo(0.5f, within(1e-6f));
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void aSecondInputIsASidechainAndNoNanComesOut(ExportFormat format) throws IOException {
        Patch difference = new Sketch()
                .node("side", "input")
                .wire("in", "out")
                .wire("side", "out", new Range(0, -1e10, false), false)
                .patch();
        buildPlugin(format, difference, 2);
        float[][] input = {{2, Float.NaN, 1, 3}, {4, 5, 6, 7}, {0, 0, 1e30f, 1e-10f}, {2e-10f, 0, 0, 0}};

        assertThat(playPlugin(format, new Buses(2, 2, 2), 1, List.of(), input).channels())
                .isDeepEqualTo(new float[][] {{2, 0, 1, 2}, {2, 5, 6, 7}});
        if (format == VST3) {
            assertThat(playPlugin(format, new Buses(1, 2, 1), 1, List.of(), input[1], new float[4], input[3])
                            .channels()[0])
                    .as("a key on the right alone")
                    .containsExactly(3, 5, 6, 7);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void theLatencyIsReportedAndFollowsAControlAndTheBypassKeepsIt(ExportFormat format) throws IOException {
        buildPlugin(
                format,
                Sketch.of("lookahead-limiter")
                        .node("ahead", "control", "options", "1, 2, 5, 10")
                        .wire("ahead", "it.lookahead")
                        .patch(),
                1);
        Played steady = playPlugin(format, Buses.MONO, 512, List.of(), STEADY);
        Played changed = playPlugin(format, Buses.MONO, 512, set(1000, "ahead", "10"), STEADY);

        assertThat(steady.latencyFrames()).isEqualTo(48);
        assertThat(Arrays.copyOfRange(steady.channels()[0], 47, 49)).containsExactly(0, 0.5f);
        assertThat(steady.announcements()).isZero();
        assertThat(changed.latencyFrames()).isEqualTo(480);
        assertThat(changed.announcements()).isEqualTo(format == VST3 ? 1 : 0);

        float[] loud = Signals.of(FRAMES, i -> 3 * NOISE[0][i]);
        Played bypassed =
                playPlugin(format, Buses.MONO, 512, events(set(0, "ahead", "10"), event(2048, "bypass", 1)), loud);
        float[] heard = bypassed.channels()[0];
        assertThat(bypassed.latencyFrames()).isEqualTo(480);
        assertThat(Signals.peak(heard, 0, 2048 + 10))
                .as("limited, and then fading")
                .isBetween(0.5, 1.05);
        assertThat(Arrays.copyOfRange(heard, 3100, FRAMES))
                .isEqualTo(Arrays.copyOfRange(late(loud, 480), 3100, FRAMES));
        if (format == VST3) {
            playPlugin(format, Buses.MONO, 512, events(event(0, "bypass", 1), event(600, "write")), loud);
            assertThat(playPlugin(format, Buses.MONO, 512, event(0, "load"), loud)
                            .channels()[0])
                    .isEqualTo(late(loud, 48));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void anInstrumentPlaysNotesThePedalAndTheWheelOnTheirOwnSamples(ExportFormat format) throws IOException {
        Patch organ = new Sketch()
                .node("keys", "notes", "voices", "2")
                .node("wave", "oscillator")
                .node("it", "multiply")
                .wire("keys.frequency", "wave.frequency")
                .wire("wave", "it.in1")
                .wire("keys.gate", "it.in2")
                .wire("keys.velocity", "it.in2")
                .wire("it", "out")
                .patch();
        buildPlugin(format, organ, 2);
        int[][] score = {
            {100, 0x90, 60, 100},
            {333, 0x91, 67, 40},
            {900, 0xb0, 64, 127},
            {1500, 0x80, 60, 0},
            {2222, 0xe0, 5, 100},
            {4000, 0xb0, 64, 0}
        };
        Engine engine = engine(48_000, Map.of(), 2);
        float[][] wanted = new float[2][FRAMES];
        List<Object> events = new ArrayList<>();
        int done = 0;
        for (int[] event : score) {
            engine.process(NOISE, wanted, done, event[0] - done);
            engine.midi(event[1], event[2], event[3]);
            done = event[0];
            events.addAll(midi(event[0], event[1], event[2], event[3]));
        }
        engine.process(NOISE, wanted, done, FRAMES - done);

        assertSame(playPlugin(format, new Buses(0, 0, 2), 512, events, STEADY).channels(), wanted);
    }

    @Test
    void idsAndStateSurviveANewExportOfAnEditedPatch() throws IOException {
        buildPlugin(VST3, filter().node("gone", "control").patch(), 2);
        List<String> before = playPlugin(
                        VST3,
                        Buses.STEREO,
                        512,
                        events(set(0, "cutoff", 300), set(0, "mode", "highpass"), event(1000, "write")),
                        NOISE)
                .printed();
        Patch edited = new Sketch()
                .node("added", "control", "value", 0.25)
                .node("it", "biquad")
                .chain("in", "it", "out")
                .node("mode", "control", "options", "allpass, peak, lowpass, highpass")
                .node("cutoff", "control", "value", 2000, "min", 100, "max", 5000, "unit", "Hz")
                .wire("cutoff", "it.frequency")
                .wire("mode", "it.mode")
                .patch();
        buildPlugin(VST3, edited, 2);
        Played after = playPlugin(VST3, Buses.STEREO, 512, event(0, "load"), NOISE);

        assertThat(before.get(1)).endsWith("|cutoff|300|Hz");
        assertThat(after.printed()).hasSize(4).containsAll(before.subList(0, 3));
        assertThat(after.printed().get(1)).endsWith("|added|0.25|");
        assertSame(
                after.channels(), Rig.run(engine(48_000, Map.of("cutoff", 300.0, "mode", "highpass"), 2), 256, NOISE));
    }

    @Test
    void anExportedVst3HasItsSoundsAndItsTailAtEveryHostRate() throws IOException {
        sound("hall.wav", 44_100, Signals.of(11_025, i -> NOISE[0][i % FRAMES] / 100));
        Path bundle = export(Sketch.of("convolve", "file", "hall.wav").patch(), "room.vst3", Platform.LINUX);
        Path library = bundle.resolve(
                "Contents/" + System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux/room.so");

        assertThat(Files.getLastModifiedTime(library).toInstant())
                .as("older than any scan of it")
                .isBefore(Instant.now().minusSeconds(1));
        for (int rateHz : List.of(44_100, 48_000, 88_200, 96_000, 176_400, 192_000)) {
            Played played = playLibrary(VST3, library, rateHz, Buses.STEREO, 500, List.of(), NOISE);
            assertSame(played.channels(), Rig.run(engine(rateHz, Map.of(), 2), 256, NOISE));
            assertThat((double) played.tailFrames() / rateHz).isBetween(0.25, 0.4);
        }
    }

    @Test
    void hostileTextStaysTextInC() throws IOException {
        String hostile = "*/\"\\??/ %s{{licence}} patch_x\n#error é😀";
        buildPlugin(
                VST3,
                Sketch.of("gain")
                        .node("k", "control", "label", hostile, "unit", hostile)
                        .patch()
                        .edit(draft -> draft.about.putAll(
                                Map.of("name", hostile, "author", hostile.repeat(9), "description", hostile))),
                1);

        assertThat(String.join(
                        "\n",
                        playPlugin(VST3, Buses.MONO, 512, List.of(), STEADY).printed()))
                .endsWith("|k|0|" + hostile.replace("é😀", "\\u00e9\\ud83d\\ude00"));
    }

    @Test
    void lilvReadsHostileTextAsTextAndFindsThePortsWhereTheyAre() throws IOException {
        String hostile = "a\"\"\" ; ] . <urn:x> \\ # %n é";
        Patch patch = filter().node("k", "control", "unit", hostile)
                .node("c", "control", "options", hostile + ", b")
                .patch()
                .edit(draft -> {
                    draft.about.putAll(Map.of("author", hostile, "description", hostile));
                    draft.presets.put(hostile, Map.of("cutoff", 200.0));
                });
        Files.createDirectory(folder.resolve("lv2"));
        export(patch, "lv2/odd \"name\" <1>.lv2", Platform.LINUX);
        List<String> lilv = List.of("env", "LV2_PATH=" + folder.resolve("lv2"));
        String uri = new String(run(lilv, "lv2ls"), StandardCharsets.UTF_8).strip();

        assertThat(new String(run(lilv, "lv2info", uri), StandardCharsets.UTF_8))
                .containsPattern("Name: +odd \"name\" <1>\n")
                .containsPattern("Author: +\\Q" + hostile + "\\E\n")
                .containsPattern("Presets: *\n\\s+\\Q" + hostile + "\\E\n")
                .contains("0 = \"" + hostile + "\"");
        assertThat(folder.resolve("errors")).isEmptyFile();
        sound("in.wav", 48_000, NOISE);
        run(lilv, "lv2apply", "-i", "in.wav", "-o", "out.wav", "-c", "cutoff", 300, "-c", "mode", 1, uri);
        assertSame(
                SoundFiles.read(folder.resolve("out.wav"), 48_000).sound(),
                Rig.run(engine(48_000, Map.of("cutoff", 300.0, "mode", "highpass"), 2), 256, NOISE));
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void eachParameterKeepsItsPlaceFromOneExportToTheNext(ExportFormat format) throws IOException {
        Path bundle = folder.resolve("fx" + format.extension);
        for (List<String> controls : List.of(List.of("drive", "tone", "level"), List.of("air", "level", "tone"))) {
            Sketch sketch = Sketch.of("gain");
            controls.forEach(id -> sketch.node(id, "control", "min", -40, "max", 0));
            export(sketch.wire("level", "it.gain").patch(), bundle.getFileName().toString(), Platform.LINUX);
        }
        Path library = bundle.resolve(
                format == VST3
                        ? "Contents/" + System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux/fx.so"
                        : "plugin.so");

        Played played =
                playLibrary(format, library, 48_000, Buses.STEREO, 500, List.of(0, "set", 2, -20, 0), STEADY, STEADY);

        assertThat(played.channels()[0][0]).isCloseTo(0.05f, within(1e-6f));
        if (format == VST3) {
            assertThat(played.printed().stream().skip(1).map(line -> line.split("\\|", -1)[1]))
                    .containsExactly("(unused)", "tone", "level", "air");
        } else {
            assertThat(bundle.resolve("plugin.ttl"))
                    .content()
                    .contains(
                            "lv2:index 4 ; lv2:symbol \"drive\" ; lv2:name \"(unused)\"",
                            "lv2:index 5 ; lv2:symbol \"tone\"",
                            "lv2:index 8 ; lv2:symbol \"_enabled\"",
                            "lv2:index 9 ; lv2:symbol \"air\"");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void anInstrumentPlaysNoDemoAndKeepsItsBendRange(ExportFormat format) throws IOException {
        buildPlugin(
                format,
                new Sketch()
                        .node("keys", "notes", "voices", "1", "idle", "demo", "bend", 12)
                        .node("it", "multiply")
                        .wire("keys.frequency", "it.in1")
                        .wire("keys.gate", "it.in2")
                        .wire("it", "out")
                        .patch(),
                1);
        List<Object> score = events(
                event(1000, "restart"), event(2000, "defaults"), midi(3000, 0xe0, 0, 0), midi(3000, 0x90, 69, 99));

        float[] hertz =
                playPlugin(format, new Buses(0, 0, 1), 500, score, STEADY).channels()[0];

        assertThat(Arrays.copyOf(hertz, 3000)).containsOnly(0);
        assertThat(hertz[3000]).isCloseTo(220, within(0.01f));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 3000})
    void aVst3FollowsAutomationAsALineAtAnyBlockSize(int blockFrames) throws IOException {
        buildPlugin(
                VST3,
                Sketch.of("multiply")
                        .node("level", "control", "value", 1, "min", 1, "max", 100, "curve", "exp")
                        .wire("in", "it.in1")
                        .wire("level", "it.in2")
                        .patch(),
                1);
        IntToDoubleFunction line = i -> Math.pow(100, (i + 1.0) / FRAMES);
        List<Object> corners = new ArrayList<>();
        for (int last = blockFrames - 1; last < FRAMES; last += blockFrames) {
            corners.addAll(List.of(last, "corner", 0, line.applyAsDouble(last), 0));
        }

        float[] heard =
                playPlugin(VST3, Buses.MONO, blockFrames, corners, STEADY).channels()[0];

        assertThat(Signals.errorDb(heard, Signals.of(FRAMES, i -> 0.5 * line.applyAsDouble(i))))
                .isLessThan(-70);
    }

    @ParameterizedTest
    @EnumSource(names = {"VST3", "LV2"})
    void aSurroundPatchHasItsSpeakersAndTheHostsTempoAndPlace(ExportFormat format) throws IOException {
        Patch patch = new Sketch()
                .node("out", "output", "layout", "5.1")
                .node("song", "transport")
                .node("sides", "split")
                .node("less", "gain", "gain", -6)
                .wire("in", "sides")
                .wire("sides.out2", "less")
                .hear("sides.out1", "sides.out2", "song.bpm", "song.beat", "less", "sides.out6")
                .patch();
        buildPlugin(format, patch, new PluginChannels(2, Speakers.FIVE_ONE));

        float[][] heard = playPlugin(format, new Buses(2, 0, 6), 700, List.of(0, "tempo", 90, 8, 0), NOISE)
                .channels();

        assertSame(heard, new float[][] {
            NOISE[0],
            NOISE[1],
            Signals.of(FRAMES, i -> 90),
            Signals.of(FRAMES, i -> 8 + i * 1.5 / 48_000),
            Signals.of(FRAMES, i -> NOISE[1][i] * Math.pow(10, -0.3)),
            NOISE[1]
        });
        if (format == VST3) {
            float[][] six = IntStream.range(0, 6)
                    .mapToObj(seed -> Signals.noise(FRAMES, seed))
                    .toArray(float[][]::new);
            assertThat(playPlugin(format, new Buses(6, 0, 6), 700, List.of(), six)
                            .channels()[5])
                    .isEqualTo(six[5]);
        }
    }
}
