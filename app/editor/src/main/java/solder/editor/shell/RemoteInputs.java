package solder.editor.shell;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import javafx.application.Platform;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.Trigger;
import solder.editor.audio.MidiUse;
import solder.editor.audio.PlaybackSession;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.layout.PatchLayout;
import solder.io.device.DeviceException;
import solder.io.play.HostedPatch;
import solder.io.remote.MidiInputs;
import solder.io.remote.OscServer;
import solder.io.remote.RemoteControl;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.Hints;
import solder.thread.DaemonThreads;

/** MIDI and OSC in the editor: notes go to the engine, and controllers and messages edit the patch. */
public final class RemoteInputs implements AutoCloseable {
    /** Moves of one controller with shorter pauses than this are one undo step. */
    private static final long GESTURE_PAUSE_NANOS = 1_000_000_000;

    /** What waits to be mapped: a trigger, for a note, or an input, for a controller. */
    private record Learner(String name, boolean wantsNote) {}

    private final Document document;
    private final Transport transport;
    private final Messages messages;
    private final ExecutorService opener = DaemonThreads.latestOnly("solder-midi");
    private volatile @Nullable MidiInputs midi;
    private @Nullable OscServer osc;
    private @Nullable Learner learning;
    private boolean wasPlaying;
    private volatile boolean midiWanted;
    private Object gesture = new Object();
    private long movedNanos;

    public RemoteInputs(Document document, Transport transport, DocumentPlayback playback, Messages messages) {
        this.document = document;
        this.transport = transport;
        this.messages = messages;
        playback.onTransport(() -> {
            if (wasPlaying && !transport.isPlaying()) {
                learning = null;
            }
            wasPlaying = transport.isPlaying();
            updateMidiInputs();
        });
        document.onChange(this::updateMidiInputs);
    }

    /** JACK and a DAW bring their own MIDI, and a keyboard must not be heard twice. */
    private boolean isHosted() {
        PlaybackSession playing = transport.session();
        return !transport.trackName().isEmpty() || (playing != null && playing.hosted() != null);
    }

    /** Call often: learns from the MIDI of JACK or a DAW, and shows what JACK's controllers have moved. */
    public void followHost() {
        HostedPatch hosted = Optional.ofNullable(transport.session())
                .map(PlaybackSession::hosted)
                .orElse(null);
        int message = hosted == null ? 0 : hosted.takeLastMidi();
        if (message != 0 && learning != null) {
            show(message >> 16, message >> 8 & 0x7f, message & 0x7f);
        }
        if (hosted != null && !hosted.device().isTrack()) {
            hosted.followHost(document.root(), this::change);
        }
    }
    /** Some systems give an input to one program at a time, so they are held only while they are of use. */
    private void updateMidiInputs() {
        boolean wanted = !isHosted() && (learning != null || (transport.isPlaying() && MidiUse.isIn(document.root())));
        if (wanted != midiWanted) {
            midiWanted = wanted;
            opener.execute(this::reopenMidiInputs);
        }
    }

    /** JavaSound does not announce a keyboard that is plugged in, so this looks afresh each time. */
    private synchronized void reopenMidiInputs() {
        Optional.ofNullable(midi).ifPresent(MidiInputs::close);
        MidiInputs found = midiWanted ? new MidiInputs(this::midi) : null;
        midi = found;
        if (found != null) {
            found.warnings().forEach(messages::showError);
        }
    }

    public boolean isListeningForMidi() {
        return midi != null;
    }

    /** The name under which an input of the outermost patch is mapped. */
    public static String nameOf(PatchLayout layout, Port input) {
        Port owner = Knobs.owner(layout, input);
        return layout.box(owner.node()).type() instanceof Control ? owner.node() : owner.toString();
    }

    /** Maps the next controller that moves to this name. */
    public void learn(String name) {
        listenFor(new Learner(name, false));
        messages.status().set("Move a MIDI controller to give it " + Hints.quote(name) + ".");
    }

    /** Has the next note that is played fire this trigger of the outermost patch. */
    public void learnNote(String trigger) {
        listenFor(new Learner(trigger, true));
        messages.status().set("Play the MIDI note that is to fire " + Hints.quote(trigger) + ".");
    }

    private void listenFor(Learner learner) {
        learning = learner;
        midiWanted = !isHosted();
        opener.execute(this::reopenMidiInputs);
    }

    public void cancelLearning() {
        learning = null;
        updateMidiInputs();
    }

    /** Takes a MIDI channel message, from any thread. */
    public void midi(int status, int data1, int data2) {
        transport.midi(status, data1, data2);
        show(status, data1, data2);
    }

    private void show(int status, int data1, int data2) {
        if ((status & 0xf0) == ShortMessage.CONTROL_CHANGE) {
            Platform.runLater(() -> controller(status, data1, data2));
        } else if ((status & 0xf0) == ShortMessage.NOTE_ON && data2 > 0) {
            Platform.runLater(() -> note(data1));
        }
    }

    private void note(int key) {
        Learner learner = learning;
        if (learner != null && learner.wantsNote) {
            learning = null;
            if (Trigger.idsIn(document.root()).contains(learner.name)) {
                document.editRoot(null, document.root().with(new Port(learner.name, Trigger.NOTE), (double) key));
                messages.status().set("Note " + key + " now fires " + Hints.quote(learner.name) + ".");
            }
            updateMidiInputs();
        }
    }

    private void controller(int status, int number, int value) {
        Learner learner = learning;
        if (learner != null && !learner.wantsNote) {
            String name = learner.name;
            learning = null;
            document.editRoot(null, document.root().edit(draft -> draft.midi.put(name, number)));
            messages.status().set("Controller " + number + " now turns " + Hints.quote(name) + ".");
            updateMidiInputs();
        }
        change(RemoteControl.midi(document.root(), status, number, value));
    }

    private void change(Patch root) {
        long now = System.nanoTime();
        gesture = now - movedNanos > GESTURE_PAUSE_NANOS ? new Object() : gesture;
        movedNanos = now;
        document.editRoot(gesture, root);
    }

    /** Port 0 turns OSC off. */
    public void listenForOsc(String address, int port) {
        Optional.ofNullable(osc).ifPresent(OscServer::close);
        osc = null;
        try {
            osc = port == 0
                    ? null
                    : new OscServer(address, port, (name, value) -> Platform.runLater(() -> message(name, value)));
        } catch (DeviceException refused) {
            messages.showError(String.valueOf(refused.getMessage()));
        }
    }

    private void message(String name, Object value) {
        List<String> triggers = RemoteControl.triggersNamed(document.root(), name);
        if (!triggers.isEmpty() && RemoteControl.velocityOf(value) > 0) {
            transport.fire(triggers, RemoteControl.velocityOf(value));
        }
        try {
            change(RemoteControl.osc(document.root(), name, value));
        } catch (PatchException unusable) {
            messages.status().set("OSC: " + unusable.getMessage());
        }
    }

    /** OSC's port and dropped packets, or nothing while it is off. */
    public String describeOsc() {
        return osc == null
                ? ""
                : "OSC " + osc.address().getPort() + (osc.dropped() > 0 ? ", " + osc.dropped() + " dropped" : "");
    }

    @Override
    public void close() {
        opener.shutdownNow();
        listenForOsc("", 0);
        midiWanted = false;
        reopenMidiInputs();
    }
}
