package solder.io.device.jack;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import solder.io.device.DeviceBlock;

/** JACK's transport as a tempo and a beat. For JACK's thread. */
final class JackTransport {
    private static final int ROLLING = 1;
    private static final int HAS_BARS = 0x10;

    // Within jack_position_t.
    private static final int BYTES = 256;
    private static final int FRAME = 20;
    private static final int VALID = 24;
    private static final int BAR = 28;
    private static final int BEAT = 32;
    private static final int TICK = 36;
    private static final int BEATS_PER_BAR = 48;
    private static final int BEAT_TYPE = 52;
    private static final int TICKS_PER_BEAT = 56;
    private static final int BPM = 64;

    private final Memory position = new Memory(BYTES);
    private final double ownBpm;
    private boolean isUsed;
    private double nextBeat;

    /** @param ownBpm for when no other client gives a tempo */
    JackTransport(double ownBpm) {
        this.ownBpm = ownBpm;
    }

    /** For the first block of a cycle. Until the transport has a tempo or has rolled, the patch keeps its own time. */
    void tell(long client, DeviceBlock block) {
        block.isRolling = LibJack.jack_transport_query(client, Pointer.nativeValue(position)) == ROLLING;
        boolean hasBars = (position.getInt(VALID) & HAS_BARS) != 0;
        isUsed |= hasBars || block.isRolling;
        if (!hasBars) {
            block.bpm = isUsed ? ownBpm : 0;
            block.beat = Integer.toUnsignedLong(position.getInt(FRAME)) * ownBpm / (60.0 * block.sampleRateHz);
            return;
        }
        double quarters = 4 / position.getFloat(BEAT_TYPE);
        double tick = quarters / position.getDouble(TICKS_PER_BEAT);
        double beat =
                ((position.getInt(BAR) - 1.0) * position.getFloat(BEATS_PER_BAR) + position.getInt(BEAT) - 1) * quarters
                        + position.getInt(TICK) * tick;
        block.bpm = position.getDouble(BPM) * quarters;
        // Ticks are whole, so following each would step back and forth.
        block.beat = block.isRolling && Math.abs(beat - nextBeat) < 2 * tick ? nextBeat : beat;
    }

    /** After each block. */
    void advance(DeviceBlock block) {
        block.beat += block.isRolling ? block.frames * block.bpm / (60.0 * block.sampleRateHz) : 0;
        nextBeat = block.beat;
    }
}
