package solder.editor.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import solder.catalog.Catalog;
import solder.catalog.Trigger;
import solder.editor.audio.LearntSettings;
import solder.editor.audio.PatchWithSounds;
import solder.editor.audio.PlaybackSession;
import solder.editor.audio.ProbeReadings;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.editor.document.Preferences;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.io.play.OutputMixer;
import solder.io.source.SoundFiles;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** Joins a document to the sound: each edit goes to the transport, and the readings follow what plays. */
public final class DocumentPlayback implements AutoCloseable {
    private final Document document;
    private final Messages messages;
    private final FrameClock frames;
    private final Transport transport;
    private final ProbeReadings readings;
    private final StringProperty problem = new SimpleStringProperty("");
    private final List<Runnable> transportListeners = new ArrayList<>();
    private final ExecutorService compiler = DaemonThreads.latestOnly("solder-check");
    private final LearntSettings learnt;
    private PatchWithSounds played = new PatchWithSounds(Patch.EMPTY, CompileTarget.SoundLoader.NONE);
    private Path soundFolder = Path.of("");
    private volatile @Nullable Engine resting;
    private @Nullable CompileTarget restingTarget;

    /** Make this before the views, so that the readings are fresh when they draw. */
    public DocumentPlayback(Document document, Preferences.Audio settings, Messages messages, FrameClock frames) {
        this.document = document;
        this.messages = messages;
        this.frames = frames;
        transport = new Transport(settings, new TransportListener());
        readings = new ProbeReadings(document, transport::sampleRateHz);
        learnt = new LearntSettings(document, transport, messages.status()::set);
        document.onChange(this::documentChanged);
        frames.onFrame(learnt::follow);
        frames.runWhile(() -> transport.session() != null);
        frames.onFrame(this::refreshReadings);
    }

    public Transport transport() {
        return transport;
    }

    /** What the patch is compiled for, with the loader that holds its sounds. */
    public CompileTarget target() {
        return transport.target(played.sounds());
    }

    /** Fires a trigger of the patch on the canvas, and plays first if need be. */
    public void fire(String trigger) {
        if (document.path().isEmpty()) {
            transport.fire(List.of(trigger), 1);
        } else {
            // Inside a subpatch a trigger is only a port, so the outermost patch is fired to reach it.
            fireAll();
        }
    }

    /** Fires every trigger of the outermost patch, as a render does. */
    public void fireAll() {
        List<String> triggers = Trigger.idsIn(document.root());
        if (triggers.isEmpty()) {
            messages.status().set("There is nothing to fire. Add a trigger node to the outermost patch.");
        } else {
            transport.fire(triggers, 1);
        }
    }

    /** Plays a sound file once, as it is. The path is as the patch has it. */
    public void audition(String soundPath) {
        messages.attempt(() -> transport.audition(played.sounds().open(soundPath)));
    }

    /** Puts what nodes have learnt so far into the document. */
    public void keepLearnt() {
        learnt.keep();
    }

    public ProbeReadings readings() {
        return readings;
    }

    /** Why the patch cannot play as it stands, or nothing. */
    public ReadOnlyStringProperty problem() {
        return problem;
    }

    /** Runs the listener now, and on the window's thread after each change in the transport. */
    public void onTransport(Runnable listener) {
        transportListeners.add(listener);
        listener.run();
    }

    private void refreshReadings() {
        PlaybackSession playing = transport.session();
        readings.refresh(playing == null ? resting : playing.engine(), playing != null);
    }

    private void documentChanged() {

        boolean moved = !soundFolder.equals(document.origin().folder());
        if (moved || !played.patch().playsLike(document.root())) {
            soundFolder = document.origin().folder();
            played = new PatchWithSounds(
                    document.root(), moved ? new SoundFiles().within(soundFolder) : played.sounds());
            transport.setPatch(played);
            messages.error().set("");
            compileAtRest();
        }
        learnt.followDocument();
        frames.requestFrame();
    }

    /** While stopped, a copy that runs for one sample finds the patch's problems and the values on its wires. */
    private void compileAtRest() {
        Patch patch = document.root();
        CompileTarget target = target();
        restingTarget = transport.session() == null ? target : null;
        if (restingTarget != null) {
            compiler.execute(() -> {
                try {
                    Engine engine = new Engine(BundledPatches.scopeOf(patch), target);
                    engine.process(new float[1][1], new float[OutputMixer.CHANNELS][1], 0, 1);
                    resting = engine;
                    compiled(null);
                } catch (PatchException failure) {
                    resting = null;
                    compiled(failure);
                }
            });
        }
    }

    /** Shows why the patch cannot play, or for null that it can. From any thread. */
    public void compiled(@Nullable PatchException failure) {
        Platform.runLater(() -> {
            problem.set(
                    failure == null
                            ? ""
                            : Catalog.withoutTypes(failure.problems().get(0).message()));
            frames.requestFrame();
        });
    }

    @Override
    public void close() {
        compiler.shutdownNow();
        transport.close();
    }

    private final class TransportListener implements Transport.Listener {
        @Override
        public void changed() {
            Platform.runLater(() -> {
                if (transport.session() != null) {
                    restingTarget = null;
                } else if (!compiler.isShutdown() && !target().equals(restingTarget)) {
                    compileAtRest();
                }
                learnt.follow();
                transportListeners.forEach(Runnable::run);
                frames.requestFrame();
            });
        }

        @Override
        public void failed(String text) {
            messages.showError(text);
        }

        @Override
        public void compiled(@Nullable PatchException failure) {
            DocumentPlayback.this.compiled(failure);
        }
    }
}
