package solder.run;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a schedule. It runs at full speed and checks its results afterwards. If they are not finite it goes
 * back and runs the block again, carefully, so that a fault resets the node that made it and goes no further.
 */
public final class Stage {
    /** In a long loop: after each sample, a register takes a value that a later part has made. */
    public record Latch(Buffer cell, double[] state, int slot) {}

    /** A meter on one of the stage's results. */
    public record Meter(Observer probe, Buffer buffer) {}

    public static final int UNGUARDED = -1;

    // Most of a stage's lists are empty. Shared, they are always in the cache.
    private static final Latch[] NO_LATCHES = {};
    private static final Batch[] NO_BATCHES = {};
    private static final Buffer[] NO_BUFFERS = {};
    private static final Meter[] NO_METERS = {};
    private final int guardSlot;
    final StagePart[] parts;
    private final Latch[] latches;
    private final Batch[] batches;
    private final Sleep sleep;
    private final boolean hasState;
    private final Buffer[] checkedBuffers;
    private final Meter[] meters;
    private boolean blamed;
    private boolean skipped;
    private boolean hasRun;

    /** Of the steady values that its parts hold. */
    private int version = -1;

    /**
     * @param batches if there are any, they do the work of the parts
     * @param checkedBuffers the results that could be non-finite without the state showing it
     * @param guardSlot a steady value that is 0 while nothing needs this stage
     */
    public Stage(
            List<StagePart> parts,
            List<Batch> batches,
            List<Latch> latches,
            Sleep sleep,
            List<Buffer> checkedBuffers,
            List<Meter> meters,
            int guardSlot) {
        this.guardSlot = guardSlot;
        this.parts = parts.toArray(StagePart[]::new);
        this.latches = latches.toArray(NO_LATCHES);
        this.checkedBuffers = checkedBuffers.toArray(NO_BUFFERS);
        this.batches = batches.toArray(NO_BATCHES);
        this.sleep = sleep;
        hasState = parts.size() > 1 || parts.get(0).state.length > 0;
        this.meters = meters.toArray(NO_METERS);
    }

    public List<StagePart> parts() {
        return List.of(parts);
    }

    void run(int frames, SteadyValues steady, Cursor cursor) {

        boolean glides = version != steady.version && catchUp(steady);
        if (glides || !sleep.covers(frames)) {
            sleep.beforeRunning(frames);
            boolean sane = attempt(frames, steady, glides ? cursor : null);
            if (!sane) {
                recover(frames, steady);
            }
            sleep.afterRunning(frames, sane);
        }
        if (meters.length > 0) {
            observe(frames, cursor);
        }
    }
    /** As {@link #run}, if that takes no work. Returns whether it did. */
    boolean sleepsThrough(int frames, SteadyValues steady, Cursor cursor) {

        boolean sleeps = version == steady.version && sleep.covers(frames);
        if (sleeps) {
            observe(frames, cursor);
        }
        return sleeps;
    }

    /** In place of {@link #run}: its results count as moving, and must not be read. */
    void leaveUnknown() {
        sleep.holdOutputs(Buffer.MOVING);
    }

    /** Returns whether all went well. */
    private boolean attempt(int frames, SteadyValues steady, @Nullable Cursor gliding) {
        for (int i = 0; hasState && i < parts.length; i++) {
            parts[i].save();
        }
        try {
            if (gliding == null && batches.length > 0) {
                for (Batch batch : batches) {
                    batch.run(frames, steady);
                }
            } else if (gliding == null && parts.length == 1) {
                parts[0].run(frames);
            } else {
                runBySample(frames, steady, gliding);
            }
            return isSane(frames);
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            return false;
        }
    }

    /** Whether it was spared its latest block. */
    boolean isAsleep() {
        return sleep.asleep;
    }

    private void observe(int frames, Cursor cursor) {
        int factor = cursor.factor;
        for (int i = 0; i < meters.length && cursor.observed; i++) {
            Meter meter = meters[i];
            meter.buffer.spellOut(frames);
            meter.probe.observe(meter.buffer.samples, 0, Math.min(factor, frames), Math.max(1, frames / factor));
        }
    }

    /** A stage that is needed again starts afresh. */
    boolean isNeeded(SteadyValues steady) {
        boolean needed = guardSlot == UNGUARDED || steady.now[guardSlot] > 0 || steady.before[guardSlot] > 0;
        if (needed && skipped && hasRun) {
            clearRegisters();
            for (StagePart part : parts) {
                part.resetMemories(null, false);
            }
        }
        skipped = !needed;
        hasRun |= needed;
        return needed;
    }

    /** Takes the steady values, and returns whether any of its own is on the move. */
    private boolean catchUp(SteadyValues steady) {
        boolean glides = false;
        for (StagePart part : parts) {
            glides |= steady.moving && part.isMovedBy(steady);
            part.interpolate(steady, 0);
        }
        version = glides ? version : steady.version;
        sleep.disturb();
        return glides;
    }

    void clearRegisters() {
        hasRun = false;
        sleep.disturb();
        for (StagePart part : parts) {
            Arrays.fill(part.state, 0);
        }
    }

    /** @param gliding null while its steady values rest */
    private void runBySample(int frames, SteadyValues steady, @Nullable Cursor gliding) {
        for (int frame = 0; frame < frames; frame++) {
            for (StagePart part : parts) {
                if (gliding != null) {
                    part.interpolate(steady, steady.shareLeftAfter(gliding.at(frame + 1)));
                }
                part.step(frame);
            }
            latch();
        }
    }

    private void latch() {
        for (Latch latch : latches) {
            latch.state[latch.slot] = latch.cell.samples[0];
        }
    }

    private boolean isSane(int frames) {
        boolean sane = true;
        for (int i = 0; hasState && i < parts.length; i++) {
            sane &= parts[i].settle();
        }
        for (Buffer buffer : checkedBuffers) {
            sane &= buffer.isSane(frames);
        }
        return sane;
    }

    /** Memories cannot be wound back, so they are cleared. Each shares a stage only with its own node or loop. */
    private void recover(int frames, SteadyValues steady) {
        blamed = false;
        for (StagePart part : parts) {
            part.restore();
            part.resetMemories(null, false);
            part.interpolate(steady, 0);
        }
        for (int frame = 0; frame < frames; frame++) {
            for (StagePart part : parts) {
                part.stepCarefully(frame, this);
            }
            latch();
        }
        for (StagePart part : parts) {
            part.unmute();
            if (!blamed) {
                part.resetMemories(null, true);
            }
        }
    }

    void reset(FaultCounter node) {
        blamed = true;
        node.fault();
        for (StagePart part : parts) {
            part.resetRegisters(node);
            if (node.muted) {
                part.resetMemories(node, false);
            }
        }
    }
}
