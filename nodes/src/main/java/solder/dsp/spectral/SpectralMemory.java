package solder.dsp.spectral;

import java.util.Arrays;
import solder.node.BlockMemory;
import solder.node.Memory;

/** What the spectral nodes share: it gathers a window of each input, and plays the overlapped frames a window late. */
public abstract class SpectralMemory extends BlockMemory {
    protected final ShortTimeTransform transform;
    /** The latest window of each of the first inputs. */
    protected final double[][] history;
    /** The frames so far, overlapped. Each starts where the history does. */
    protected final double[][] sums;
    /** Room for one frame. */
    protected final double[] frame;

    private final int lagFrames;
    private int filled;
    private int latest;
    private boolean hasFrame;

    protected SpectralMemory(ShortTimeTransform transform, int gathered, int knobs, int outputs) {
        this(transform, gathered, knobs, outputs, 0);
    }

    /** @param lagFrames less than a hop: how long after a frame is taken it is added, which spreads the work and adds to the latency */
    protected SpectralMemory(ShortTimeTransform transform, int gathered, int knobs, int outputs, int lagFrames) {
        super(gathered + knobs, outputs);
        this.lagFrames = lagFrames;
        this.transform = transform;
        history = new double[gathered][transform.windowFrames];
        sums = new double[outputs][transform.windowFrames];
        frame = new double[transform.windowFrames];
    }

    /** With a lag, whatever needs the {@link #history} or a {@link #knob} is done here. */
    protected void takeFrame() {}

    /** With a lag, this comes half way through it. */
    protected void workOnFrame() {}
    /** Adds the next frame to {@link #sums}. */
    protected abstract void addFrame();

    /** One of the inputs that follow the gathered ones, as it is now. */
    protected final double knob(int index) {
        return in[history.length + index][latest];
    }

    @Override
    protected final void process(int from, int to) {
        int hop = transform.hopFrames;
        for (int at = from; at < to; ) {
            int played = (filled + hop - lagFrames) % hop;
            // As late as it can be, so that a lag of one block spreads a frame over three.
            if (lagFrames > 0 && played == 0 && hasFrame) {
                slide(sums);
                addFrame();
            }
            int halfWay = (lagFrames + 1) / 2;
            int count = Math.min(to - at, filled < halfWay ? halfWay - filled : hop - Math.max(filled, played));
            for (int i = 0; i < history.length; i++) {
                System.arraycopy(in[i], at, history[i], transform.windowFrames - hop + filled, count);
            }
            for (int i = 0; i < sums.length; i++) {
                System.arraycopy(sums[i], played, out[i], at, count);
            }
            at += count;
            filled += count;
            if (filled == hop) {
                latest = at - 1;
                takeFrame();
                hasFrame = true;
            }
            if (lagFrames == 0 && filled == hop) {
                slide(sums);
                addFrame();
            } else if (filled == halfWay && hasFrame) {
                workOnFrame();
            }
            if (filled == hop) {
                filled = 0;
                slide(history);
            }
        }
    }

    private void slide(double[][] windows) {
        for (double[] window : windows) {
            transform.slide(window);
        }
    }

    protected static void clear(double[][] arrays) {
        for (double[] array : arrays) {
            Arrays.fill(array, 0);
        }
    }

    @Override
    public void prepare() {
        transform.prepare();
    }

    @Override
    public void reset() {
        clear(history);
        clear(sums);
        hasFrame = false;
        filled = 0;
    }

    @Override
    public void inherit(Memory former) {
        SpectralMemory old = (SpectralMemory) former;
        for (int i = 0; i < history.length; i++) {
            System.arraycopy(old.history[i], 0, history[i], 0, history[i].length);
        }
        for (int i = 0; i < sums.length; i++) {
            System.arraycopy(old.sums[i], 0, sums[i], 0, sums[i].length);
        }
        filled = old.filled;
        hasFrame = old.hasFrame;
    }
}
