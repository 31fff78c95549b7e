package solder.io.device;

import solder.patch.Limits;

/** One block of a {@link CallbackDevice}, with all that happens in it. The device fills the same one again and again. */
public final class DeviceBlock {
    /** How many of the host's parameters can carry controls. */
    public static final int SLOTS = 32;

    private static final int MOST_EVENTS = 512;

    /** The input's channels, and then the sidechain's. */
    public final float[][] in = new float[2 * Limits.CHANNELS][Sink.MOST_FRAMES];

    public final float[][] out = new float[Limits.CHANNELS][Sink.MOST_FRAMES];

    /** Up to {@link Sink#MOST_FRAMES}. With none, the host is idle and only asks for the latency. */
    public int frames;

    public int sampleRateHz;
    public int inputs;
    public int sidechains;
    public int outputs;

    /** The patch is to start afresh. */
    public boolean resets;

    /** The host waits for it, and wants what a render would give. */
    public boolean isBounce;

    /** Blocks before it were lost, and their note-offs with them. */
    public boolean followsGap;

    /** 0 if the host has no tempo. */
    public double bpm;

    public double beat;
    public boolean isRolling;

    /** For the callback to fill in. */
    public int latencyFrames;

    public int midiCount;
    public final int[] midiFrames = new int[MOST_EVENTS];

    /** Each is status, data and data, from the third byte down. */
    public final int[] midiMessages = new int[MOST_EVENTS];

    /** Slots that move from the first frame on, along a line unless its length is 0. */
    public int moveCount;

    public final int[] moveSlots = new int[MOST_EVENTS];
    public final double[] movePositions = new double[MOST_EVENTS];
    public final int[] moveLengthsFrames = new int[MOST_EVENTS];

    /** Only channel messages are kept. */
    public void addMidi(int frame, int status, int data1, int data2) {
        if (status >= 0x80 && status < 0xf0 && midiCount < MOST_EVENTS) {
            midiFrames[midiCount] = frame;
            midiMessages[midiCount++] = status << 16 | (data1 & 0x7f) << 8 | (data2 & 0x7f);
        }
    }

    public void addMove(int slot, double position, int lengthFrames) {
        if (moveCount < MOST_EVENTS) {
            moveSlots[moveCount] = slot;
            movePositions[moveCount] = position;
            moveLengthsFrames[moveCount++] = lengthFrames;
        }
    }
}
