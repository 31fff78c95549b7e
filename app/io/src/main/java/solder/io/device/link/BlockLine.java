package solder.io.device.link;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import solder.io.device.CallbackDevice;
import solder.io.device.DeviceBlock;
import solder.io.device.Sink;

/** Takes a track's blocks from the plug-in, has them played, and replies. One thread runs it. */
final class BlockLine {
    /** +24 dBFS. The plug-in refuses more. */
    static final float LOUDEST_SAMPLE = 16;

    private static final int HEAD_BYTES = 56;
    private static final int EVENT_BYTES = 16;
    private static final int REPLY_BYTES = 24;
    private static final int MOST_CHANNELS = 8;
    private static final int MOST_EVENTS = 256 + DeviceBlock.SLOTS;
    private static final int LONGEST_LATENCY_FRAMES = 1 << 17;

    private static final int RESETS = 1;
    private static final int IS_BOUNCED = 2;
    private static final int HAS_TEMPO = 4;
    private static final int PLAYS = 8;
    private static final int FOLLOWS_GAP = 16;

    /** How long a bounce waits for the track to be given a patch. */
    private static final long PATIENCE_NANOS = 3_000_000_000L;

    /** A read that took less found its block waiting, and did not sleep. */
    private static final long REST_NANOS = 100_000;

    private final Connection connection;
    private final DeviceBlock block = new DeviceBlock();
    private final ByteBuffer reply = ByteBuffer.allocateDirect(
                    REPLY_BYTES + MOST_CHANNELS * Sink.MOST_FRAMES * Float.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);

    /** Where the host has moved slots while nothing played, or NaN. */
    private final double[] owed = new double[DeviceBlock.SLOTS];

    private final AtomicLong rests = new AtomicLong();
    private boolean hasSkipped;
    private boolean hasWaited;
    private int earlierLateCount = -1;

    volatile CallbackDevice.@Nullable Callback callback;
    volatile int hostFrames;
    volatile int lateCount;

    /** The rate, and then a byte for each count of channels. */
    private volatile long format;

    private volatile boolean isWaiting;

    BlockLine(Connection connection) {
        this.connection = connection;
        Arrays.fill(owed, Double.NaN);
    }

    CallbackDevice.@Nullable Format format() {
        long now = format;
        return now == 0
                ? null
                : new CallbackDevice.Format(
                        (int) (now >> 24), (int) now >> 16 & 0xff, (int) now >> 8 & 0xff, (int) now & 0xff);
    }

    /** Changes as long as the thread sleeps now and then, or is asleep. A bounce counts as all work. */
    long rests() {
        return isWaiting ? rests.incrementAndGet() : rests.get();
    }

    /** Until the connection ends. Throws a {@link ProtocolException} for a block that no Link sends. */
    void run() throws IOException {
        while (true) {
            long position = read();
            if (block.isBounce) {
                awaitCallback();
            }
            CallbackDevice.Callback player = callback;
            boolean isPlayed = player != null && player.process(block);
            hasSkipped = !isPlayed;
            for (int i = 0; !isPlayed && i < block.moveCount; i++) {
                owed[block.moveSlots[i]] = block.movePositions[i];
            }
            reply(position, isPlayed ? block.outputs : 0);
        }
    }

    private void awaitCallback() {
        hasWaited &= !block.resets;
        for (long began = System.nanoTime(); callback == null && !hasWaited; ) {
            LockSupport.parkNanos(1_000_000);
            hasWaited = System.nanoTime() - began > PATIENCE_NANOS;
        }
    }

    private long read() throws IOException {
        long began = System.nanoTime();
        isWaiting = !block.isBounce;
        ByteBuffer head = connection.read(HEAD_BYTES);
        isWaiting = false;
        rests.addAndGet(!block.isBounce && System.nanoTime() - began > REST_NANOS ? 1 : 0);
        long position = head.getLong();
        double bpm = head.getDouble();
        block.beat = head.getDouble();
        block.sampleRateHz = head.getInt();
        block.frames = head.getInt();
        int flags = head.getInt();
        int events = head.getInt();
        int blockFrames = head.getInt();
        int late = head.getInt();
        block.inputs = head.getChar();
        block.sidechains = head.getChar();
        block.outputs = head.getInt();
        Connection.require(
                block.frames >= 0 && block.frames <= Sink.MOST_FRAMES && blockFrames >= 0, "a block of a wrong length");
        Connection.require(events >= 0 && events <= MOST_EVENTS, "too many events");
        Connection.require(block.sampleRateHz > 0 && position >= 0, "a block with no time");
        Connection.require(
                isCount(block.inputs, 1) && isCount(block.sidechains, 0) && isCount(block.outputs, 1),
                "a wrong number of channels");
        block.bpm = (flags & HAS_TEMPO) != 0 ? bpm : 0;
        block.isRolling = (flags & PLAYS) != 0;
        block.isBounce = (flags & IS_BOUNCED) != 0;
        block.resets = (flags & RESETS) != 0;
        block.followsGap = (flags & FOLLOWS_GAP) != 0 || hasSkipped;
        earlierLateCount = earlierLateCount < 0 ? late : earlierLateCount;
        lateCount = late - earlierLateCount;
        hostFrames = blockFrames;
        format = (long) block.sampleRateHz << 24 | block.inputs << 16 | block.sidechains << 8 | block.outputs;
        readEvents(events);
        ByteBuffer samples = connection.read((block.inputs + block.sidechains) * block.frames * Float.BYTES);
        for (int channel = 0; channel < block.inputs + block.sidechains; channel++) {
            for (int i = 0; i < block.frames; i++) {
                block.in[channel][i] = samples.getFloat();
            }
        }
        return position;
    }

    private static boolean isCount(int channels, int least) {
        return channels >= least && channels <= MOST_CHANNELS;
    }

    private void readEvents(int count) throws IOException {
        block.midiCount = 0;
        block.moveCount = 0;
        for (int slot = 0; slot < owed.length; slot++) {
            if (!Double.isNaN(owed[slot])) {
                block.addMove(slot, owed[slot], 0);
                owed[slot] = Double.NaN;
            }
        }
        ByteBuffer events = connection.read(count * EVENT_BYTES);
        for (int i = 0; i < count; i++) {
            double position = events.getDouble();
            int lengthFrames = events.getInt();
            int status = events.get() & 0xff;
            int data1 = events.get();
            int data2 = events.get();
            int slot = events.get() & 0xff;
            if (status != 0) {
                block.addMidi(0, status, data1, data2);
            } else {
                Connection.require(
                        slot < DeviceBlock.SLOTS && position >= 0 && position <= 1 && lengthFrames >= 0,
                        "a parameter out of range");
                block.addMove(slot, position, lengthFrames);
            }
        }
    }

    private void reply(long position, int channels) throws IOException {
        reply.clear();
        reply.putLong(position).putInt(block.frames).putInt(channels);
        reply.putLong(Math.min(block.latencyFrames, LONGEST_LATENCY_FRAMES));
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < block.frames; i++) {
                reply.putFloat(block.out[channel][i]);
            }
        }
        connection.write(reply.flip());
    }
}
