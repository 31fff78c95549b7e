package solder.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.export.plugin.LinkBundle;
import solder.export.plugin.Platform;
import solder.io.device.DeviceBlock;
import solder.testing.Rig;
import solder.testing.Signals;

/** The Windows plug-ins, built with MinGW and played under Wine. */
@EnabledIfEnvironmentVariable(named = "SOLDER_HOSTS", matches = ".+", disabledReason = "is run by bin/test-hosts")
@Execution(ExecutionMode.SAME_THREAD)
class WindowsPluginTest extends PluginRig {
    @ParameterizedTest
    @CsvSource({"vst3,Contents/x86_64-win/phaser.vst3", "lv2,plugin.dll"})
    void thePhaserSoundsAsTheEngineDoes(String kind, String library) throws IOException {
        export(Rig.effect("phaser"), "phaser." + kind, Platform.WINDOWS);
        List<Object> host = host(kind, "phaser." + kind + "/" + library);
        float[][] noise = {Signals.noise(9000, 1), Signals.noise(9000, 2)};
        float[][] wanted = Rig.run(engine(44_100, Map.of("rate", 3.0, "phase", "quad"), 2), 256, noise);
        List<Object> values = events(set(0, "rate", 3), set(0, "phase", "quad"));

        assertSame(playIn(host, 44_100, Buses.STEREO, 100, values, noise).channels(), wanted);
        if (kind.equals("vst3")) {
            playIn(host, 44_100, Buses.STEREO, 100, events(values, event(500, "write")), noise);
            assertSame(
                    playIn(host, 44_100, Buses.STEREO, 100, event(0, "load"), noise)
                            .channels(),
                    wanted);
        }
    }

    /** Wine 8 has no local sockets, so this is Link with no Solder. */
    @ParameterizedTest
    @CsvSource({"vst3,Contents/x86_64-win/link.vst3", "lv2,plugin.dll"})
    void linkPassesTheDrySoundOneBlockLate(String kind, String library) throws IOException {
        LinkPlugin.write(folder.resolve("link." + kind), Platform.WINDOWS);
        Files.writeString(
                folder.resolve("link.c"), new LinkBundle("link", Platform.WINDOWS).source(kind.equals("vst3")));
        run("x86_64-w64-mingw32-gcc", WARNINGS, "-fsyntax-only", "link.c");
        float[][] noise = IntStream.range(0, 4)
                .mapToObj(seed -> Signals.noise(9000, seed))
                .toArray(float[][]::new);

        Played played = playIn(
                host(kind, "link." + kind + "/" + library),
                44_100,
                new Buses(2, 2, 2),
                100,
                event(500, "write"),
                noise);

        assertThat(played.latencyFrames()).isEqualTo(100);
        assertSame(played.channels(), new float[][] {late(noise[0], 100), late(noise[1], 100)});
    }

    @Override
    int controlCount() {
        return exported == null ? DeviceBlock.SLOTS : super.controlCount();
    }

    private List<Object> host(String kind, String library) throws IOException {
        copyHostSources();
        run("x86_64-w64-mingw32-gcc", kind + "-host.c", "-o", "host.exe");
        return List.of("wine", "host.exe", library.replace('/', '\\'));
    }
}
