package solder.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import solder.dsp.resample.Oversampler;

/** Runs a chain at 2, 4 or 8 times the rate. */
public final class Oversampled extends Nested {
    private final int factor;
    private final double[] work = new double[BLOCK_FRAMES];

    public Oversampled(Parts parts, int factor) {
        super(parts);
        this.factor = factor;
    }

    @Override
    protected void process(int from, int to) {
        Chain chain = chains[0];
        for (int at = from; at < to; at += BLOCK_FRAMES / factor) {
            int frames = Math.min(to - at, BLOCK_FRAMES / factor);
            for (int i = 0; i < entries.length; i++) {
                enter(entries[i], in[i], at, frames, chain.inlets[i]);
            }
            run(chain, at, frames * factor, true);
            for (int i = 0; i < exits.length; i++) {
                // A copy, since two exits may share an outlet.
                System.arraycopy(chain.outlets[i], 0, work, 0, frames * factor);
                requireNonNull(exits[i].filter).down(work, frames);
                System.arraycopy(work, 0, out[i], at, frames);
            }
        }
    }

    private void enter(Crossing entry, double[] samples, int at, int frames, double[] inlet) {
        Oversampler filter = entry.filter;
        if (filter != null) {
            System.arraycopy(samples, at, inlet, 0, frames);
            filter.up(inlet, frames);
            return;
        }
        for (int i = 0; i < frames; i++) {
            Arrays.fill(inlet, i * factor, (i + 1) * factor, entry.exchange(samples[at + i]));
        }
    }

    @Override
    public boolean isBusy() {
        return chains[0].isBusy();
    }

    @Override
    public void reset() {
        resetCrossings();
        chains[0].reset();
    }
}
