package solder.export.runtime;

import solder.node.Formula;
import solder.run.Kernel;

/** Stands in for a kernel that was written for the JVM. */
public final class NumberedKernel extends Kernel {
    private final int number;

    public NumberedKernel(int number) {
        this.number = number;
    }

    @Override
    public void run(double[][] buffers, double[] scalars, double[] state, Formula[] objects, int frames) {
        Machine.runKernel(number, buffers, scalars, state, objects, 0, frames);
    }

    @Override
    public void step(double[][] buffers, double[] scalars, double[] state, Formula[] objects, int frame) {
        Machine.runKernel(number, buffers, scalars, state, objects, frame, frame + 1);
    }
}
