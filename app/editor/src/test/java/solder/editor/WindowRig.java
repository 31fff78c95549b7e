package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.image.Image;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.TransferMode;
import javafx.scene.robot.Robot;
import javafx.stage.Stage;
import javafx.stage.Window;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import solder.editor.layout.NodeBox;
import solder.editor.look.TextStyle;
import solder.editor.shell.FileChoosers;
import solder.format.PatchFiles;
import solder.graph.Sound;
import solder.io.file.AudioWriter;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.io.remote.OscServer;
import solder.io.source.SoundFiles;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;

/** A real editor window, worked through the X server's own mouse and keyboard. Only the file dialogs are stood in for. */
@Timeout(90)
@org.junit.jupiter.api.extension.ExtendWith(WindowRig.OnStage.class)
abstract class WindowRig {
    private static final long PATIENCE_NANOS = 20_000_000_000L;
    private static Robot robot;

    /** These tests move the real pointer, so they run only on the private display that bin/test starts. */
    static final class OnStage implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            return System.getenv("SOLDER_STAGE") == null
                    ? ConditionEvaluationResult.disabled(
                            "needs the private display and sound card that bin/test starts")
                    : ConditionEvaluationResult.enabled("on a private display");
        }
    }

    @TempDir
    Path folder;

    MainWindow window;
    /** What the next file dialogs will answer. */
    final Deque<Path> chosenFiles = new ConcurrentLinkedDeque<>();

    private final List<Throwable> faults = new CopyOnWriteArrayList<>();

    @BeforeAll
    static synchronized void startToolkit() {
        if (robot == null) {
            Platform.startup(() -> Platform.setImplicitExit(false));
            robot = get(Robot::new);
        }
    }

    @BeforeEach
    void useOwnFolders() {
        System.setProperty("solder.home", folder.resolve("home").toString());
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> faults.add(fault));
    }

    @AfterEach
    void closeWindow() {
        if (window != null) {
            run(window.stage::hide);
            window = null;
        }
        assertThat(faults).isEmpty();
    }

    /** Opens a bundled patch or a file; with null, whatever the editor opens by itself. */
    void open(String fileOrName) {
        closeWindow();
        FileChoosers choosers = new FileChoosers() {
            @Override
            public Optional<Path> open(String title, Path start, String... extensions) {
                return Optional.ofNullable(chosenFiles.poll());
            }

            @Override
            public Optional<Path> folder(String title, Path start) {
                return Optional.ofNullable(chosenFiles.poll());
            }

            @Override
            public Optional<Path> save(String title, Path suggestion, String... extensions) {
                return Optional.ofNullable(chosenFiles.poll());
            }
        };
        run(() -> {
            window = new MainWindow(new Stage(), choosers);
            window.start(new Launcher.Request(
                    fileOrName == null ? null : PatchFiles.open(fileOrName),
                    fileOrName == null ? null : PatchFiles.locate(fileOrName),
                    OscServer.LOOPBACK,
                    null));
            window.stage.requestFocus();
        });
        await(() -> window.stage.isFocused()
                && window.canvas.getWidth() > 100
                && window.transport.source().buffer() != null);
        settle();
    }

    /** Opens a patch written loosely: nodes as {@code id: {type: ...}}, wires as {@code a.out>b.in}. */
    Path open(String nodes, String layout, String... wires) {
        String wireList = Arrays.stream(wires)
                .map(wire -> "{from: '" + wire.replace(">", "', to: '") + "'}")
                .collect(Collectors.joining(","));
        Path file = folder.resolve("test.solder");
        PatchFiles.save(
                PatchFiles.parse(
                                "{nodes: {" + nodes + "}, wires: [" + wireList + "], layout: {" + layout + "}}",
                                "test",
                                folder)
                        .patch(),
                file);
        open(file.toString());
        return file;
    }

    /** Input, a biquad named f, and output, in a row; and a loose gain below. */
    Path openChain() {
        return open(
                "in: {type: 'input'}, f: {type: 'biquad'}, out: {type: 'output'}, g: {type: 'gain'}",
                "in: [0, 0], f: [300, 0], out: [760, 0], g: [0, 380]",
                "in.out>f.in",
                "f.out>out.in");
    }

    static <T> T get(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, Platform::runLater)
                .orTimeout(30, TimeUnit.SECONDS)
                .join();
    }

    static void run(Runnable action) {
        CompletableFuture.runAsync(action, Platform::runLater)
                .orTimeout(30, TimeUnit.SECONDS)
                .join();
    }

    static void pause(long millis) {
        long end = System.nanoTime() + millis * 1_000_000;
        while (System.nanoTime() < end) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    /** Waits for something to become true of the window. */
    static void await(BooleanSupplier condition) {
        eventually(() -> assertThat(get(condition::getAsBoolean)).isTrue());
    }

    /** Repeats assertions until they hold, or patience runs out. */
    static void eventually(Runnable assertions) {
        for (long began = System.nanoTime(); System.nanoTime() - began < PATIENCE_NANOS; pause(20)) {
            try {
                assertions.run();
                return;
            } catch (AssertionError notYet) {
                // Tried again.
            }
        }
        assertions.run();
    }

    /** Lets the events sent so far arrive, and the window be laid out. */
    static void settle() {
        for (int pulse = 0; pulse < 2; pulse++) {
            CompletableFuture<Void> pulsed = new CompletableFuture<>();
            run(() -> new AnimationTimer() {
                @Override
                public void handle(long now) {
                    stop();
                    Platform.runLater(() -> pulsed.complete(null));
                }
            }.start());
            pulsed.orTimeout(30, TimeUnit.SECONDS).join();
        }
    }

    Patch patch() {
        return get(window.document::patch);
    }

    List<String> wires() {
        return patch().wires().stream()
                .map(wire -> wire.from() + ">" + wire.to())
                .toList();
    }

    Object valueOf(String input) {
        return patch().node(Port.parse(input).node())
                .set()
                .get(Port.parse(input).name());
    }

    Set<String> selection() {
        return get(window.document::selection);
    }

    NodeBox box(String id) {
        return get(() -> window.document.layout().box(id));
    }

    NodeBox.Row row(String input) {
        Port port = Port.parse(input);
        return box(port.node()).rows().stream()
                .filter(row -> row.input() != null && row.input().name().equals(port.name()))
                .findFirst()
                .orElseThrow();
    }

    Position header(String id) {
        return new Position(box(id).area().x() + 90, box(id).area().y() + 12);
    }

    Position inlet(String input) {
        return box(Port.parse(input).node()).inputPoint(Port.parse(input).name());
    }

    Position outlet(String output) {
        return box(Port.parse(output).node()).outputPoint(Port.parse(output).name());
    }

    Position knob(String input) {
        return row(input).knobCentre();
    }

    Position middleOf(String wire) {
        return get(() -> window.document.layout().wires().stream()
                .filter(path ->
                        wire.equals(path.wire().from() + ">" + path.wire().to()))
                .findFirst()
                .orElseThrow()
                .at(0.5));
    }

    Point2D onScreen(Position point) {
        return get(() -> window.canvas.localToScreen(window.canvas.viewport.toView(point)));
    }

    /** Every control, label and menu item on show. */
    static Stream<Node> nodes() {
        return List.copyOf(Window.getWindows()).stream()
                .flatMap(shown -> descendants(shown.getScene().getRoot()));
    }

    private static Stream<Node> descendants(Node node) {
        return !node.isVisible()
                ? Stream.of()
                : Stream.concat(
                        Stream.of(node),
                        node instanceof Parent parent
                                ? parent.getChildrenUnmodifiable().stream().flatMap(WindowRig::descendants)
                                : Stream.of());
    }

    private static Optional<Node> find(String name) {
        return nodes().filter(node -> !node.isDisabled()
                        && (name.equals(node.getAccessibleText())
                                || (node instanceof Labeled labeled
                                        && name.equals(String.valueOf(labeled.getText())
                                                .replaceFirst("^_", "")))))
                .reduce((first, last) ->
                        name.equals(first.getAccessibleText()) && !name.equals(last.getAccessibleText())
                                ? first
                                : last);
    }

    /** A point of the control with this accessible name or text, by shares of its size. */
    Point2D spot(String name, double across, double down) {
        await(() -> find(name).isPresent());
        settle();
        return get(() -> {
            Node node = find(name).orElseThrow();
            return node.localToScreen(
                    node.getLayoutBounds().getWidth() * across,
                    node.getLayoutBounds().getHeight() * down);
        });
    }

    void awaitText(String part) {
        await(() -> nodes().anyMatch(node -> node instanceof Labeled labeled
                && labeled.getText() != null
                && labeled.getText().contains(part)));
    }

    void move(Point2D to) {
        run(() -> robot.mouseMove(to));
        settle();
    }

    void click(Point2D at, MouseButton button, int count) {
        // The pause keeps this from counting as a second click on the same spot.
        if (get(robot::getMousePosition).distance(at) < 8) {
            pause(450);
        }
        move(at);
        run(() -> IntStream.range(0, count).forEach(each -> robot.mouseClick(button)));
        settle();
    }

    void click(String name) {
        click(spot(name, 0.5, 0.5), MouseButton.PRIMARY, 1);
    }

    void click(Position at) {
        click(onScreen(at), MouseButton.PRIMARY, 1);
    }

    void doubleClick(Position at) {
        click(onScreen(at), MouseButton.PRIMARY, 2);
    }

    void choose(Position at, String menuItem) {
        click(onScreen(at), MouseButton.SECONDARY, 1);
        click(menuItem);
    }

    void drag(Position from, Position to) {
        drag(onScreen(from), onScreen(to), MouseButton.PRIMARY);
    }

    void drag(Point2D from, Point2D to, MouseButton button) {
        drag(from, to, button, () -> {});
    }

    void drag(Point2D from, Point2D to, MouseButton button, Runnable beforeRelease) {
        move(from);
        run(() -> robot.mousePress(button));
        try {
            for (int step = 1; step <= 4; step++) {
                move(from.interpolate(to, step / 4.0));
            }
            beforeRelease.run();
        } finally {
            run(() -> robot.mouseRelease(button));
        }
        settle();
    }

    /** Positive notches are away from the user. */
    void wheel(Point2D at, int notches) {
        move(at);
        run(() -> robot.mouseWheel(-notches));
        settle();
    }

    void holding(KeyCode key, Runnable gesture) {
        run(() -> robot.keyPress(key));
        try {
            gesture.run();
        } finally {
            run(() -> robot.keyRelease(key));
            settle();
        }
    }

    /** Presses the keys in order, and lets them all go. */
    void press(KeyCode... chord) {
        run(() -> {
            Arrays.stream(chord).forEach(robot::keyPress);
            IntStream.range(0, chord.length).forEach(i -> robot.keyRelease(chord[chord.length - 1 - i]));
        });
        settle();
    }

    void shortcut(KeyCode key) {
        press(KeyCode.CONTROL, key);
    }

    void shiftShortcut(KeyCode key) {
        press(KeyCode.CONTROL, KeyCode.SHIFT, key);
    }

    /** Types, and presses Enter. */
    void enter(String text) {
        Map<Character, KeyCode> signs = Map.of(
                ' ', KeyCode.SPACE, '.', KeyCode.PERIOD, ',', KeyCode.COMMA, '-', KeyCode.MINUS, '/', KeyCode.SLASH);
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            press(signs.getOrDefault(letter, KeyCode.getKeyCode(String.valueOf(Character.toUpperCase(letter)))));
        }
        press(KeyCode.ENTER);
    }

    /** The peak level of a fifth of a second of what the virtual sound card is playing. */
    static double heardPeak() {
        try {
            Process ear = new ProcessBuilder(
                            "parec",
                            "--device=speakers.monitor",
                            "--format=float32le",
                            "--channels=1",
                            "--rate=48000",
                            "--latency-msec=20")
                    .start();
            FloatBuffer samples = ByteBuffer.wrap(ear.getInputStream().readNBytes(4 * 9600))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer();
            ear.destroy();
            return IntStream.range(0, samples.limit())
                    .mapToDouble(i -> Math.abs(samples.get(i)))
                    .max()
                    .orElse(0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static void hear(double peak) {
        eventually(() -> assertThat(heardPeak()).isCloseTo(peak, within(0.02 * peak + 1e-4)));
    }

    /** Saves the window for the manual, if the property "pictures" names a folder. */
    void picture(String name) throws IOException {
        String pictures = System.getProperty("pictures");
        if (pictures != null) {
            pause(1500);
            Image shot = get(() -> window.stage.getScene().snapshot(null));
            BufferedImage png =
                    new BufferedImage((int) shot.getWidth(), (int) shot.getHeight(), BufferedImage.TYPE_INT_RGB);
            for (int y = 0; y < png.getHeight(); y++) {
                for (int x = 0; x < png.getWidth(); x++) {
                    png.setRGB(x, y, shot.getPixelReader().getArgb(x, y));
                }
            }
            ImageIO.write(png, "png", Path.of(pictures, name + ".png").toFile());
        }
    }

    void picturesInBothThemes(String name) throws IOException {
        if (System.getProperty("pictures") != null) {
            for (String theme : List.of("dark", "light")) {
                picture(name + "-" + theme);
                shiftShortcut(KeyCode.D);
            }
        }
    }

    void fill(String field, String text) {
        run(() -> field(field).setText(text));
    }

    static String textOf(String name) {
        return get(() -> field(name).getText());
    }

    private static TextInputControl field(String name) {
        return (TextInputControl) nodes().filter(node -> name.equals(node.getAccessibleText()))
                .findFirst()
                .orElseThrow();
    }

    static float[] left(Path file) throws IOException {
        return SoundFiles.read(file, Sound.OWN_RATE).sound()[0];
    }

    /** Writes a mono 1 kHz tone, at 44.1 kHz. */
    Path tone(String name, int seconds, double amplitude) throws IOException {
        float[][] sound = new float[1][44_100 * seconds];
        IntStream.range(0, sound[0].length)
                .forEach(i -> sound[0][i] = (float) (amplitude * Math.sin(2 * Math.PI * 1000 * i / 44_100)));
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        try (AudioWriter writer = AudioWriter.create(file, 44_100, 1, Depth.INT16, false, AudioMetadata.NONE)) {
            writer.write(sound, 0, sound[0].length);
            writer.commit();
        }
        return file;
    }

    /** Drags a file or a folder from another window. */
    void drop(Path file, Point2D to) {
        Label handle = get(() -> new Label("Drag me from here"));
        Stage other = get(() -> {
            handle.setOnDragDetected(drag -> handle.startDragAndDrop(TransferMode.COPY)
                    .setContent(Map.of(DataFormat.FILES, List.of(file.toFile()))));
            return beside(handle);
        });
        drag(spot("Drag me from here", 0.5, 0.5), to, MouseButton.PRIMARY);
        run(() -> {
            other.hide();
            window.stage.requestFocus();
        });
    }

    static Stage beside(Label label) {
        Stage other = new Stage();
        other.setScene(new Scene(label, 200, 60));
        other.setX(400);
        other.setY(700);
        other.show();
        return other;
    }

    /** The texts on the canvas. */
    List<String> drawn() {
        List<String> texts = new ArrayList<>();
        run(() -> {
            TextStyle.onDrawn((text, pixels) -> texts.add(text));
            window.canvas.repaint();
            TextStyle.onDrawn(null);
        });
        return texts;
    }

    void playFile(Path file) {
        chosenFiles.add(file);
        click("Source");
        click("Audio file…");
        await(() -> file.equals(window.transport.source().choice().file()));
    }

    static Process startJava(Class<?> main, Path argument) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dsolder.home=" + System.getProperty("solder.home"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        argument.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
