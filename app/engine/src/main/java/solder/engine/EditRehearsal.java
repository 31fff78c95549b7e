package solder.engine;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import solder.catalog.Scope;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.patch.MemoryBudget;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;
import solder.thread.DaemonThreads;

/** Edits a patch that nobody hears, so that the JIT has compiled the compiler before a user's first edit needs it. */
public final class EditRehearsal {
    private static final int EDITS = 90;
    private static final int NODES = 80;
    private static final List<String> TYPES =
            List.of("biquad", "gain", "allpass", "biquad", "svf", "gain", "allpass", "biquad", "delay");
    private static final AtomicBoolean BEGUN = new AtomicBoolean();

    private EditRehearsal() {}

    /** Does it once for the JVM, in the background. */
    static void begin() {
        if (!BEGUN.getAndSet(true)) {
            DaemonThreads.start("solder-rehearsal", EditRehearsal::run);
        }
    }

    /** Takes a few seconds, for half of which it rests, so as not to crowd the audio thread. */
    public static void run() {
        try {
            Engine engine = new Engine(
                    chain(-1),
                    new CompileTarget(CompileTarget.DEFAULT_RATE_HZ, 2, 0, false, CompileTarget.SoundLoader.NONE));
            float[][] sound = new float[2][1024];
            for (int edit = 0; edit < EDITS; edit++) {
                long began = System.nanoTime();
                engine.update(chain(edit % 2 == 0 ? edit % 12 * 6 + 1 : -1));
                Arrays.fill(sound[0], 0.01f);
                Arrays.fill(sound[1], -0.01f);
                engine.process(sound, sound, 0, sound[0].length);
                LockSupport.parkNanos(Math.min(50_000_000, System.nanoTime() - began));
            }
        } catch (MemoryBudget.Exceeded noRoom) {
            // The user's patch has all the memory. Its first edits are then merely slower.
        }
    }

    private static Scope chain(int leftOut) {
        Patch.Draft draft = new Patch.Draft();
        String last = "in";
        draft.nodes.put(last, new NodeSpec("input"));
        for (int i = 0; i <= NODES; i++) {
            if (i != leftOut) {
                String type = i == NODES ? "output" : TYPES.get(i % TYPES.size());
                String id = type + i;
                draft.nodes.put(
                        id,
                        type.equals("biquad")
                                ? new NodeSpec(type)
                                        .with("mode", i % 2 == 0 ? "peak" : "lowpass")
                                        .with("frequency", 2000.0 + i)
                                : type.equals("delay") ? new NodeSpec(type).with("time", 1.0) : new NodeSpec(type));
                draft.wires.add(new Wire(new Port(last, "out"), new Port(id, "in")));
                last = id;
            }
        }
        return BundledPatches.scopeOf(draft.done());
    }
}
