package solder.dsp.midi;

import java.util.Arrays;

/** What one MIDI channel's keys, pedal, wheel and mode messages have set. */
final class MidiChannel {
    private static final int NO_PARAMETER = 0x3fff;
    private static final int BEND_RANGE = 0;

    /** A key that is struck again before its release is down until both strikes have ended. */
    private final int[] strikes = new int[128];

    private final long[] struckAt = new long[128];

    boolean pedalDown;
    /** Whether it has asked for one voice. */
    boolean mono;

    private double wheel;
    private int parameter = NO_PARAMETER;
    /** Below 0 until a sender sets it. */
    private int bendRangeCents = -1;

    void press(int key, long event) {
        strikes[key]++;
        struckAt[key] = event;
    }

    void lift(int key) {
        strikes[key] = Math.max(0, strikes[key] - 1);
    }

    void liftAll() {
        Arrays.fill(strikes, 0);
    }

    boolean isDown(int key) {
        return strikes[key] > 0;
    }

    /** When a key that is down was last struck; 0 for one that is up. */
    long downSince(int key) {
        return strikes[key] > 0 ? struckAt[key] : 0;
    }

    void bend(int low, int high) {
        wheel = ((high << 7 | low) - 8192) / 8192.0;
    }

    double bendSemitones(double usualRangeSemitones) {
        return wheel * (bendRangeCents < 0 ? usualRangeSemitones : bendRangeCents / 100.0);
    }

    /** The pedal, and the controllers that select and set a registered parameter. */
    void control(int controller, int value) {
        int cents = bendRangeCents < 0 ? 200 : bendRangeCents;
        switch (controller) {
            case 64 -> pedalDown = value >= 64;
            case 98, 99 -> parameter = NO_PARAMETER;
            case 100 -> parameter = (parameter & 0x3f80) | value;
            case 101 -> parameter = (parameter & 0x7f) | value << 7;
            case 6 -> setBendRange(100 * value);
            case 38 -> setBendRange(cents - cents % 100 + Math.min(value, 99));
            case 96 -> setBendRange(cents + 1);
            case 97 -> setBendRange(Math.max(0, cents - 1));
            default -> {}
        }
    }

    private void setBendRange(int cents) {
        bendRangeCents = parameter == BEND_RANGE ? cents : bendRangeCents;
    }

    /** As MIDI recommends, the bend range stays. */
    void resetControllers() {
        wheel = 0;
        pedalDown = false;
        parameter = NO_PARAMETER;
    }

    void reset() {
        liftAll();
        resetControllers();
        mono = false;
        bendRangeCents = -1;
    }
}
