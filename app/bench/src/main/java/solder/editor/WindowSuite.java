package solder.editor;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjIntConsumer;
import javafx.animation.AnimationTimer;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import javafx.scene.robot.Robot;
import solder.bench.Graph;
import solder.bench.Tools;
import solder.patch.Patch;

/** How soon the window appears, what it costs while idle, and its frame times in a 500-node patch. */
public final class WindowSuite {
    private static final int FRAMES = 300;
    private static final int IDLE_SECONDS = 20;

    private WindowSuite() {}

    public static void run(Path folder) throws IOException, InterruptedException {
        launches(folder);
        MainWindow window = BenchWindow.open(Graph.chain(500, false));
        Thread.sleep(3000);
        System.out.println();
        Tools.head(
                "500 nodes, "
                        + (Platform.isSupported(ConditionalFeature.SCENE3D) ? "graphics card" : "software rendering"),
                "frames a second",
                "median ms",
                "95th percentile ms");
        for (double zoom : new double[] {0, 0.25, 0.5, 0.6, 1}) {
            BenchWindow.run(() -> {
                window.canvas.fit();
                window.canvas.zoom(zoom == 0 ? 1 : zoom / window.canvas.viewport.zoom());
            });
            drag(
                    window,
                    zoom == 0 ? "dragging a node, all in view" : "dragging a node at " + Math.round(100 * zoom) + " %");
        }
        measure(
                "zooming between 100 % and all in view",
                (robot, frame) -> robot.mouseWheel(frame / 12 % 2 == 0 ? 1 : -1));
    }

    private static void drag(MainWindow window, String title) throws InterruptedException {
        Point2D grip = BenchWindow.get(() -> window.canvas.localToScreen(window.canvas.viewport.toView(window.document
                .layout()
                .box("n260")
                .area()
                .centre()
                .plus(0, 12 - window.document.layout().box("n260").area().height() / 2))));
        Patch before = BenchWindow.get(window.document::patch);
        BenchWindow.run(() -> {
            Robot robot = new Robot();
            robot.mouseMove(grip);
            robot.mousePress(MouseButton.PRIMARY);
        });
        measure(
                title,
                (robot, frame) -> robot.mouseMove(grip.add(150 * Math.sin(frame / 6.0), 120 * Math.cos(frame / 6.0))));
        BenchWindow.run(() -> new Robot().mouseRelease(MouseButton.PRIMARY));
        Thread.sleep(300);
        if (BenchWindow.get(window.document::patch).equals(before)) {
            throw new IllegalStateException("The drag moved nothing.");
        }
        BenchWindow.run(window.document::undo);
    }

    /** Moves the real pointer at every pulse. A pulse waits for the last frame to be rendered, so it paces with them. */
    private static void measure(String title, ObjIntConsumer<Robot> gesture) {
        double[] millis = new double[FRAMES];
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        BenchWindow.run(() -> new AnimationTimer() {
            private final Robot robot = new Robot();
            private int frame = -60;
            private long last;

            @Override
            public void handle(long pulseNanos) {
                long now = System.nanoTime();
                if (frame >= 0) {
                    millis[frame] = (now - last) / 1e6;
                }
                last = now;
                gesture.accept(robot, frame + 60);
                if (++frame == FRAMES) {
                    stop();
                    done.complete(true);
                }
            }
        }.start());
        done.join();
        Tools.row(
                title,
                1000 / Arrays.stream(millis).average().orElseThrow(),
                Tools.quantile(millis, 0.5),
                Tools.quantile(millis, 0.95));
    }

    private static void launches(Path folder) throws IOException, InterruptedException {
        try (DirectoryStream<Path> archives = Files.newDirectoryStream(Path.of("target/run"), "editor-*.jsa")) {
            for (Path archive : archives) {
                Files.delete(archive);
            }
        }
        double[] seconds = new double[6];
        double idlePercent = 0;
        for (int run = 0; run < seconds.length; run++) {
            long began = System.nanoTime();
            ProcessBuilder launcher = new ProcessBuilder("bin/solder", "phaser");
            launcher.environment().put("SOLDER_JAVA_OPTS", "-Dsolder.home=" + folder);
            Process editor = launcher.start();
            while (new ProcessBuilder("xdotool", "search", "--onlyvisible", "--name", "Solder")
                            .start()
                            .waitFor()
                    != 0) {
                Thread.sleep(50);
            }
            seconds[run] = (System.nanoTime() - began) / 1e9;
            if (run == seconds.length - 1) {
                Thread.sleep(10_000);
                Duration before = editor.info().totalCpuDuration().orElseThrow();
                Thread.sleep(1000L * IDLE_SECONDS);
                idlePercent = editor.info()
                                .totalCpuDuration()
                                .orElseThrow()
                                .minus(before)
                                .toMillis()
                        / (10.0 * IDLE_SECONDS);
            }
            // The launcher archives the classes of the first run, once it has ended.
            Thread.sleep(run == 0 ? 2000 : 0);
            editor.destroy();
            editor.waitFor();
            Thread.sleep(run == 0 ? 15_000 : 0);
        }
        Tools.head("launch", "window appears, first time, s", "later, median s", "idle, % of a core");
        Tools.row(
                "`bin/solder phaser`",
                seconds[0],
                Tools.quantile(Arrays.copyOfRange(seconds, 1, seconds.length), 0.5),
                idlePercent);
    }
}
