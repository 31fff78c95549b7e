package solder;

import java.util.HashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import solder.catalog.Assignments;
import solder.catalog.Scope;
import solder.catalog.Trigger;
import solder.engine.Engine;
import solder.engine.KnobTurns;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.graph.KnobKey;
import solder.graph.Network;
import solder.node.Input;
import solder.patch.Limits;
import solder.patch.Patch;
import solder.patch.Port;

/**
 * A patch that processes buffers. One thread calls {@link #process}; once it has begun, any other may call
 * {@link #preset}, and the methods that take no frame. Those that take one are for the thread that processes: it counts
 * from the start of the next buffer, and may lie beyond its end. A method given something that it cannot use throws an
 * {@link IllegalArgumentException} whose message is fit to show to a user.
 */
public final class Processor {
    private final CompileTarget target;
    private final Map<String, Handle> handles = new HashMap<>();

    /** What has been turned and is not yet in the patch, which would take time to copy. */
    private final Map<Port, Double> turned = new HashMap<>();

    private volatile LoadedPatch patch;
    private volatile Engine engine;
    private volatile boolean started;

    private record Handle(
            Assignments.NamedInput target, @Nullable KnobKey key) {}

    private Processor(LoadedPatch patch, int sampleRateHz, int inputChannels) {
        if (sampleRateHz < CompileTarget.LOWEST_RATE_HZ
                || sampleRateHz > CompileTarget.HIGHEST_RATE_HZ
                || inputChannels < 1
                || inputChannels > Limits.CHANNELS) {
            throw new IllegalArgumentException("Cannot run at " + sampleRateHz + " Hz with " + inputChannels
                    + " channels. Use " + CompileTarget.LOWEST_RATE_HZ + " to " + CompileTarget.HIGHEST_RATE_HZ
                    + " Hz, and 1 to "
                    + Limits.CHANNELS + " channels.");
        }
        CompileTarget.SoundLoader sounds = ServiceLoader.load(CompileTarget.SoundLibrary.class)
                .findFirst()
                .map(library -> library.within(patch.folder()))
                .orElse(CompileTarget.SoundLoader.NONE);
        this.patch = patch;
        target = new CompileTarget(sampleRateHz, inputChannels, 0, false, sounds);
        engine = patch.located(() -> new Engine(patch.scope(), target));
    }

    /** Opens and compiles a patch file, a bundle, or the bundled patch of that name. */
    public static Processor load(String fileOrName, int sampleRateHz, int inputChannels) {
        return new Processor(PatchFiles.open(fileOrName), sampleRateHz, inputChannels);
    }

    /** Sets a control, or any input as {@code NODE.INPUT}: at once before the first buffer, and with a glide after. */
    public synchronized void set(String name, double value) {
        turn(name, value, key -> engine.turn(Map.of(key, value)));
    }

    /** As {@link #set(String, double)}, from this frame on. What takes compiling, such as a choice, comes with the next buffer. */
    public synchronized void set(String name, double value, int frame) {
        turn(name, value, key -> engine.turnAt(frame, key, value, -1));
    }

    /** Moves a knob along a straight line that begins at {@code frame} and has the value on the last of its frames. */
    public synchronized void ramp(String name, double value, int frame, int lengthFrames) {
        turn(name, value, key -> engine.turnAt(frame, key, value, Math.max(0, lengthFrames)));
    }

    private void turn(String name, double value, Predicate<KnobKey> quickly) {
        Handle handle = handles.computeIfAbsent(name, unseen -> {
            Scope scope = patch.scope();
            Assignments.NamedInput target = Assignments.find(scope, name);
            return new Handle(target, KnobTurns.keyOf(scope, target.port()));
        });
        Input input = handle.target.input();
        if (handle.key != null
                && Double.isFinite(value)
                && value >= input.min()
                && value <= input.max()
                && quickly.test(handle.key)) {
            turned.put(handle.target.port(), value);
        } else {
            change(Assignments.set(scope(), name, value));
        }
    }

    /** As {@link #set(String, double)}, for an option or a value with a unit. */
    public synchronized void set(String name, String value) {
        change(Assignments.set(scope(), name, value));
    }

    public synchronized void preset(String name) {
        change(Assignments.recall(scope(), name));
    }

    private Scope scope() {
        Patch caughtUp = patch.patch()
                .edit(draft -> turned.forEach((port, value) ->
                        draft.nodes.computeIfPresent(port.node(), (id, node) -> node.with(port.name(), value))));
        patch = patch.with(caughtUp);
        turned.clear();
        return patch.scope();
    }

    private void change(Patch changed) {
        LoadedPatch next = patch.with(changed);
        Network network = started ? null : next.located(() -> Network.of(next.scope(), target));
        if (network == null || network.outputs().size() == engine.outputChannels()) {
            next.located(() -> engine.update(next.scope()));
        } else {
            engine = next.located(() -> new Engine(network, target));
        }
        patch = next;
        handles.clear();
    }

    /** As {@link #midi(int, int, int)}, on this frame. */
    public void midi(int status, int data1, int data2, int frame) {
        if (!engine.events().midi(frame, status, data1, data2)) {
            engine.midi(status, data1, data2);
        }
    }

    /** Fires a trigger at the start of the next buffer. */
    public void fire(String name) {
        Trigger.check(patch.patch(), name);
        engine.fire(name, 1);
    }

    /** Fires a trigger on this frame. The velocity is above 0, and usually at most 1. */
    public void fire(String name, double velocity, int frame) {
        Trigger.check(patch.patch(), name);
        if (!(velocity > 0 && velocity < Float.MAX_VALUE)) {
            throw new IllegalArgumentException("Cannot fire with the velocity " + velocity + ". Use a number above 0.");
        }
        engine.fireAt(frame, name, velocity);
    }

    /** Gives the tempo, and the beat at which the next buffer starts. For the thread that processes. */
    public void transport(double bpm, double beat, boolean playing) {
        engine.events().tempo(0, bpm, beat, playing);
    }
    /** Forgets all sound and keeps the settings, as if it had just been loaded with them. For the thread that processes. */
    public void reset() {
        engine.reset();
    }

    /** Sends a MIDI channel message to the patch's {@code notes} nodes, for the start of the next buffer. */
    public void midi(int status, int data1, int data2) {
        engine.midi(status, data1, data2);
    }

    /** Processes buffers of the form {@code [channel][frame]}, which may be the same. Never allocates or locks. */
    public void process(float[][] in, float[][] out, int frames) {
        started = true;
        engine.process(in, out, 0, frames);
    }

    /** How many channels {@link #process} writes. It does not change after the first buffer. */
    public int outputChannels() {
        return engine.outputChannels();
    }

    /** How late the output is because nodes look ahead or oversample. */
    public int latencyFrames() {
        return engine.network().latencyFrames();
    }
}
