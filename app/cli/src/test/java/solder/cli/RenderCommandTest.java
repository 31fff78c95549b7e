package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.pcm.Depth;
import solder.io.source.Demo;

class RenderCommandTest extends CommandRig {
    @ParameterizedTest
    @CsvSource({"a.wav, 0", "a.flac, 4096", "a.aiff, 10001"})
    void aStraightWireKeepsRateDepthLengthAndEveryBit(String name, int frames) throws IOException {
        Path input = tone(name, frames);
        assertThat(succeeds("render", text("p.solder", THROUGH), input, "-o", file("out-" + name))
                        .out())
                .isEmpty();
        assertThat(file("out-" + name)).hasSameBinaryContentAs(input);
    }

    @Test
    void blockSizeChangesNoByte() throws IOException {
        Path input = tone("in.wav", 9000);
        float[] wanted = render("pedalboard", input, "--tail", "0.5");
        assertThat(wanted).hasSize(9000 + 22_050);
        for (int block : new int[] {1, 37, 100_000}) {
            assertThat(render("pedalboard", input, "--tail", "0.5", "--block", block))
                    .isEqualTo(wanted);
        }
    }

    @Test
    void settingsHoldFromTheFirstSampleAndOverrideAPresetAndAWire() throws IOException {
        Path input = sound("in.wav", 8000, 3, Depth.FLOAT32, i -> 1);
        assertThat(render("filter-lab", input, "--preset", "whistle", "--set", "filter=NONE"))
                .containsOnly(8);
        assertThat(render("filter-lab", input, "--set", "filter=none", "--set", "level.in2=-20 dB"))
                .containsOnly(0.1f);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4096, 9000})
    void latencyIsRemoved(int frames) throws IOException {
        Path input = tone("in.wav", frames);
        assertThat(render("adaptive-notch", input, "--set", "depth=0", "--set", "lookahead=on"))
                .isEqualTo(read(input)[0]);
    }

    @Test
    void anAutomaticTailWaitsForLateEchoesAndEndsWithTheLastAudibleOne() throws IOException {
        float[] echoes = render(
                effect("delay", "time: 1500, feedback: 0.01"),
                sound("in.wav", 8000, 10, Depth.FLOAT32, i -> i == 0 ? 1 : 0),
                "--tail",
                "auto");
        assertThat(echoes).hasSize(3 * 12_000 + 1);
        assertThat(echoes[36_000]).isCloseTo(1e-4f, within(1e-9f));
    }

    @Test
    void anotherRateKeepsThePitchAndWithNoInputThereIsADemo() throws IOException {
        float[] resampled = render(text("p.solder", THROUGH), tone("in.wav", 44_100), "--rate", 96_000);
        assertThat(resampled).hasSize(96_000);
        assertThat((double) resampled[50_000]).isCloseTo(0.5 * Math.sin(2 * Math.PI * 50_000 / 96), within(1e-4));
        for (Demo demo : Demo.values()) {
            float[] heard = render(file("p.solder"), "--demo", demo, "--rate", 8000, "--seconds", 9);
            assertThat(heard).hasSize(72_000);
            assertThat(IntStream.range(0, heard.length)
                            .mapToDouble(i -> Math.abs(heard[i]))
                            .max()
                            .orElseThrow())
                    .isBetween(0.3, 0.5);
        }
    }

    @Test
    void clippingIsReportedAndAnUnstableNodeNamed() throws IOException {
        Path input = tone("in.wav", 1000);
        assertThat(succeeds("render", effect("gain", "gain: 12"), input, "-o", file("loud.wav"))
                        .err())
                .contains("clip", "dB");
        assertThat(succeeds("render", effect("raw-biquad", "a1: -2"), input, "-o", file("wild.wav"))
                        .err())
                .contains("\"it\"", "reset");
    }

    @Test
    void aMidiFilePlaysTheSynthToTheSampleThroughATempoChange() throws IOException, InvalidMidiDataException {
        Sequence sequence = new Sequence(Sequence.PPQ, 960);
        Track track = sequence.createTrack();
        track.add(new MidiEvent(new MetaMessage(0x51, new byte[] {0x0f, 0x42, 0x40}, 3), 960));
        sequence.createTrack().add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, 69, 100), 961));
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, 69, 0), 1200));
        MidiSystem.write(sequence, 1, file("tune.mid").toFile());
        float[] gate = render(
                text(
                        "gate.solder",
                        "{nodes: {n: {type: 'notes'}, o: {type: 'output'}}, wires: [{from: 'n.gate', to: 'o.in'}]}"),
                "--midi",
                file("tune.mid"),
                "--tail",
                1);
        assertThat(IntStream.range(1, gate.length).filter(i -> gate[i] != gate[i - 1]))
                .containsExactly(24_050, 36_000);
        float[] played = render("poly-synth", "--midi", file("tune.mid"));
        assertThat(IntStream.range(0, played.length).filter(i -> played[i] != 0).findFirst())
                .hasValue(24_050);
        assertThat(played.length).as("with its release").isBetween(60_000, 120_000);
        assertThat(solder("render", "poly-synth", "--midi", file("gate.solder"), "-o", file("x.wav"))
                        .err())
                .contains("not a standard MIDI file");
    }

    @Test
    void badInputFailsPlainlyAndHarmsNoFile() throws IOException {
        Path kept = text("kept.wav", "precious");
        Path input = tone("in.wav", 100);
        Map<String, List<Object>> failures = Map.of(
                "missing.wav",
                List.of("phaser", file("missing.wav")),
                "notes.wav",
                List.of("phaser", text("notes.wav", "not audio at all")),
                "Did you mean \"phaser\"",
                List.of("phasr", input),
                "intensity",
                List.of("phaser", input, "--set", "speed=1"),
                "0 to 100",
                List.of("phaser", input, "--set", "depth=101"),
                "\"granular\"",
                List.of(effect("granular", ""), input),
                "no output node",
                List.of(text("empty.solder", "{nodes: {}}"), input),
                "gone.wav",
                List.of(effect("convolve", "file: 'gone.wav'"), input));
        failures.forEach((words, arguments) -> {
            Outcome outcome = solder(Stream.of(List.of("render", "-o", kept), arguments)
                    .flatMap(List::stream)
                    .toArray());
            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err()).contains(words);
        });
        assertThat(kept).hasContent("precious");
        assertThat(solder(
                                "render",
                                "phaser",
                                input,
                                "-o",
                                folder.resolve("home/../in.wav").normalize())
                        .err())
                .contains("never overwritten");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "render phaser",
                "render phaser -o a.wav --bits 12",
                "render phaser -o a.wav --block 0",
                "render phaser -o a.wav --tail long",
                "render phaser -o a.wav --seconds NaN",
                "render phaser -o a.wav --set rate",
                "rendr",
                "play phaser --watch",
                "check"
            })
    void badUsageIsStatusTwo(String line) {
        assertThat(solder((Object[]) line.split(" ", -1)).status()).isEqualTo(2);
    }

    @Test
    void aFolderKeepsItsStructureAndOneBadFileStopsNoOther() throws IOException {
        tone("in/kick.wav", 100);
        tone("in/kick.flac", 200);
        Files.move(tone("in/pads/warm.aiff", 300), file("in/pads/warm"));
        text("in/broken.wav", "RIFF");
        text("in/readme.txt", "not a sound");
        for (int run = 0; run < 2; run++) {
            Outcome outcome = solder("render", "phaser", file("in"), "-o", file("in/out"), "--bits", "32f");
            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err()).contains("broken.wav", "Rendered 3 of 4");
        }
        assertThat(file("in/out").toFile().list()).containsExactlyInAnyOrder("kick.wav", "kick-2.wav", "pads");
        assertThat(read(file("in/out/kick-2.wav"))[0]).hasSize(200);
        assertThat(read(file("in/out/pads/warm.wav"))[0]).hasSize(300);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "links need a privilege there")
    void aSoundThatABatchPassesOverIsNamed() throws IOException {
        tone("in/kick.wav", 100);
        tone("in/.quiet.wav", 100);
        tone("in/.old/snare.wav", 100);
        Files.createSymbolicLink(file("in/linked"), tone("far/hat.wav", 100).getParent());
        Files.createSymbolicLink(file("in/gone.wav"), file("nowhere.wav"));
        text("in/voice.wv", "");
        text("in/tape", ".snd");
        text("in/._kick.wav", "attributes");
        text("in/readme.txt", "not a sound");
        Files.createDirectories(file("in/.git"));
        Outcome outcome = solder("render", "phaser", file("in"), "-o", file("out"));
        assertThat(outcome.status()).isZero();
        assertThat(outcome.err())
                .contains(
                        ".quiet.wav: it is hidden",
                        ".old: it is a hidden folder",
                        "linked: it is a link",
                        "gone.wav: it is a link",
                        "voice.wv: Solder does not read",
                        "tape: it is a video, or another kind that takes ffmpeg",
                        "Rendered 1 of 1")
                .doesNotContain("._kick", "readme", ".git");
    }

    @Test
    void aBatchNeverOverwritesAnInputAndSameNamesGetTheirOwnOutputs() throws IOException {
        byte[] before = Files.readAllBytes(tone("a/hit.wav", 100));
        tone("b/hit.wav", 200);
        assertThat(solder("render", "phaser", file("b/hit.wav"), file("a/hit.wav"), "-o", file("a"))
                        .err())
                .contains("would overwrite");
        assertThat(file("a/hit.wav")).hasBinaryContent(before);
        succeeds("render", "phaser", file("a/hit.wav"), file("b/hit.wav"), "-o", file("both"));
        assertThat(file("both").toFile().list()).containsExactlyInAnyOrder("hit.wav", "hit-2.wav");
    }

    @Test
    void aMarkedLfeIsSparedOnRequestAndStaysInTime() throws IOException {
        float[][] surround = new float[6][9000];
        IntStream.range(0, 9000).forEach(i -> {
            surround[0][i] = 0.125f;
            surround[3][i] = (float) (0.9 * Math.sin(i / 50.0));
        });

        ByteBuffer wav = ByteBuffer.allocate(68 + 24 * 9000).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(StandardCharsets.US_ASCII))
                .putInt(wav.capacity() - 8)
                .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
                .putInt(40)
                .putShort((short) 0xfffe)
                .putShort((short) 6)
                .putInt(48_000)
                .putInt(24 * 48_000)
                .putShort((short) 24)
                .putShort((short) 32)
                .putShort((short) 22)
                .putShort((short) 32)
                .putInt(0x3f)
                .put(HexFormat.of().parseHex("0300000000001000800000aa00389b71"))
                .put("data".getBytes(StandardCharsets.US_ASCII))
                .putInt(24 * 9000);
        IntStream.range(0, 6 * 9000).forEach(i -> wav.putFloat(surround[i % 6][i / 6]));
        Path input = Files.write(file("surround.wav"), wav.array());
        Path limiter = effect("lookahead-limiter", "ceiling: -12, link: 'on'");

        assertThat(render(limiter, input, "--spare-lfe")).isEqualTo(surround[0]);
        assertThat(read(file("rendered.wav"))[3]).isEqualTo(surround[3]);
        assertThat(render(limiter, input)[8000]).isLessThan(0.05f);
        assertThat(solder("render", effect("mono", ""), input, "--spare-lfe", "-o", file("x.wav"))
                        .err())
                .contains("no place for the LFE");
    }
}
