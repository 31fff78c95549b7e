package solder.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import solder.export.plugin.ParameterPlaces;
import solder.export.plugin.Platform;
import solder.export.plugin.PluginBundle;
import solder.export.plugin.PluginChannels;
import solder.patch.Patch;
import solder.testing.Signals;

/** Plays plug-ins in two small hosts, with both sides under the sanitizers. */
abstract class PluginRig extends ExportRig {

    /** {@code printed} is a VST 3's identity and then its parameters, each as {@code id|name|value|unit}. */
    record Played(int latencyFrames, int tailFrames, int announcements, float[][] channels, List<String> printed) {}

    /** How a host connects a plug-in, by numbers of channels. */
    record Buses(int inputs, int sidechains, int outputs) {
        static final Buses MONO = new Buses(1, 0, 1);
        static final Buses STEREO = new Buses(2, 0, 2);
    }

    /** A program that is built once for all test classes. */
    static Path shared(String name) {
        Path file = Path.of(
                System.getProperty("java.io.tmpdir"),
                "solder-" + ProcessHandle.current().pid() + "-" + name);
        file.toFile().deleteOnExit();
        return file;
    }

    @SafeVarargs
    static List<Object> events(List<Object>... each) {
        Stream.Builder<Object> words = Stream.builder();
        for (List<Object> event : each) {
            event.forEach(words);
        }
        return words.build().toList();
    }

    static List<Object> event(int frame, String kind) {
        return List.of(frame, kind, 0, 0, 0);
    }

    static List<Object> event(int frame, String kind, Object value) {
        return List.of(frame, kind, value, 0, 0);
    }

    static float[] late(float[] signal, int frames) {
        return Signals.of(signal.length, i -> i < frames ? 0 : signal[i - frames]);
    }

    static List<Object> midi(int frame, int status, int data1, int data2) {
        return List.of(frame, "midi", status, data1, data2);
    }

    void copyHostSources() throws IOException {
        for (String name : List.of("plugin-host.h", "vst3-host.c", "lv2-host.c", "plugin/vst3.h", "plugin/lv2.h")) {
            copy(name, name.replace("plugin/", ""));
        }
    }

    Path host(ExportFormat format) throws IOException {
        String name = format.extension.substring(1) + "-host";
        Path host = shared(name);
        synchronized (PluginRig.class) {
            if (!Files.exists(host)) {
                copyHostSources();
                run("gcc", "-Wall", "-Wextra", "-Werror", SANITIZERS, name + ".c", "-o", host, "-ldl");
            }
        }
        return host;
    }

    /** Builds it at 48 kHz alone, and fails on any warning from either compiler. */
    void buildPlugin(ExportFormat format, Patch patch, int channels) throws IOException {
        buildPlugin(format, patch, new PluginChannels(channels, null));
    }

    void buildPlugin(ExportFormat format, Patch patch, PluginChannels channels) throws IOException {
        loaded = load(patch);
        exported = Export.translate(loaded, List.of(48_000), channels.inputCounts());
        PluginBundle bundle = new PluginBundle(exported, Platform.LINUX, channels, ParameterPlaces.NONE);
        if (format == ExportFormat.VST3) {
            bundle.writeVst3Source(folder);
        } else {
            bundle.writeLv2Source(folder);
        }
        compilePlugin(folder.resolve("plugin.so"));
    }

    void compilePlugin(Path library) throws IOException {
        run("clang", WARNINGS, "-fsyntax-only", "plugin.c");
        run("gcc", WARNINGS, SANITIZERS, "-shared", "-fPIC", "plugin.c", "-o", library, "-lm");
    }

    int controlCount() {
        return exported.parameters().size();
    }

    /** Exports it as the command does, and returns the bundle. */
    Path export(Patch patch, String name, Platform platform) {
        loaded = load(patch);
        exported = Export.translate(loaded, List.of(48_000), List.of(1));
        Export.run(
                loaded,
                folder.resolve(name),
                new Export.Options(platform, 2, List.of(), false, scope -> ""),
                share -> true);
        return folder.resolve(name);
    }

    /** Plays what {@link #buildPlugin} made. */
    Played playPlugin(ExportFormat format, Buses buses, int blockFrames, List<Object> events, float[]... input)
            throws IOException {
        return playLibrary(format, folder.resolve("plugin.so"), 48_000, buses, blockFrames, events, input);
    }

    Played playLibrary(
            ExportFormat format,
            Path library,
            int rateHz,
            Buses buses,
            int blockFrames,
            List<Object> events,
            float[]... input)
            throws IOException {
        return playIn(List.of(host(format), library), rateHz, buses, blockFrames, events, input);
    }

    /** With no input bus, {@code input} gives only the length. */
    Played playIn(
            List<Object> hostAndLibrary,
            int rateHz,
            Buses buses,
            int blockFrames,
            List<Object> events,
            float[]... input)
            throws IOException {
        int frames = input[0].length;
        writeInput(input);
        byte[] printed = run(
                hostAndLibrary,
                rateHz,
                buses.inputs,
                buses.sidechains,
                buses.outputs,
                controlCount(),
                frames,
                blockFrames,
                events);
        FloatBuffer output = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("output")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[][] channels = new float[buses.outputs][frames];
        Played played = new Played(
                (int) output.get(),
                (int) output.get(),
                (int) output.get(),
                channels,
                new String(printed, StandardCharsets.UTF_8).lines().toList());
        Arrays.stream(channels).forEach(output::get);
        return played;
    }

    static void assertSame(float[][] got, float[][] wanted) {
        assertThat(got.length).isEqualTo(wanted.length);
        for (int channel = 0; channel < wanted.length; channel++) {
            assertThat(Signals.peak(wanted[channel], 0, wanted[channel].length)).isPositive();
            assertThat(Signals.errorDb(got[channel], wanted[channel]))
                    .as("channel %d", channel)
                    .isLessThan(-90);
        }
    }
}
