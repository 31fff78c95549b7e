package solder.io.play;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import solder.catalog.InputRoles;
import solder.catalog.Scope;
import solder.engine.BackgroundCompiler;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.io.device.CallbackDevice;
import solder.io.device.DeviceBlock;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.text.Hints;

/** Plays a patch on a {@link CallbackDevice}, and takes edits. When the device's format changes, the patch starts afresh. */
public final class HostedPatch implements AutoCloseable {
    /** How long a bounce waits for the patch to be compiled. The plug-in waits longer. */
    private static final long PATIENCE_NANOS = 8_000_000_000L;

    public interface Listener {
        /** On the thread that supervises, before the player is heard. */
        default void starting(BlockPlayer player) {}

        /** From any thread: why the latest edit cannot play, or null. */
        void compiled(@Nullable PatchException failure);
    }

    /** @param inputChannels of the mixer's source, or 0 for the device's input */
    private record Edit(Patch patch, CompileTarget.SoundLoader sounds, int inputChannels, Bank bank) {}

    private record Run(BlockPlayer player, BackgroundCompiler compiler) {}

    private final CallbackDevice device;
    private final boolean observed;
    private final Listener listener;
    private volatile Edit edit = new Edit(Patch.EMPTY, CompileTarget.SoundLoader.NONE, 0, Bank.EMPTY);
    private volatile @Nullable Run run;
    private volatile boolean isFollowing;

    /** What could not be compiled, and for what. */
    private volatile @Nullable Edit refusedEdit;

    private CallbackDevice.@Nullable Format refusedFormat;
    private @Nullable Object fitted;
    private boolean isClosed;

    /** It plays once it has been given a patch and supervised. {@code observed} meters every node. */
    public HostedPatch(CallbackDevice device, boolean observed, Listener listener) {
        this.device = device;
        this.observed = observed;
        this.listener = listener;
    }

    public CallbackDevice device() {
        return device;
    }

    /** Null until the device's format is known, and the patch compiled for it. */
    public @Nullable BlockPlayer player() {
        Run now = run;
        return now == null ? null : now.player;
    }

    public Patch patch() {
        return edit.patch;
    }

    /** {@code inputChannels} are those of the mixer's source, or 0 for the device's input. Returns at once. */
    public void setPatch(Patch patch, CompileTarget.SoundLoader sounds, int inputChannels) {
        setPatch(patch, sounds, inputChannels, Bank.EMPTY);
    }

    synchronized void setPatch(Patch patch, CompileTarget.SoundLoader sounds, int inputChannels, Bank bank) {
        edit = new Edit(patch, sounds, inputChannels, bank);
        submit();
        if (!isClosed) {
            device.setCallback(this::process);
        }
    }

    private void submit() {
        Run now = run;
        if (now != null) {
            CompileTarget target = target(edit, now.player.format);
            now.compiler.submit(edit.patch, target.inputChannels(), edit.sounds, target.sideInputs());
        }
    }

    private CompileTarget target(Edit of, CallbackDevice.Format format) {
        return new CompileTarget(
                format.sampleRateHz(),
                of.inputChannels > 0 ? of.inputChannels : format.inputs(),
                format.outputs(),
                observed,
                of.sounds,
                InputRoles.of(of.patch).sidechains().stream()
                        .limit(format.sidechains() > 0 ? BlockPlayer.MOST_SIDECHAINS : 0)
                        .map(id -> new CompileTarget.SideInput(id, format.sidechains()))
                        .toList());
    }

    private boolean process(DeviceBlock block) {
        for (long began = System.nanoTime(); ; LockSupport.parkNanos(1_000_000)) {
            Run now = run;
            if (now != null && now.player.format.isThatOf(block)) {
                now.player.play(block);
                return true;
            }
            if (!block.isBounce || refusedEdit == edit || System.nanoTime() - began > PATIENCE_NANOS) {
                return false;
            }
        }
    }

    /** Call often, from one thread. It may wait for the device, and compile. */
    public void supervise() {
        device.supervise();
        Edit latest = edit;
        CallbackDevice.Format format = device.format();
        if (format == null || (latest == refusedEdit && format.equals(refusedFormat))) {
            return;
        }
        try {
            format = device.fitsPatch() ? fit(latest, format) : format;
            BlockPlayer player = player();
            if (format != null && (player == null || !format.equals(player.format))) {
                refusedEdit = null;
                start(latest, format);
            }
        } catch (PatchException refused) {
            refusedFormat = format;
            refusedEdit = latest;
            listener.compiled(refused);
        }
    }

    /** The turn of a knob leaves the engine's instances as they are, and so costs nothing here. */
    private CallbackDevice.@Nullable Format fit(Edit latest, CallbackDevice.Format format) {
        BlockPlayer player = player();
        Object shape = player == null ? latest : player.engine().network().instances();
        if (shape != fitted) {
            fitted = shape;
            boolean hasSidechain = !InputRoles.of(latest.patch).sidechains().isEmpty();
            int inputs = latest.inputChannels > 0 ? latest.inputChannels : format.inputs();
            CompileTarget open = new CompileTarget(format.sampleRateHz(), inputs, 0, false, latest.sounds);
            device.fit(
                    hasSidechain,
                    Network.of(BundledPatches.scopeOf(latest.patch), open)
                            .outputs()
                            .size());
        }
        return device.format();
    }

    private void start(Edit first, CallbackDevice.Format format) {
        if (format.sampleRateHz() < CompileTarget.LOWEST_RATE_HZ
                || format.sampleRateHz() > CompileTarget.HIGHEST_RATE_HZ) {
            throw new PatchException(
                    Hints.quote(device.name()) + " runs at " + format.sampleRateHz() + " Hz. Use a rate from "
                            + CompileTarget.LOWEST_RATE_HZ + " to " + CompileTarget.HIGHEST_RATE_HZ + " Hz.");
        }
        Scope scope = BundledPatches.scopeOf(first.patch);
        Engine engine = new Engine(scope, target(first, format));
        WarmUp.of(engine);
        BlockPlayer player = new BlockPlayer(engine, device, format, this::hasCaughtUp);
        player.automation.bind(engine, scope, first.bank);
        listener.starting(player);
        Run next = new Run(player, new BackgroundCompiler(engine, failure -> compiled(player, failure)));
        synchronized (this) {
            Optional.ofNullable(isClosed ? next : run).ifPresent(former -> former.compiler.close());
            run = next;
            if (edit != first) {
                submit();
            }
        }
        listener.compiled(null);
    }

    private void compiled(BlockPlayer player, @Nullable PatchException failure) {
        Edit latest = edit;
        if (failure == null) {
            player.automation.bind(player.engine(), BundledPatches.scopeOf(latest.patch), latest.bank);
        }
        listener.compiled(failure);
    }

    private boolean hasCaughtUp() {
        Run now = run;
        return now == null || (!now.player.automation.hasMoves() && !isFollowing && now.compiler.isIdle());
    }

    /**
     * If the host has moved anything, has the owner make that edit of its patch, and give it to {@link #setPatch} before it
     * returns. Call often, from the owner's thread.
     */
    public void followHost(Patch patch, Consumer<Patch> owner) {
        followHost(patch, owner, slot -> {});
    }

    void followHost(Patch patch, Consumer<Patch> owner, IntConsumer onSlot) {
        BlockPlayer player = player();
        isFollowing = true;
        try {
            Patch moved = player == null ? patch : player.automation.moved(player.engine(), patch, edit.bank, onSlot);
            if (moved != patch) {
                owner.accept(moved);
            }
        } finally {
            isFollowing = false;
        }
    }

    /** The last note or controller since this was last asked, as status, data and data from the third byte down; or 0. */
    public int takeLastMidi() {
        BlockPlayer player = player();
        return player == null ? 0 : player.automation.takeLastMidi();
    }

    /** The device stays open. */
    @Override
    public synchronized void close() {
        if (!isClosed) {
            device.setCallback(null);
        }
        isClosed = true;
        Optional.ofNullable(run).ifPresent(now -> now.compiler.close());
    }
}
