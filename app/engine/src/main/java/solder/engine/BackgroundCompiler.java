package solder.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.patch.Patch;
import solder.patch.PatchException;

/**
 * Compiles edits in the background. One that arrives while another is fading waits, and is dropped if a later one
 * arrives meanwhile: edits merge, and the last always wins.
 */
public final class BackgroundCompiler implements AutoCloseable {
    private static final long POLL_NANOS = 1_000_000;

    private record Edit(
            Patch patch,
            int inputChannels,
            CompileTarget.SoundLoader sounds,
            List<CompileTarget.SideInput> sideInputs) {}

    private final Engine engine;
    private final Consumer<@Nullable PatchException> outcome;
    private final AtomicReference<@Nullable Edit> latest = new AtomicReference<>();
    private final Thread thread = new Thread(this::work, "solder-compiler");
    private volatile boolean open = true;
    private volatile boolean isApplying;

    /** After each edit, {@code outcome} gets the reason why it cannot play, or null. It is called in the background. */
    public BackgroundCompiler(Engine engine, Consumer<@Nullable PatchException> outcome) {
        this.engine = engine;
        this.outcome = outcome;
        thread.setDaemon(true);
        thread.start();
        EditRehearsal.begin();
    }

    public void submit(Patch patch, int inputChannels, CompileTarget.SoundLoader sounds) {
        submit(patch, inputChannels, sounds, engine.target().sideInputs());
    }

    public void submit(
            Patch patch,
            int inputChannels,
            CompileTarget.SoundLoader sounds,
            List<CompileTarget.SideInput> sideInputs) {
        latest.set(new Edit(patch, inputChannels, sounds, sideInputs));
        LockSupport.unpark(thread);
    }

    /** Whether every edit so far has reached the engine, or been refused. */
    public boolean isIdle() {
        return latest.get() == null && !isApplying;
    }

    private void work() {
        while (open) {
            if (latest.get() == null) {
                LockSupport.park();
            } else if (!engine.isSettled()) {
                LockSupport.parkNanos(POLL_NANOS);
            } else {
                isApplying = true;
                apply(requireNonNull(latest.getAndSet(null)));
                isApplying = false;
            }
        }
    }

    /** Nothing may end this thread, or later edits would go unheard. */
    private void apply(Edit edit) {
        PatchException failure = null;
        try {
            engine.update(BundledPatches.scopeOf(edit.patch), edit.inputChannels, edit.sounds, edit.sideInputs);
        } catch (PatchException refused) {
            failure = refused;
        } catch (OutOfMemoryError full) {
            failure = new PatchException(
                    "There is not enough memory for this edit. Use fewer or shorter delays and sounds.");
        } catch (RuntimeException | Error unexpected) {
            failure = new PatchException(
                    "This edit met a fault in Solder, or in a node's own code; please report it with the patch: "
                            + unexpected);
        }
        try {
            outcome.accept(failure);
        } catch (RuntimeException unexpected) {
            thread.getUncaughtExceptionHandler().uncaughtException(thread, unexpected);
        }
    }

    @Override
    public void close() {
        open = false;
        LockSupport.unpark(thread);
    }
}
