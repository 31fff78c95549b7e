package solder.run;

import solder.node.Formula;

/**
 * Generated code for one program of {@link Instruction}s. It has no state, so all stages of one shape share it. It is a
 * class because a call through an interface must search for its target.
 */
public abstract class Kernel {
    /** Runs samples 0 to {@code frames}, with the state in local variables. */
    public abstract void run(double[][] buffers, double[] scalars, double[] state, Formula[] objects, int frames);

    /** Runs one sample. */
    public abstract void step(double[][] buffers, double[] scalars, double[] state, Formula[] objects, int frame);
}
