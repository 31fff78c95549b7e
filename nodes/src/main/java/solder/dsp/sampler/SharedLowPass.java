package solder.dsp.sampler;

import java.util.Arrays;
import solder.dsp.resample.Varispeed;
import solder.node.BlockMemory;

/**
 * Plays sounds at steady speeds over 1, as {@link Varispeed#INTERPOLATOR} does. There its filter has the same cutoff in
 * every voice, so one serves them all. Each frame keeps the moments of the samples that fall in it: their sums, weighted
 * by the powers of their place. The filter is a polynomial within each frame, and needs no more than those.
 */
final class SharedLowPass {
    private static final int MOMENTS = 8;
    private static final int REACH_FRAMES = Varispeed.INTERPOLATOR.halfWidthFrames();

    /** Where the next frame to be heard lies in each row of the moments. */
    private static final int NOW = LongFilter.TAPS - REACH_FRAMES;

    private static final int ROW = BlockMemory.BLOCK_FRAMES + LongFilter.TAPS;

    /** Times are fixed-point, so that they do not depend on where blocks are cut. */
    private static final int FRACTION_BITS = 44;

    private static final long FRAME = 1L << FRACTION_BITS;

    /** For each moment, as the one set of taps that {@link LongFilter} is given. */
    private static final float[][][] TAPS = taps();

    /** One voice's way through its sound. */
    static final class Feed {
        private int index;

        /** When the sample at that index falls, from the next frame to be heard. */
        private long time;

        private long step;
        private float gain;
    }

    private final float[] moments = new float[MOMENTS * ROW];
    private final LongFilter filter = new LongFilter(BlockMemory.BLOCK_FRAMES);
    private final float[][] heard = new float[1][BlockMemory.BLOCK_FRAMES];
    private int feeds;
    private boolean running;

    /** The polynomials meet the filter at Chebyshev's nodes, and stray from it by less than −105 dB. */
    private static float[][][] taps() {
        double[] nodes = new double[MOMENTS];
        Arrays.setAll(nodes, i -> 0.5 * Math.cos(Math.PI * (i + 0.5) / MOMENTS));
        float[][][] taps = new float[MOMENTS][1][LongFilter.TAPS];
        for (int tap = NOW - REACH_FRAMES; tap < LongFilter.TAPS; tap++) {
            double centre = tap - NOW + 0.5;
            double[] powers = polynomialThrough(
                    nodes,
                    Arrays.stream(nodes)
                            .map(place -> Varispeed.INTERPOLATOR.kernelAt(centre + place))
                            .toArray());
            for (int moment = 0; moment < MOMENTS; moment++) {
                taps[moment][0][tap] = (float) powers[moment];
            }
        }
        return taps;
    }

    /** Turns the values into Newton's divided differences, and those into the factors of the powers. */
    private static double[] polynomialThrough(double[] places, double[] values) {
        for (int order = 1; order < values.length; order++) {
            for (int i = values.length - 1; i >= order; i--) {
                values[i] = (values[i] - values[i - 1]) / (places[i] - places[i - order]);
            }
        }
        for (int order = values.length - 2; order >= 0; order--) {
            for (int i = order; i < values.length - 1; i++) {
                values[i] -= places[order] * values[i + 1];
            }
        }
        return values;
    }

    /** The next frame to be heard is then the sound at this position. */
    void join(Feed feed, double position, double speed, double gain) {
        feeds++;
        running = true;
        feed.index = (int) Math.max(0, Math.ceil(position - REACH_FRAMES * speed));
        feed.time = (long) ((feed.index - position) / speed * FRAME);
        feed.step = (long) (FRAME / speed + 0.5);
        feed.gain = (float) (gain / speed);
    }

    /** Takes back all that a voice has put in, and returns its position. */
    double leave(Feed feed, Sample sample) {
        int count = (int) Math.min(feed.index, (feed.time + REACH_FRAMES * FRAME) / feed.step);
        add(sample.samples, feed.index - count, feed.index, feed.time - count * feed.step, feed.step, -feed.gain);
        feeds--;
        return feed.index - (double) feed.time / feed.step;
    }

    /** For a voice whose sound is over. */
    void forget() {
        feeds--;
    }

    /** Stops its filter if no voice needs it. That drops what rounding has left, so call it at frames that no block decides. */
    void restIfIdle() {
        if (feeds == 0 && running) {
            reset();
        }
    }

    /** Call for each voice before {@link #playInto}. */
    void take(Feed feed, Sample sample, int frames) {
        long end = (frames + REACH_FRAMES) * FRAME;
        while (feed.time < end) {
            int count = (int) ((end - feed.time + feed.step - 1) / feed.step);
            count = sample.loopFrames > 0 ? Math.min(count, sample.samples.length - feed.index) : count;
            add(sample.samples, feed.index, feed.index + count, feed.time, feed.step, feed.gain);
            feed.time += count * feed.step;
            feed.index += count;
            feed.index -= feed.index == sample.samples.length ? sample.loopFrames : 0;
        }
        feed.time -= frames * FRAME;
    }

    private void add(float[] samples, int from, int to, long firstTime, long step, float gain) {
        float[] sums = moments;
        long time = firstTime + NOW * FRAME;
        int end = Math.min(to, samples.length);
        for (int i = from; i < end; i++) {
            int cell = (int) (time >> FRACTION_BITS);
            float place = ((int) (time >> (FRACTION_BITS - 24)) & 0xff_ffff) * 0x1p-24f - 0.5f;
            float square = place * place;
            float even = gain * samples[i];
            float odd = even * place;
            sums[cell] += even;
            sums[cell + ROW] += odd;
            even *= square;
            odd *= square;
            sums[cell + 2 * ROW] += even;
            sums[cell + 3 * ROW] += odd;
            even *= square;
            odd *= square;
            sums[cell + 4 * ROW] += even;
            sums[cell + 5 * ROW] += odd;
            sums[cell + 6 * ROW] += even * square;
            sums[cell + 7 * ROW] += odd * square;
            time += step;
        }
    }

    /** Adds the sum of its voices. */
    void playInto(double[] out, int from, int to) {
        if (!running) {
            return;
        }
        int frames = to - from;
        float[] sum = heard[0];
        Arrays.fill(sum, 0, frames, 0);
        for (int moment = 0; moment < MOMENTS; moment++) {
            int row = moment * ROW;
            filter.add(moments, row, TAPS[moment], heard, frames);
            System.arraycopy(moments, row + frames, moments, row, LongFilter.TAPS);
            Arrays.fill(moments, row + LongFilter.TAPS, row + LongFilter.TAPS + frames, 0);
        }
        for (int i = 0; i < frames; i++) {
            out[from + i] += sum[i];
        }
    }

    void reset() {
        feeds = 0;
        running = false;
        Arrays.fill(moments, 0);
    }
}
