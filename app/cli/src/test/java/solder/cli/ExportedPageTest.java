package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import solder.export.text.Quoting;
import solder.format.PatchFiles;
import solder.io.file.AudioWriter;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;

/** An exported page, in Solder and in a browser. */
class ExportedPageTest extends CommandRig {
    private static final String HOSTILE =
            "</script></title><img src=x onerror=broken=1>{{script}}$1\\\"'&amp;<!--<script id=\"solder-patch\">";

    private static final double RAMP_STEP = 0x1p-18;

    private static final String LEVEL = """
            {nodes: {i: {type: 'input'}, s: {type: 'switch'}, g: {type: 'gain'}, o: {type: 'output'},
                     level: {type: 'control', set: {value: 0, min: -40, max: 0, unit: 'dB'}},
                     route: {type: 'control', set: {value: 'input', options: ['input', 'nothing']}}},
             wires: [{from: 'i.out', to: 's.in1'}, {from: 'route.out', to: 's.select'}, {from: 's.out', to: 'g.in'},
                     {from: 'level.out', to: 'g.gain'}, {from: 'g.out', to: 'o.in'}],
             presets: {Half: {level: -6.0206, route: 'input'}}}""";

    private static final String ORGAN = """
            {nodes: {n: {type: 'notes', set: {voices: '1'}}, v: {type: 'oscillator', set: {waveform: 'sine'}},
                     m: {type: 'multiply'}, o: {type: 'output'},
                     loud: {type: 'control', set: {value: 1, min: 0, max: 1}},
                     spare: {type: 'control', set: {value: 0, min: 0, max: 1}}},
             presets: {Soft: {loud: 0.5}, Hard: {loud: 1}},
             wires: [{from: 'n.frequency', to: 'v.frequency'}, {from: 'v.out', to: 'm.in1'},
                     {from: 'loud.out', to: 'v.level'}, {from: 'n.gate', to: 'm.in2'}, {from: 'm.out', to: 'o.in'}]}""";

    private static final String ROOM = """
            {nodes: {i: {type: 'input'}, c: {type: 'convolve', set: {file: 'hall.wav', gain: -30}},
                     l: {type: 'lookahead-limiter'}, o: {type: 'output'}},
             wires: [{from: 'i.out', to: 'c.in'}, {from: 'c.out', to: 'l.in'}, {from: 'l.out', to: 'o.in'}]}""";

    /** Silent between its echoes, which at the longest time go on for over half a minute. */
    private static final String ECHO = """
            {nodes: {i: {type: 'input'}, d: {type: 'delay', set: {feedback: 0.5}}, o: {type: 'output'},
                     time: {type: 'control', set: {value: 10, min: 10, max: 2000}}},
             wires: [{from: 'i.out', to: 'd.in'}, {from: 'time.out', to: 'd.time'}, {from: 'd.out', to: 'o.in'}]}""";

    private static final String DRONE = """
            {nodes: {v: {type: 'oscillator'}, o: {type: 'output'}}, wires: [{from: 'v.out', to: 'o.in'}]}""";

    private static final String GROUPED = """
            {author: 'Me', 'based-on': 'Hall, by Solder', nodes: {v: {type: 'oscillator'}, o: {type: 'output'},
              sound: {type: 'control', set: {value: 'off', options: ['off', 'on']}, heading: 'Level', place: 3},
              b: {type: 'control', set: {value: 0.25, min: 0, max: 1, unit: 's'}, heading: 'Time', place: 2},
              a: {type: 'control', set: {value: 4000, min: 0, max: 9000, unit: 'ms'}, heading: 'Time', place: 1}},
             wires: [{from: 'v.out', to: 'o.in'}, {from: 'sound.out', to: 'v.level'}]}""";

    private static final String LATE = """
            {nodes: {i: {type: 'input'}, l: {type: 'lookahead-limiter'}, o: {type: 'output'}},
             wires: [{from: 'i.out', to: 'l.in'}, {from: 'l.out', to: 'o.in'}]}""";

    private static final String HOSTILE_PATCH = """
            {name: TEXT, description: TEXT, author: TEXT,
             nodes: {i: {type: 'input'}, o: {type: 'output'}, e: {type: 'gain'},
                     n: {type: 'note', set: {text: 'Double-click me.'}},
                     k: {type: 'control', set: {value: 0, min: 0, max: 1, label: TEXT, unit: TEXT}},
                     c: {type: 'control', set: {value: 'b', options: [TEXT, 'b']}}},
             wires: [{from: 'i.out', to: 'o.in'}, {from: 'k.out', to: 'e.gain'}], presets: {TEXT: {k: 1}}}""".replace("TEXT", Quoting.json(HOSTILE));

    private Path page(String name, String patch) throws IOException {
        succeeds("export", text(name + ".solder", patch), "-o", file(name + ".html"));
        return file(name + ".html");
    }

    private Path noise() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        return sound("noise.wav", 44_100, 5000, Depth.FLOAT32, i -> random.nextDouble(-0.5, 0.5));
    }

    private void raw(String name, float[]... channels) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(4 * channels.length * channels[0].length).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer samples = bytes.asFloatBuffer();
        Arrays.stream(channels).forEach(samples::put);
        Files.write(file(name), bytes.array());
    }

    private void channels(String name, int rateHz, int count, ToDoubleBiFunction<Integer, Integer> sample)
            throws IOException {
        float[][] samples = new float[count][4800];
        for (int channel = 0; channel < count; channel++) {
            for (int i = 0; i < samples[0].length; i++) {
                samples[channel][i] = (float) sample.applyAsDouble(channel, i);
            }
        }
        try (AudioWriter writer =
                AudioWriter.create(file(name), rateHz, count, Depth.FLOAT32, false, AudioMetadata.NONE)) {
            writer.write(samples, 0, samples[0].length);
            writer.commit();
        }
    }

    private void runScript(String name) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("node", "../export/src/test/js/" + name).redirectErrorStream(true);
        builder.environment().put("SOLDER_PAGES", folder.toString());
        Process node = builder.start();
        String report = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(node.waitFor()).as(report).isZero();
    }

    /** The same channels as the command's render with its tail, to −90 dB. */
    private void assertIsWholeRender(String saved, Object... render) throws IOException {
        succeeds(Stream.concat(
                        Stream.of("render", "-o", file("whole.wav"), "--bits", "32f", "--tail", "auto"),
                        Stream.of(render))
                .toArray());
        float[][] wanted = read(file("whole.wav"));
        float[][] got = read(file(saved));
        assertThat(got.length).isEqualTo(wanted.length);
        for (int channel = 0; channel < wanted.length; channel++) {
            assertThat(got[channel].length).as(saved).isEqualTo(wanted[channel].length);
            float[] error = got[channel];
            for (int i = 0; i < error.length; i++) {
                error[i] -= wanted[channel][i];
            }
            assertThat(peak(error)).as(saved).isLessThan(3e-5 * peak(wanted[channel]));
        }
    }

    private void checkWhatWasHeard() throws IOException {
        float[][] sides = read(file("downloads/level-heard.wav"));
        assertThat(peak(sides[0])).isCloseTo(0.4, within(1e-3));
        assertThat(peak(sides[1])).isCloseTo(0.1, within(1e-3));
        assertThat(sides[0][sides[0].length - 1]).isZero();
        assertThat(peak(read(file("downloads/organ-heard.wav"))[0])).isGreaterThan(0.9);

        // A ramp that neither skips nor goes back, from where it starts, while the dry sound takes over.
        float[] ramp = read(file("downloads/late-heard.wav"))[0];
        int start = IntStream.range(0, ramp.length)
                .filter(i -> ramp[i] > 0)
                .findFirst()
                .orElseThrow();
        assertThat(start).isPositive();
        assertThat(IntStream.range(start, ramp.length)
                        .mapToDouble(i -> Math.abs(ramp[i] / RAMP_STEP - 1 - (i - start) % (1 << 16)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.5);
    }

    private void checkRenders() throws IOException {
        assertIsWholeRender("downloads/phaser.wav", "phaser");
        assertIsWholeRender("downloads/level.wav", file("level.solder"), file("tone.wav"), "--preset", "Half");
        assertIsWholeRender("downloads/echo.wav", file("echo.solder"), file("stereo.wav"), "--set", "time=2000");
        assertIsWholeRender("firefox-downloads/room.wav", file("room.solder"), file("stereo.wav"));
        assertThat(peak(read(file("downloads/organ.wav"))[0])).isCloseTo(1, within(0.01));

        float[] drone = read(file("downloads/drone.wav"))[0];
        assertThat(drone).hasSize(24_000);
        assertThat(peak(drone)).isGreaterThan(0.9);
        assertThat(peak(Arrays.copyOfRange(drone, 23_950, 24_000))).isLessThan(0.06);

        float[][] folded = read(file("downloads/surround.wav"));
        assertThat(IntStream.range(0, 6).filter(channel -> folded[0][100 * channel] > 0.3))
                .as("the LFE is left out")
                .containsExactly(0, 2, 4);
        assertThat(IntStream.range(0, 6).filter(channel -> folded[1][100 * channel] > 0.3))
                .containsExactly(1, 2, 5);
    }

    private static double peak(float[] samples) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> Math.abs(samples[i]))
                .max()
                .orElseThrow();
    }

    @Test
    void aPageOpensAsTheSamePatchWithItsSounds() throws IOException {
        assertThat(PatchFiles.open(page("hostile", HOSTILE_PATCH)).patch())
                .isEqualTo(PatchFiles.open(file("hostile.solder")).patch());

        Path hall = tone("hall.wav", 700);
        Path page = page("room", ROOM);
        float[] wanted = render(file("room.solder"), noise());
        Files.delete(hall);
        assertThat(render(page, noise())).isEqualTo(wanted);
    }

    @Test
    void aPageWithNoPatchOrADamagedOneIsRefusedInPlainWords() throws IOException {
        assertThat(solder("check", text("other.html", "<!doctype html><p>Hello"))
                        .err())
                .contains("other.html", "no patch in it");
        assertThat(solder("check", text("cut.html", "<!doctype html><script id=\"solder-patch\">A=A</script>"))
                        .err())
                .contains("cut.html", "damaged");
        String whole = Files.readString(page("level", LEVEL));
        int patchAt = whole.indexOf("id=\"solder-patch\"");
        for (int length : new int[] {500, patchAt, patchAt + 100}) {
            Path stopped = Files.writeString(file("stopped.html"), whole.substring(0, length));
            assertThat(solder("check", stopped).err()).contains("stopped.html", "Download it again");
        }
    }

    @Test
    @Timeout(240)
    @EnabledIfEnvironmentVariable(
            named = "SOLDER_STAGE",
            matches = ".+",
            disabledReason = "needs the browsers that bin/test installs")
    void thePageWorksInABrowser() throws IOException, InterruptedException {
        succeeds("export", "phaser", "-o", file("phaser.html"));
        assertThat(Files.size(file("phaser.html"))).isLessThan(300_000);
        tone("hall.wav", 700);
        page("room", ROOM);
        page("level", LEVEL);
        page("organ", ORGAN);
        page("hostile", HOSTILE_PATCH);
        text("hostile.txt", HOSTILE);
        sound("tone.wav", 48_000, 48_000, Depth.FLOAT32, i -> 0.5 * Math.sin(2 * Math.PI * i / 96));
        tone("microphone.wav", 44_100);
        page("echo", ECHO);
        page("drone", DRONE);
        page("late", LATE);
        page("grouped", GROUPED);
        SplittableRandom random = new SplittableRandom(2);
        channels("stereo.wav", 44_100, 2, (channel, i) -> random.nextDouble(-0.5, 0.5));
        channels("sides.wav", 48_000, 2, (channel, i) -> channel == 0 ? 0.4 : 0.1);
        channels("surround.wav", 48_000, 6, (channel, i) -> i == 100 * channel ? 0.5 : 0);
        sound("ramp.wav", 48_000, 1 << 16, Depth.FLOAT32, i -> (i + 1) * RAMP_STEP);
        for (String name : List.of("rate.wav", "rate.aiff", "rate.flac")) {
            sound(name, 88_200, 10, Depth.INT16, i -> 0);
        }
        raw("noise.raw", read(noise()));
        render("phaser", noise(), "--set", "rate=3", "--set", "waveform=saw", "--set", "phase=quad");
        raw("phased.raw", read(file("rendered.wav")));
        float[] inTheRoom = render(file("room.solder"), noise());
        raw("room.raw", inTheRoom);

        runScript("parts.test.js");
        runScript("page.test.js");
        runScript("firefox.test.js");

        assertThat(PatchFiles.open(file("downloads/level.solder")).patch())
                .isEqualTo(PatchFiles.open(file("level.solder")).patch());
        assertThat(render(file("downloads/room.solderz"), noise())).isEqualTo(inTheRoom);
        checkRenders();
        checkWhatWasHeard();
    }
}
