package solder.run;

/** Where a {@link Chain} is within the schedule's block. Only a nested chain is ever anywhere but at the start. */
public final class Cursor {
    /** How many of the chain's frames there are to one of the schedule's. */
    final int factor;

    /** In the schedule's frames. */
    double offsetFrames;

    /** Of several voices, only the latest is metered. */
    boolean observed = true;

    public Cursor(int factor) {
        this.factor = factor;
    }

    /** In the schedule's frames, from the start of its block. */
    double at(int frame) {
        return offsetFrames + (double) frame / factor;
    }
}
