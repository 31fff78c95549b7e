package solder.run;

/** Counts the times that one node made a non-finite value or threw, and was reset. */
public final class FaultCounter {
    /** From here on a value counts as infinite, since it is as a 32-bit float. */
    static final double LARGEST = Float.MAX_VALUE;

    // Not volatile: only the audio thread writes it, and a reader can bear an old count.
    private int faults;
    /** While the node is silenced for the rest of a block. Audio thread only. */
    boolean muted;

    private final String node;

    public FaultCounter(String node) {
        this.node = node;
    }

    public String node() {
        return node;
    }

    public int faults() {
        return faults;
    }

    void fault() {
        faults++;
    }

    static boolean isSane(double value) {
        return Math.abs(value) < LARGEST;
    }
}
