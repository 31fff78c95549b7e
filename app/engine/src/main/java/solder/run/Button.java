package solder.run;

import solder.node.Formula;
import solder.node.Memory;

/** What a trigger node plays: its velocity, for the one sample at which it is fired. It outlives schedules. */
public final class Button implements Memory, Formula.Of1 {
    public static final int NO_NOTE = -1;

    /** The MIDI key that it has learnt. */
    private final int note;

    private volatile double asked;
    private double due;

    public Button(int midiKey) {
        note = midiKey;
    }

    int note() {
        return note;
    }

    /** From any thread. Follow with {@link Schedule#takeRequests}. */
    public void ask(double velocity) {
        asked = velocity;
    }

    void takeRequest() {
        double velocity = asked;
        if (velocity > 0) {
            asked = 0;
            fire(velocity);
        }
    }

    void fire(double velocity) {
        due = velocity > due ? velocity : due;
    }

    @Override
    public double at(double unused) {
        double now = due;
        due = 0;
        return now;
    }

    @Override
    public boolean isSilent() {
        return due == 0;
    }

    @Override
    public void reset() {
        due = 0;
    }
}
