package solder.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import solder.catalog.Assignments;
import solder.catalog.Scope;
import solder.engine.Engine;
import solder.export.c.CNames;
import solder.export.c.CSource;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.export.model.Translation;
import solder.export.page.WebPage;
import solder.export.text.Templates;
import solder.format.AtomicFiles;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.format.PatchWriter;
import solder.graph.CompileTarget;
import solder.io.file.wav.WavRecording;
import solder.io.source.SoundFiles;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;

/** Runs a patch three ways: in the engine, as C under the sanitizers, and as WebAssembly in Node. */
@Execution(ExecutionMode.CONCURRENT)
abstract class ExportRig {
    static final List<String> WARNINGS = List.of("-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror");

    /** In the form that compiles soonest. Undefined behaviour ends the program with status 132, and a null pointer is the address checker's. */
    static final List<String> SANITIZERS = List.of(
            "-fsanitize=address,undefined,float-cast-overflow",
            "-fno-sanitize=pointer-overflow,null",
            "-fsanitize-undefined-trap-on-error",
            "--param=asan-instrumentation-with-call-threshold=0");

    record Result(int latencyFrames, float[][] channels) {}

    @TempDir
    Path folder;

    LoadedPatch loaded;
    ExportablePatch exported;

    @BeforeEach
    void needTheTools() {
        Assumptions.assumeTrue(System.getenv("SOLDER_STAGE") != null, "needs the compilers that bin/test installs");
        System.setProperty("solder.home", folder.resolve("home").toString());
    }

    LoadedPatch load(Patch patch) {
        return PatchFiles.parse(PatchWriter.write(patch), "test.solder", folder);
    }

    void sound(String name, int rateHz, float[]... channels) throws IOException {
        try (WavRecording file = WavRecording.create(folder.resolve(name), rateHz, channels.length)) {
            file.write(channels, 0, channels[0].length);
        }
    }

    void copy(String resource, String name) throws IOException {
        Files.writeString(folder.resolve(name), Templates.read(resource));
    }

    void build(Patch patch, List<Integer> ratesHz, int channels) throws IOException {
        loaded = load(patch);
        exported = Export.translate(loaded, ratesHz, List.of(channels));
        AtomicFiles.write(folder.resolve("patch.c"), out -> CSource.write(out, exported, CNames.PLUGIN, null));
        copy("host.c", "host.c");
        run("clang", WARNINGS, "-fsyntax-only", "patch.c");
        run("gcc", WARNINGS, SANITIZERS, "host.c", "-o", "host", "-lm");
        copy("host.mjs", "host.mjs");
        copy("page/machine.js", "machine.mjs");
        Translation translation = exported.translation();
        Files.write(folder.resolve("program.bin"), WebPage.binary(translation.program()));
        Files.writeString(
                folder.resolve("program.json"),
                translation.setups().stream()
                        .map(setup -> "{\"rateHz\": " + setup.sampleRateHz() + ", \"inputs\": " + setup.inputChannels()
                                + ", \"outputs\": " + setup.outputChannels() + "}")
                        .collect(Collectors.joining(
                                ",", "{\"hasSidechain\": " + translation.hasSidechain() + ", \"setups\": [", "]}")));
    }

    /** Lists among the words are spread. Returns what it printed. */
    byte[] run(Object... words) throws IOException {
        List<String> command = Arrays.stream(words)
                .flatMap(word -> word instanceof List<?> more ? more.stream() : Stream.of(word))
                .map(String::valueOf)
                .toList();
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile());
        Process process = (Files.exists(folder.resolve("input"))
                        ? builder.redirectInput(folder.resolve("input").toFile())
                        : builder)
                .start();
        byte[] printed = process.getInputStream().readAllBytes();
        int status = process.onExit().join().exitValue();
        assertThat(status)
                .as(
                        "%s: %s%s",
                        command,
                        Files.readString(folder.resolve("errors")),
                        printed.length < 20_000 ? new String(printed, StandardCharsets.UTF_8) : "")
                .isZero();
        return printed;
    }

    /** The event that sets a control. */
    List<Object> set(int frame, String id, Object value) {
        int index = exported.parameters().stream().map(Parameter::id).toList().indexOf(id);
        return List.of(
                frame,
                "set",
                index,
                value instanceof String option
                        ? exported.parameters().get(index).options().indexOf(option)
                        : value,
                0);
    }

    void writeInput(float[]... input) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(4 * input[0].length * input.length).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer samples = bytes.asFloatBuffer();
        Arrays.stream(input).forEach(samples::put);
        Files.write(folder.resolve("input"), bytes.array());
    }

    Result play(List<String> host, double rateHz, int blockFrames, List<Object> events, float[]... input)
            throws IOException {
        int frames = input[0].length;
        writeInput(input);
        FloatBuffer printed = ByteBuffer.wrap(run(
                        host,
                        rateHz,
                        exported.translation().setups().get(0).inputChannels(),
                        frames,
                        blockFrames,
                        events))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        int latency = (int) printed.get();
        float[][] channels = new float[printed.remaining() / frames][frames];
        Arrays.stream(channels).forEach(printed::get);
        return new Result(latency, channels);
    }

    /** As C, and as WebAssembly. */
    List<Result> play(double rateHz, List<Object> events, float[]... input) throws IOException {
        return List.of(
                play(List.of("./host"), rateHz, 1000, events, input),
                play(List.of("node", "host.mjs"), rateHz, 77, events, input));
    }

    Engine engine(int rateHz, Map<String, Object> controls, int channels) {
        Scope scope = loaded.scope();
        for (Map.Entry<String, Object> control : controls.entrySet()) {
            scope = scope.replaced(Assignments.set(scope, control.getKey(), control.getValue()));
        }
        return new Engine(scope, new CompileTarget(rateHz, channels, 0, false, new SoundFiles().within(folder)));
    }

    /** Each channel agrees with the engine's, with a note held and these controls set before the first block. */
    void assertSoundsTheSame(int rateHz, Map<String, Object> controls, float[]... input) throws IOException {
        Engine engine = engine(rateHz, controls, input.length);
        engine.midi(0x90, 60, 100);
        float[][] wanted = Rig.run(engine, 256, input);
        assertThat(Arrays.stream(wanted)
                        .filter(channel -> Signals.peak(channel, 0, channel.length) > 1e-6)
                        .count())
                .as("channels that sound with %s", controls)
                .isGreaterThan(wanted.length / 2 - (wanted.length > 1 ? 1 : 0));
        List<Object> events = new ArrayList<>(List.of(0, "midi", 0x90, 60, 100));
        controls.forEach((id, value) -> events.addAll(set(0, id, value)));
        for (Result result : play(rateHz, events, input)) {
            assertThat(result.latencyFrames)
                    .as("latency with %s", controls)
                    .isEqualTo(engine.network().latencyFrames());
            assertThat(result.channels.length).isEqualTo(wanted.length);
            for (int channel = 0; channel < wanted.length; channel++) {
                // Some outputs rest at 0 with some settings, and then the export's must too.
                if (Signals.peak(wanted[channel], 0, wanted[channel].length) < 1e-9) {
                    assertThat(Signals.peak(result.channels[channel], 0, wanted[channel].length))
                            .isLessThan(1e-8);
                    continue;
                }
                assertThat(Signals.errorDb(result.channels[channel], wanted[channel]))
                        .as("channel %d at %d Hz with %s", channel, rateHz, controls)
                        .isLessThan(-90);
            }
        }
    }
}
