package solder.run;

/** A value that moves along a line to where it is sent. It outlives schedules. */
public final class Knob {
    private static final Selector[] NONE = {};

    /** The selectors that read it. */
    Selector[] selectors = NONE;

    double goal;
    int framesLeft;

    private double origin;
    private int lengthFrames;
    private boolean inRatios;
    private boolean glides;
    private volatile double asked;
    private volatile boolean isAsked;

    public Knob(double value) {
        goal = value;
    }

    /** From any thread. Of several values between two blocks the last counts. Follow with {@link Schedule#takeRequests}. */
    public void ask(double value) {
        asked = value;
        isAsked = true;
    }

    /** NaN if nothing is asked. */
    double takeRequest() {
        if (!isAsked) {
            return Double.NaN;
        }
        isAsked = false;
        return asked;
    }

    /** Where it is now. Another thread may get a value that is a block old. */
    public double value() {
        return valueAfter(0);
    }

    double valueAfter(int frames) {
        int left = framesLeft - frames;
        if (left <= 0) {
            return goal;
        }
        double share = (double) left / Math.max(left, lengthFrames);
        return inRatios ? goal * Math.pow(origin / goal, share) : goal + (origin - goal) * share;
    }

    /** Sending it where it is already going changes nothing, unless it is to jump. */
    void glide(double value, int frames) {
        if (value != goal || frames == 0) {
            move(value, frames, false);
            glides = true;
        }
    }

    /** A ramp never hurries a glide, which is there to hide a jump. */
    void ramp(double value, int frames, boolean byRatios) {
        boolean waits = glides && framesLeft > frames;
        move(value, waits ? framesLeft : frames, byRatios);
        glides = waits;
    }

    private void move(double value, int frames, boolean byRatios) {
        origin = value();
        goal = value;
        inRatios = byRatios && origin * goal > 0;
        lengthFrames = frames;
        framesLeft = origin == goal ? 0 : frames;
    }

    void advance(int frames) {
        framesLeft = Math.max(0, framesLeft - frames);
    }
}
