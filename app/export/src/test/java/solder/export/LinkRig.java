package solder.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import solder.export.plugin.LinkBundle;
import solder.export.plugin.Platform;
import solder.io.device.DeviceBlock;
import solder.io.device.DeviceException;
import solder.io.device.link.LinkServer;
import solder.io.device.link.LinkTrack;
import solder.io.play.Bank;
import solder.io.play.LinkedPatch;
import solder.io.play.StoredPatch;
import solder.patch.Patch;

/** Plays the real Link plug-in in the test hosts, against a Solder in this JVM. */
abstract class LinkRig extends PluginRig implements LinkServer.Listener {
    final List<String> warnings = new CopyOnWriteArrayList<>();
    final List<LinkedPatch> linked = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService owner = Executors.newSingleThreadScheduledExecutor();
    private LinkServer server;

    /** With no patch, a track gets the one that its project holds. */
    void startSolder(Patch patch) throws DeviceException {
        loaded = patch == null ? null : load(patch);
        server = new LinkServer(meetingPlace(), this);
        var unused = owner.scheduleWithFixedDelay(
                () -> linked.forEach(each ->
                        each.followHost(moved -> each.setPatch(each.loaded().with(moved)))),
                0,
                5,
                TimeUnit.MILLISECONDS);
    }

    @AfterEach
    void stopSolder() {
        if (server != null) {
            server.close();
        }
    }

    @AfterEach
    void stopOwner() {
        owner.shutdownNow();
    }

    Path meetingPlace() {
        return folder.resolve("link");
    }

    @Override
    public void arrived(LinkTrack track) {
        StoredPatch held = StoredPatch.in(track);
        linked.add(new LinkedPatch(
                track,
                loaded == null ? held.open() : loaded,
                held == null ? Bank.EMPTY : held.bank(),
                true,
                false,
                failure -> {
                    if (failure != null) {
                        warn(failure.getMessage());
                    }
                }));
    }

    @Override
    public void left(LinkTrack track) {
        linked.stream().filter(each -> each.track() == track).forEach(LinkedPatch::close);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    int controlCount() {
        return DeviceBlock.SLOTS;
    }

    Played playLink(ExportFormat format, Buses buses, int blockFrames, List<Object> events, float[]... input)
            throws IOException {
        Path library = shared("link" + format.extension + ".so");
        synchronized (LinkRig.class) {
            if (!Files.exists(library)) {
                Files.writeString(
                        folder.resolve("plugin.c"),
                        new LinkBundle("link", Platform.LINUX).source(format == ExportFormat.VST3));
                compilePlugin(library);
            }
        }
        return playIn(
                List.of("env", "SOLDER_LINK=" + meetingPlace(), host(format), library),
                48_000,
                buses,
                blockFrames,
                events,
                input);
    }

    interface Step {
        void run() throws Exception;
    }

    /** Does each step while the host waits at the "until" of its number. */
    Future<?> meanwhile(Step... steps) {
        FutureTask<?> all = new FutureTask<>(() -> {
            try {
                for (int i = 0; i < steps.length; i++) {
                    Path reached = folder.resolve("at-" + i);
                    await(() -> Files.exists(reached));
                    steps[i].run();
                    Files.writeString(folder.resolve("go-" + i), "");
                }
            } finally {
                for (int i = 0; i < steps.length; i++) {
                    Files.writeString(folder.resolve("go-" + i), "");
                }
            }
            return null;
        });
        new Thread(all).start();
        return all;
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertThat(tries).as("tries").isLessThan(12_000);
            Thread.sleep(5);
        }
    }
}
