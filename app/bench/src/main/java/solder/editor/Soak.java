package solder.editor;

import static java.util.Objects.requireNonNull;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;
import solder.bench.Graph;
import solder.bench.SpeakerRecording;
import solder.bench.Tools;
import solder.catalog.Control;
import solder.editor.audio.DeviceReadings;
import solder.editor.document.Preferences;
import solder.editor.edit.Knobs;
import solder.editor.edit.NodeEdits;
import solder.editor.layout.PatchLayout;
import solder.format.PatchFiles;
import solder.io.device.jack.JackDevice;
import solder.patch.Patch;
import solder.patch.Port;

/** Ten minutes of the phaser in the editor, with its meters running and an edit every 200 ms. */
public final class Soak {
    private static final int MINUTES = Integer.getInteger("minutes", 10);
    private static final int BUFFER_FRAMES = Integer.getInteger("buffer", 1024);
    private static final int STALLS = 5;
    private static final long EDIT_NANOS = 200_000_000;

    private Soak() {}

    public static void run(boolean isJack) throws IOException, InterruptedException {
        new Preferences(System.err::println)
                .setAudio(new Preferences.Audio(isJack ? JackDevice.NAME : "", "", 48_000, BUFFER_FRAMES));
        Patch phaser = PatchFiles.open("phaser").patch();
        MainWindow window = BenchWindow.open(phaser);
        window.transport.play();
        while (window.transport.devices() == null) {
            Thread.sleep(100);
        }
        Supplier<DeviceReadings> playing = () -> requireNonNull(window.transport.devices());
        System.out.println(playing.get().describe() + "\n");
        try (SpeakerRecording speakers = new SpeakerRecording(isJack)) {
            edit(window, playing, speakers);
            stall(playing, speakers);
        }
    }

    /** A count of 0 means something only if a fault would have shown. */
    private static void stall(Supplier<DeviceReadings> playing, SpeakerRecording speakers)
            throws IOException, InterruptedException {
        int counted = playing.get().dropouts();
        int heard = speakers.gaps();
        String once = "kill -STOP $0; sleep 0.15; kill -CONT $0; sleep 1;";
        new ProcessBuilder(
                        "sh",
                        "-c",
                        once.repeat(STALLS),
                        String.valueOf(ProcessHandle.current().pid()))
                .start()
                .waitFor();
        System.out.println(
                "\nStopped " + STALLS + " times on purpose: " + (playing.get().dropouts() - counted)
                        + " dropouts counted, " + (speakers.gaps() - heard) + " gaps recorded.");
    }

    private static void edit(MainWindow window, Supplier<DeviceReadings> playing, SpeakerRecording speakers)
            throws IOException {
        LongAccumulator longestPauseMillis = watchPauses();
        Random random = new Random(1);
        Tools.head(
                "minute",
                "edits",
                "dropouts counted",
                "gaps recorded",
                "heap after a collection, MB",
                "loaded classes",
                "longest collector pause, ms");
        long due = System.nanoTime();
        int edits = 0;
        for (int minute = 1; minute <= MINUTES; minute++) {
            for (int i = 0; i < 60e9 / EDIT_NANOS; i++, edits++) {
                due += EDIT_NANOS;
                LockSupport.parkNanos(due - System.nanoTime());
                BenchWindow.run(() -> window.document.edit(edited(window.document.layout(), random)));
            }
            ManagementFactory.getMemoryMXBean().gc();
            Tools.row(
                    minute,
                    edits,
                    playing.get().dropouts(),
                    speakers.gaps(),
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                    ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(),
                    longestPauseMillis.get() == 0 ? "under 1" : longestPauseMillis.get());
        }
    }

    /** Inserts, deletes, bypasses, changes a mode or turns a knob. */
    private static Patch edited(PatchLayout layout, Random random) {
        Patch patch = layout.patch();
        List<String> extra = patch.nodes().keySet().stream()
                .filter(id -> id.startsWith("extra"))
                .toList();
        return switch (random.nextInt(5)) {
            case 0, 1 ->
                extra.size() > random.nextInt(6)
                        ? NodeEdits.delete(layout, List.of(extra.get(random.nextInt(extra.size()))))
                        : Graph.withInsertion(patch, "extra" + random.nextInt(1 << 30), random);
            case 2 -> NodeEdits.toggleBypass(patch, List.of("stage" + random.nextInt(1, 7)));
            case 3 ->
                patch.with(
                        new Port("phase", Control.VALUE),
                        Knobs.option(layout, new Port("phase", Control.VALUE)).equals("norm") ? "quad" : "norm");
            default -> patch.with(new Port("rate", Control.VALUE), random.nextDouble(0.1, 5));
        };
    }

    private static LongAccumulator watchPauses() {
        LongAccumulator longest = new LongAccumulator(Math::max, 0);
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            // ZGC reports its concurrent cycles, which stop nothing, under another name.
            if (!collector.getName().contains("Cycles")) {
                ((NotificationEmitter) collector)
                        .addNotificationListener(
                                (note, unused) -> longest.accumulate(
                                        GarbageCollectionNotificationInfo.from((CompositeData) note.getUserData())
                                                .getGcInfo()
                                                .getDuration()),
                                null,
                                null);
            }
        }
        return longest;
    }
}
