package solder.run;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What is to happen to a schedule, each thing on its frame: the one way in. Frames count from the next to be processed,
 * and an event beyond the end of a block waits for its own. For the thread that processes. Each method returns false if
 * there is no room.
 */
public final class Events {
    private static final int CAPACITY = 1024;
    private static final int GLIDE = 0;
    private static final int RAMP = 1;
    private static final int RAMP_IN_RATIOS = 2;
    private static final int MIDI = 3;
    private static final int FIRE = 4;
    private static final int LOCATE = 5;
    private static final int TEMPO = 6;

    // A ring, in order of time. Arrays of zeros take no room in an export, as objects would.
    private final long[] times = new long[CAPACITY];
    private final int[] kinds = new int[CAPACITY];
    private final int[] numbers = new int[CAPACITY];
    private final double[] values = new double[2 * CAPACITY];
    private final @Nullable Object[] targets = new Object[CAPACITY];
    private int first;
    private int count;
    private long now;

    /** Before the first block the value holds at once. Later it takes 20 ms. */
    public boolean glide(int frame, Knob knob, double value) {
        return add(frame, GLIDE, knob, 0, value, 0);
    }

    /** The knob moves along a line, and has the value on the last of these frames. */
    public boolean ramp(int frame, Knob knob, double value, int lengthFrames, boolean inRatios) {
        return add(frame, inRatios ? RAMP_IN_RATIOS : RAMP, knob, Math.max(0, lengthFrames), value, 0);
    }

    public boolean midi(int frame, int status, int data1, int data2) {
        return add(frame, MIDI, null, (status & 0xff) << 16 | (data1 & 0x7f) << 8 | (data2 & 0x7f), 0, 0);
    }

    public boolean fire(int frame, Button button, double velocity) {
        return add(frame, FIRE, button, 0, velocity, 0);
    }

    /** Where this frame is in the input file. A length of 0 is for an input that has none. */
    public boolean locate(int frame, long inputFrame, long lengthFrames) {
        return add(frame, LOCATE, null, 0, (double) inputFrame, (double) lengthFrames);
    }

    /** The host's tempo, and the beat that this frame is at. */
    public boolean tempo(int frame, double bpm, double beat, boolean playing) {
        return add(frame, TEMPO, null, playing ? 1 : 0, bpm, beat);
    }

    /** Those of one frame keep their order. */
    private boolean add(int frame, int kind, @Nullable Object target, int number, double value, double other) {
        if (count == CAPACITY) {
            return false;
        }
        long time = now + Math.max(0, frame);
        int place = first + count++;
        for (; place > first && times[(place - 1) % CAPACITY] > time; place--) {
            int from = (place - 1) % CAPACITY;
            put(
                    place % CAPACITY,
                    times[from],
                    kinds[from],
                    targets[from],
                    numbers[from],
                    values[2 * from],
                    values[2 * from + 1]);
        }
        put(place % CAPACITY, time, kind, target, number, value, other);
        return true;
    }

    private void put(int slot, long time, int kind, @Nullable Object target, int number, double value, double other) {
        times[slot] = time;
        kinds[slot] = kind;
        targets[slot] = target;
        numbers[slot] = number;
        values[2 * slot] = value;
        values[2 * slot + 1] = other;
    }

    /** Hands over what is due now. */
    public void deliverTo(Schedule schedule) {
        while (count > 0 && times[first] <= now) {
            int slot = first;
            first = (first + 1) % CAPACITY;
            count--;
            int number = numbers[slot];
            double value = values[2 * slot];
            double other = values[2 * slot + 1];
            switch (kinds[slot]) {
                case GLIDE -> schedule.glide((Knob) requireNonNull(targets[slot]), value);
                case RAMP, RAMP_IN_RATIOS ->
                    schedule.ramp((Knob) requireNonNull(targets[slot]), value, number, kinds[slot] == RAMP_IN_RATIOS);
                case MIDI -> schedule.midi(number >> 16, number >> 8 & 0x7f, number & 0x7f);
                case FIRE -> ((Button) requireNonNull(targets[slot])).fire(value);
                case LOCATE -> schedule.locate((long) value, (long) other);
                default -> schedule.follow(value, other, number != 0);
            }
        }
    }

    /** How many of these frames come before the next event. */
    int framesClear(int frames) {
        return count == 0 ? frames : (int) Math.min(frames, times[first] - now);
    }

    void advance(int frames) {
        now += frames;
    }

    void clear() {
        count = 0;
    }
}
