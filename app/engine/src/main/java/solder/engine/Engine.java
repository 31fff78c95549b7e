package solder.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.catalog.Scope;
import solder.compile.CompiledSchedule;
import solder.compile.NodeStates;
import solder.compile.ScheduleCompiler;
import solder.compile.ScheduleSummary;
import solder.graph.CompileTarget;
import solder.graph.KnobKey;
import solder.graph.Network;
import solder.graph.Transition;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.run.Button;
import solder.run.Events;
import solder.run.Knob;
import solder.run.Schedule;
import solder.run.StateTransfer;

/**
 * Runs a patch, and takes edits without a click. One thread calls {@link #process}; another, or the same one, calls
 * {@link #update}. They meet only in a chain of swaps that the first reads without waiting.
 */
public final class Engine {
    /** A schedule, the least time for which it plays, and the one after it. */
    private static final class Swap {
        final Schedule schedule;
        final StateTransfer transfer;
        final int leastFrames;
        volatile @Nullable Swap next;

        Swap(CompiledSchedule compiled, int leastFrames) {
            schedule = compiled.schedule();
            transfer = compiled.transfer();
            this.leastFrames = leastFrames;
        }
    }

    private final NodeStates nodeStates;
    private final AtomicBoolean hasRequests = new AtomicBoolean();
    private final MidiQueue midi = new MidiQueue();
    private final Events events = new Events();
    private final Echoes echoes = new Echoes();
    private final int outputChannels;
    private volatile CompileTarget target;
    private volatile Network network;
    private volatile CompiledSchedule compiled;
    private volatile Swap last;
    private volatile Swap playing;
    private long framesPlayed;

    /** Until then there is nothing to fade from. */
    private volatile boolean hasPlayed;

    /** What the network was made of, if that is known. */
    private @Nullable Patch patch;

    /** Throws a {@link PatchException} if the patch cannot run. */
    public Engine(Scope patch, CompileTarget target) {
        this(Network.of(patch, target), target);
        this.patch = patch.patch();
    }

    public Engine(Network network, CompileTarget target) {
        this(network, target, states -> ScheduleCompiler.compile(network, target, states, null));
    }

    /** Another engine with the same patch and knobs, as if just loaded. It takes no compiling. */
    public synchronized Engine copy() {
        return new Engine(network, target, states -> compiled.copy(states, network.knobs()));
    }

    private Engine(Network network, CompileTarget target, Function<NodeStates, CompiledSchedule> maker) {
        outputChannels = network.outputs().size();
        nodeStates = new NodeStates(target.sampleRateHz());
        this.target = target;
        this.network = withOwnKnobs(network);
        compiled = maker.apply(nodeStates);
        last = new Swap(compiled, 0);
        playing = last;
        playing.schedule.start();
    }

    private static Network withOwnKnobs(Network network) {
        return network.withKnobs(new ConcurrentHashMap<>(network.knobs()));
    }

    /** As {@link #update(Scope, int, Target.SoundLoader)}, with the same input and folder. */
    public boolean update(Scope patch) {
        return update(patch, target.inputChannels(), target.sounds());
    }

    /**
     * Moves to another patch: knobs glide, and anything else fades. Returns whether that took compiling.
     *
     * @throws PatchException if the patch cannot run, and then the last one plays on
     */
    public synchronized boolean update(Scope changed, int inputChannels, CompileTarget.SoundLoader sounds) {
        return update(changed, inputChannels, sounds, target.sideInputs());
    }

    /** The same, where the edit also changes which input nodes have channels of their own. */
    public synchronized boolean update(
            Scope changed,
            int inputChannels,
            CompileTarget.SoundLoader sounds,
            List<CompileTarget.SideInput> sideInputs) {
        Map<KnobKey, Double> turns = patch != null
                        && inputChannels == target.inputChannels()
                        && sounds.equals(target.sounds())
                        && sideInputs.equals(target.sideInputs())
                ? KnobTurns.between(patch, changed)
                : null;
        boolean recompiles = (turns == null || !turn(turns)) && compile(changed, inputChannels, sounds, sideInputs);
        patch = changed.patch();
        return recompiles;
    }

    /** Glides knobs, in a time that does not depend on the patch's size. Returns false, having done nothing, if that takes an {@link #update}. */
    public synchronized boolean turn(Map<KnobKey, Double> values) {
        if (!note(values)) {
            return false;
        }
        ask(values);
        return true;
    }

    /** As {@link #turn}, for the thread that processes: on a frame of the next block, and along a line unless {@code rampFrames} is negative. */
    public synchronized boolean turnAt(int frame, KnobKey key, double value, int rampFrames) {
        if (!note(Map.of(key, value))) {
            return false;
        }
        Knob knob = nodeStates.knob(key);
        if (knob != null
                && !(rampFrames < 0
                        ? events.glide(frame, knob, value)
                        : events.ramp(frame, knob, value, rampFrames, false))) {
            ask(Map.of(key, value));
        }
        return true;
    }

    /** For {@link #events}, where a host moves a knob with no edit. Null if only an {@link #update} can move it. */
    public synchronized @Nullable Knob knob(KnobKey key) {
        return network.steering().contains(key) ? null : nodeStates.knob(key);
    }

    /** Whether the delays are long enough for the knob to have this value. */
    public synchronized boolean hasRoomFor(KnobKey key, double value) {
        return compiled.hasRoomFor(Map.of(key, value), network.knobs());
    }

    /** Says that an edit is coming with a value that the knob has had through {@link #events} already. It never waits for a compilation. */
    public void expect(KnobKey key, double value) {
        echoes.expect(key, value);
    }

    private boolean note(Map<KnobKey, Double> values) {
        for (KnobKey key : values.keySet()) {
            if (!network.knobs().containsKey(key) || network.steering().contains(key)) {
                return false;
            }
        }
        if (!compiled.hasRoomFor(values, network.knobs())) {
            return false;
        }
        network.knobs().putAll(values);
        // Another object, which is how those who watch see that it has changed.
        network = network.withKnobs(network.knobs());
        patch = null;
        return true;
    }

    private void ask(Map<KnobKey, Double> values) {
        values.forEach((key, value) -> {
            Knob knob = nodeStates.knob(key);
            if (!echoes.take(key, value) && knob != null) {
                knob.ask(value);
            }
        });
        hasRequests.set(true);
    }

    private boolean compile(
            Scope changed,
            int inputChannels,
            CompileTarget.SoundLoader sounds,
            List<CompileTarget.SideInput> sideInputs) {
        CompileTarget wanted = new CompileTarget(
                target.sampleRateHz(),
                inputChannels,
                outputChannels,
                target.observed(),
                sounds,
                sideInputs,
                target.take());
        Network next = Network.of(changed, wanted);
        Map<KnobKey, Double> turned = new HashMap<>(next.knobs());
        turned.entrySet()
                .removeIf(knob -> knob.getValue().equals(network.knobs().get(knob.getKey())));
        boolean recompiles = !next.hasShapeOf(network) || !compiled.hasRoomFor(turned, next.knobs());
        if (recompiles) {
            Transition.Fade between =
                    hasPlayed ? Transition.between(network, next, compiled.instancesWithMemory()) : null;
            // Both compile before either is queued, so that a refusal leaves the engine as it was.
            CompiledSchedule fade =
                    between == null ? null : ScheduleCompiler.compile(between, wanted, nodeStates, compiled);
            CompiledSchedule settled =
                    ScheduleCompiler.compile(next, wanted, nodeStates, fade == null ? compiled : fade);
            if (fade != null) {
                queue(fade, ScheduleCompiler.fadeFrames(wanted));
            }
            queue(settled, 0);
            nodeStates.keepOnly(next);
        }
        ask(turned);
        network = withOwnKnobs(next);
        target = wanted;
        return recompiles;
    }

    private void queue(CompiledSchedule next, int leastFrames) {
        Swap swap = new Swap(next, leastFrames);
        last.next = swap;
        last = swap;
        compiled = next;
    }

    /** Whether the audio thread has taken up every edit and finished fading. */
    public boolean isSettled() {
        return playing == last;
    }

    /** Sends a MIDI channel message, from any thread. It takes effect at the start of the next {@link #process}. */
    public void midi(int status, int data1, int data2) {
        midi.offer(status, data1, data2);
    }

    /** Fires one of the patch's triggers, from any thread, at the start of the next {@link #process}. */
    public void fire(String trigger, double velocity) {
        Button button = compiled.button(trigger);
        if (button != null) {
            button.ask(velocity);
            hasRequests.set(true);
        }
    }

    /** As {@link #fire}, for the thread that processes: on a frame of the next block. */
    public void fireAt(int frame, String trigger, double velocity) {
        Button button = compiled.button(trigger);
        if (button != null && !events.fire(frame, button, velocity)) {
            fire(trigger, velocity);
        }
    }
    /** For the thread that processes: what is to happen during the next calls of {@link #process}. */
    public Events events() {
        return events;
    }

    /** For the thread that processes. */
    public Schedule schedule() {
        return playing.schedule;
    }

    /** Forgets all sound, and finishes every fade and glide. For the thread that processes. */
    public void reset() {
        while (playing.next != null) {
            swapIn(playing.next);
        }
        playing.schedule.reset(events);
        hasPlayed = false;
    }

    /** Reads and writes {@code frames} samples of each channel from {@code offset} on. Never allocates or waits. */
    public void process(float[][] in, float[][] out, int offset, int frames) {
        midi.moveTo(events);
        if (!hasPlayed) {
            hasPlayed = true;
        }
        for (int done = 0; done < frames; ) {
            for (Swap next = playing.next; next != null && framesPlayed >= playing.leastFrames; next = next.next) {
                swapIn(next);
            }
            Schedule schedule = playing.schedule;
            if (hasRequests.get() && hasRequests.getAndSet(false)) {
                schedule.takeRequests();
            }
            int count = schedule.process(in, out, offset + done, frames - done, events);
            framesPlayed += count;
            done += count;
        }
    }

    private void swapIn(Swap next) {
        next.transfer.perform();
        next.schedule.start();
        framesPlayed = 0;
        playing = next;
    }

    /** For how long the patch can be silent with sound still to come. */
    public double pauseFrames() {
        return compiled.schedule().timing().pauseFrames();
    }

    /** As {@link CompiledSchedule#learnt}. Setting these in the patch keeps them, and does not interrupt the sound. */
    public Map<Port, String> learnt() {
        return compiled.learnt();
    }

    public int outputChannels() {
        return outputChannels;
    }

    public CompileTarget target() {
        return target;
    }

    /** The last patch that compiled, as a network. */
    public Network network() {
        return network;
    }

    public ScheduleSummary summary() {
        return compiled.summary();
    }

    public NodeStates nodeStates() {
        return nodeStates;
    }
}
