package solder.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.compile.NodeStates;
import solder.engine.Engine;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.device.DeviceException;
import solder.io.play.BlockPlayer;
import solder.io.play.HostedPatch;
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

    /** Where it is heard. A host's automation gives each of its tracks a patch of its own. */
    record Player(Supplier<Patch> patch, Consumer<LoadedPatch> setPatch, Supplier<@Nullable Engine> engine) {
        static Player of(HostedPatch hosted, Consumer<LoadedPatch> setPatch) {
            return new Player(
                    hosted::patch,
                    setPatch,
                    () -> Optional.ofNullable(hosted.player())
                            .map(BlockPlayer::engine)
                            .orElse(null));
        }
    }

    private final Subcommand command;
    private final @Nullable OscServer osc;
    private final boolean opensMidi;
    private final List<Player> players = new CopyOnWriteArrayList<>();
    private final Set<String> complaints = new HashSet<>();
    private @Nullable MidiInputs midi;
    private volatile LoadedPatch patch;
    private volatile CompileTarget.SoundLoader sounds;

    /** @param opensMidi false where the device brings its own */
    LivePatch(
            Subcommand command,
            LoadedPatch patch,
            CompileTarget.SoundLoader sounds,
            OscOptions options,
            boolean opensMidi)
            throws DeviceException {
        this.command = command;
        this.patch = patch;
        this.sounds = sounds;
        this.opensMidi = opensMidi;
        osc = options.port == null ? null : new OscServer(options.address, options.port, this::onOsc);
    }

    LoadedPatch loaded() {
        return patch;
    }

    CompileTarget.SoundLoader sounds() {
        return sounds;
    }

    void add(Player player) {
        players.add(player);
        listenForMidi();
    }

    void remove(Player player) {
        players.remove(player);
    }

    private List<Engine> engines() {
        return players.stream()
                .flatMap(player -> Stream.ofNullable(player.engine.get()))
                .toList();
    }

    private synchronized void listenForMidi() {
        boolean wanted = opensMidi
                && (engines().stream().anyMatch(engine -> engine.network().takesMidi())
                        || !patch.patch().midi().isEmpty());
        if (midi == null && wanted) {
            midi = new MidiInputs(this::onMidi);
            midi.warnings().forEach(command::warn);
        } else if (midi != null && !wanted) {
            midi.close();
            midi = null;
        }
    }

    synchronized void reload(Supplier<LoadedPatch> opener) {
        try {
            LoadedPatch saved = opener.get();
            CompileTarget.SoundLoader found =
                    saved.folder().equals(patch.folder()) ? sounds : new SoundFiles().within(saved.folder());
            Optional<CompileTarget> playing = engines().stream().findFirst().map(Engine::target);
            PatchOptions.check(
                    saved,
                    new CompileTarget(
                            playing.map(CompileTarget::sampleRateHz).orElse(CompileTarget.DEFAULT_RATE_HZ),
                            playing.map(CompileTarget::inputChannels).orElse(OutputMixer.CHANNELS),
                            OutputMixer.CHANNELS,
                            false,
                            found),
                    command);
            sounds = found;
            patch = saved;
            players.forEach(player -> player.setPatch.accept(saved));
            command.tell("Applied " + saved.origin() + ".");
        } catch (PatchException broken) {
            refuse(broken);
        }
    }

    private void change(UnaryOperator<Patch> edit) {
        for (Player player : players) {
            Patch before = player.patch.get();
            Patch after = edit.apply(before);
            if (after != before) {
                player.setPatch.accept(patch.with(after));
            }
        }
        patch = patch.with(edit.apply(patch.patch()));
    }

    /** For the outcome of each edit. */
    synchronized void compiled(@Nullable PatchException failure) {
        if (failure == null) {
            listenForMidi();
        } else {
            refuse(patch.locate(failure));
        }
    }

    private void refuse(PatchException failure) {
        command.tell(failure.getMessage() + (engines().isEmpty() ? "" : "\nThe last good patch plays on."));
    }

    private synchronized void onMidi(int status, int data1, int data2) {
        engines().forEach(engine -> engine.midi(status, data1, data2));
        change(before -> RemoteControl.midi(before, status, data1, data2));
    }

    private synchronized void onOsc(String name, Object value) {
        for (Engine engine : engines()) {
            RemoteControl.triggersNamed(patch.patch(), name)
                    .forEach(id -> engine.fire(id, RemoteControl.velocityOf(value)));
        }
        try {
            change(before -> RemoteControl.osc(before, name, value));
        } catch (PatchException unusable) {
            complainOnce("osc " + name, "OSC: " + unusable.getMessage());
        }
    }

    synchronized void reportFaults() {
        engines()
                .forEach(engine -> engine.nodeStates()
                        .faults()
                        .forEach((node, count) -> complainOnce("fault " + node, NodeStates.describeFault(node, 1))));
    }

    private void complainOnce(String subject, String message) {
        if (complaints.size() < MOST_COMPLAINTS && complaints.add(subject)) {
            command.warn(message);
        }
    }

    @Override
    public void close() {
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
