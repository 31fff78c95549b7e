package solder.node;

/** A value that may change at every sample. It stands for the computation, and holds no samples itself. */
public interface Signal {
    /** No sample is below this. */
    double min();

    /** No sample is above this. */
    double max();
}
