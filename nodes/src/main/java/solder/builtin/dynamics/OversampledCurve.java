package solder.builtin.dynamics;

import solder.dsp.level.Silence;
import solder.dsp.resample.Oversampler;
import solder.node.BlockMemory;
import solder.node.FastMath;

/** A shaper's curve at a multiple of the rate. After the sound come the gains of the two halves before it, and after. */
final class OversampledCurve extends BlockMemory {
    private final boolean isAtan;
    private final boolean isTanh;
    private final int factor;
    private final Oversampler oversampler;
    private final double[] samples;
    private final Silence silence = new Silence(Double.MIN_VALUE);

    OversampledCurve(String curve, int factor) {
        super(5, 1);
        isAtan = curve.equals("atan");
        isTanh = curve.equals("tanh");
        this.factor = factor;
        oversampler = new Oversampler(factor, BLOCK_FRAMES);
        samples = new double[factor * BLOCK_FRAMES];
    }

    static long bytes(int factor) {
        return 8L * Double.BYTES * BLOCK_FRAMES * factor;
    }

    /** Scales each half of a wave by its own gain. Like the curves it has no branch, and so vectorizes. */
    static double byHalves(double x, double above, double below) {
        return 0.5 * ((x + Math.abs(x)) * above + (x - Math.abs(x)) * below);
    }

    static double tanh(double x) {
        double grown = FastMath.expNear(FastMath.clamp(x, -16, 16));
        return (grown * grown - 1) / (grown * grown + 1);
    }

    static double fold(double x) {
        return FastMath.sinCycles(0.25 * x);
    }

    @Override
    protected void process(int from, int to) {
        int frames = to - from;
        silence.hear(in[0], from, to);
        System.arraycopy(in[0], from, samples, 0, frames);
        oversampler.up(samples, frames);
        scale(in[1], in[2], from, to);
        if (isAtan) {
            atans(samples, frames * factor);
        } else if (isTanh) {
            tanhs(samples, frames * factor);
        } else {
            folds(samples, frames * factor);
        }
        scale(in[3], in[4], from, to);
        oversampler.down(samples, frames);
        System.arraycopy(samples, 0, out[0], from, frames);
    }

    /** Takes each stretch in which the gains hold still as one loop. */
    private void scale(double[] above, double[] below, int from, int to) {
        for (int start = from; start < to; ) {
            int end = start + 1;
            while (end < to && above[end] == above[start] && below[end] == below[start]) {
                end++;
            }
            scale(samples, (start - from) * factor, (end - from) * factor, above[start], below[start]);
            start = end;
        }
    }

    private static void scale(double[] x, int from, int to, double above, double below) {
        for (int i = from; i < to; i++) {
            x[i] = byHalves(x[i], above, below);
        }
    }

    private static void atans(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = FastMath.atan(x[i]);
        }
    }

    private static void tanhs(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = tanh(x[i]);
        }
    }

    private static void folds(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = fold(x[i]);
        }
    }

    @Override
    public boolean isSilent() {
        // The filters are twice as long as they are late.
        return silence.hasLasted(3 * Oversampler.latencyFrames(factor));
    }

    @Override
    public void reset() {
        silence.reset();
        oversampler.reset();
    }
}
