package solder.node;

/** A signal that is one sample behind another that is made later: the way to write a recursion. It starts at 0. */
public interface Register extends Signal {
    /** Sets the signal that this register follows, and returns it. Call exactly once. */
    Signal store(Signal next);
}
