package solder.cli;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.compile.NodeStates;
import solder.engine.BackgroundCompiler;
import solder.engine.Engine;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.device.DeviceException;
import solder.io.play.OutputMixer;
import solder.io.remote.MidiInputs;
import solder.io.remote.OscServer;
import solder.io.remote.RemoteControl;
import solder.io.source.SoundFiles;
import solder.patch.Patch;
import solder.patch.PatchException;

/** The patch that {@code play} is playing, as saves, MIDI and OSC change it. */
final class LivePatch implements AutoCloseable {
    private static final int MOST_COMPLAINTS = 100;

    private final Subcommand command;
    private final Engine engine;
    private final BackgroundCompiler updater;
    private final @Nullable OscServer osc;
    private final Set<String> complaints = new HashSet<>();
    private @Nullable MidiInputs midi;
    private LoadedPatch patch;
    private CompileTarget.SoundLoader sounds;

    LivePatch(Subcommand command, LoadedPatch patch, Engine engine, OscOptions options) throws DeviceException {
        this.command = command;
        this.patch = patch;
        this.engine = engine;
        sounds = engine.target().sounds();
        updater = new BackgroundCompiler(engine, this::compiled);
        osc = options.port == null ? null : new OscServer(options.address, options.port, this::onOsc);
        listenForMidi();
    }

    private synchronized void listenForMidi() {
        boolean wanted = engine.network().takesMidi() || !patch.patch().midi().isEmpty();
        if (midi == null && wanted) {
            midi = new MidiInputs(this::onMidi);
            midi.warnings().forEach(command::warn);
        } else if (midi != null && !wanted) {
            midi.close();
            midi = null;
        }
    }

    int latencyFrames() {
        return engine.network().latencyFrames();
    }

    synchronized void reload(Supplier<LoadedPatch> opener) {
        try {
            LoadedPatch saved = opener.get();
            if (!saved.folder().equals(patch.folder())) {
                sounds = new SoundFiles().within(saved.folder());
            }
            PatchOptions.check(
                    saved,
                    new CompileTarget(
                            engine.target().sampleRateHz(),
                            engine.target().inputChannels(),
                            OutputMixer.CHANNELS,
                            false,
                            sounds),
                    command);
            patch = saved;
            change(saved.patch());
            command.tell("Applied " + saved.origin() + ".");
        } catch (PatchException broken) {
            refuse(broken);
        }
    }

    private void change(Patch changed) {
        patch = patch.with(changed);
        updater.submit(changed, engine.target().inputChannels(), sounds);
    }

    private synchronized void compiled(@Nullable PatchException failure) {
        if (failure == null) {
            listenForMidi();
        } else {
            refuse(patch.locate(failure));
        }
    }

    private void refuse(PatchException failure) {
        command.tell(failure.getMessage() + "\nThe last good patch plays on.");
    }

    private synchronized void onMidi(int status, int data1, int data2) {
        engine.midi(status, data1, data2);
        Patch turned = RemoteControl.midi(patch.patch(), status, data1, data2);
        if (turned != patch.patch()) {
            change(turned);
        }
    }

    private synchronized void onOsc(String name, Object value) {
        RemoteControl.triggersNamed(patch.patch(), name)
                .forEach(id -> engine.fire(id, RemoteControl.velocityOf(value)));
        try {
            change(RemoteControl.osc(patch.patch(), name, value));
        } catch (PatchException unusable) {
            complainOnce("osc " + name, "OSC: " + unusable.getMessage());
        }
    }

    synchronized void reportFaults() {
        engine.nodeStates()
                .faults()
                .forEach((node, count) -> complainOnce("fault " + node, NodeStates.describeFault(node, 1)));
    }

    private void complainOnce(String subject, String message) {
        if (complaints.size() < MOST_COMPLAINTS && complaints.add(subject)) {
            command.warn(message);
        }
    }

    @Override
    public void close() {
        updater.close();
        reportFaults();
        if (midi != null) {
            midi.close();
        }
        if (osc != null) {
            osc.close();
            if (osc.dropped() > 0) {
                command.warn("OSC: " + osc.dropped() + " malformed packet(s) dropped.");
            }
        }
    }
}
