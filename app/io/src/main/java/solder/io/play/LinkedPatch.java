package solder.io.play;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.device.DeviceBlock;
import solder.io.device.link.LinkTrack;
import solder.io.device.link.Slot;
import solder.io.source.SoundFiles;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** A patch on a DAW's track. A thread of its own keeps it playing, and keeps the project's copy and parameters up to date. */
public final class LinkedPatch implements AutoCloseable {
    private static final long TICK_NANOS = 20_000_000;
    private static final long STORE_NANOS = 100_000_000;

    /** For so long after the host has moved a slot, the patch's value for it may be out of date. */
    private static final long HOST_MOVE_NANOS = 300_000_000;

    private record Version(LoadedPatch loaded, Bank bank) {
        static Version of(LoadedPatch loaded, Bank before) {
            return new Version(loaded, before.fitted(loaded.scope().controls().keySet()));
        }
    }

    private final LinkTrack track;
    private final HostedPatch hosted;
    private final HostedPatch.Listener listener;
    private final boolean stores;
    private final AtomicLongArray movedNanos = new AtomicLongArray(DeviceBlock.SLOTS);
    private volatile Version version;
    private volatile @Nullable StoredPatch stored;
    private volatile boolean isOpen = true;
    private CompileTarget.SoundLoader sounds;

    /**
     * @param bank the slots that the project knows
     * @param stores whether the project's copy is replaced by this patch
     */
    public LinkedPatch(
            LinkTrack track,
            LoadedPatch first,
            Bank bank,
            boolean stores,
            boolean observed,
            HostedPatch.Listener listener) {
        this.track = track;
        this.stores = stores;
        this.listener = listener;
        hosted = new HostedPatch(track, observed, listener);
        IntStream.range(0, DeviceBlock.SLOTS)
                .forEach(slot -> movedNanos.set(slot, System.nanoTime() - HOST_MOVE_NANOS));
        sounds = new SoundFiles().within(first.folder());
        version = Version.of(first, bank);
        hosted.setPatch(first.patch(), sounds, 0, version.bank);
        DaemonThreads.start("solder-linked", this::work);
    }

    public LinkTrack track() {
        return track;
    }

    public HostedPatch hosted() {
        return hosted;
    }

    public LoadedPatch loaded() {
        return version.loaded;
    }

    /** What the project was last given. */
    public @Nullable StoredPatch stored() {
        return stored;
    }

    /** Returns at once. */
    public synchronized void setPatch(LoadedPatch loaded) {
        Version before = version;
        boolean hasMoved = !loaded.folder().equals(before.loaded.folder());
        sounds = hasMoved ? new SoundFiles().within(loaded.folder()) : sounds;
        version = Version.of(loaded, before.bank);
        if (hasMoved || !before.loaded.patch().playsLike(loaded.patch())) {
            hosted.setPatch(loaded.patch(), sounds, 0, version.bank);
        }
    }

    /** As {@link HostedPatch#followHost}. */
    public void followHost(Consumer<Patch> owner) {
        hosted.followHost(version.loaded.patch(), owner, slot -> movedNanos.set(slot, System.nanoTime()));
    }

    private void work() {
        Version told = null;
        Version kept = null;
        long keptNanos = System.nanoTime() - STORE_NANOS;
        List<Slot> shown = List.of();
        for (boolean isWhole = false; isOpen; LockSupport.parkNanos(TICK_NANOS)) {
            hosted.supervise();
            Version latest = version;
            if (latest != told || !isWhole) {
                long now = System.nanoTime();
                isWhole = IntStream.range(0, DeviceBlock.SLOTS)
                        .allMatch(slot -> now - movedNanos.get(slot) >= HOST_MOVE_NANOS);
                List<Slot> slots =
                        latest.bank.slots(latest.loaded.scope(), slot -> now - movedNanos.get(slot) < HOST_MOVE_NANOS);
                if (isOpen && !slots.equals(shown)) {
                    track.show(slots);
                }
                shown = slots;
            }
            if (stores && latest != kept && System.nanoTime() - keptNanos >= STORE_NANOS) {
                store(latest);
                kept = latest;
                keptNanos = System.nanoTime();
            }
            told = latest;
        }
    }

    private void store(Version latest) {
        try {
            StoredPatch next = StoredPatch.of(latest.loaded, latest.bank);
            if (isOpen && !next.equals(stored)) {
                track.store(next.bytes());
                stored = next;
            }
        } catch (PatchException tooLarge) {
            listener.compiled(tooLarge);
        }
    }

    /** The track stays connected, and is dry. */
    @Override
    public void close() {
        isOpen = false;
        hosted.close();
    }
}
