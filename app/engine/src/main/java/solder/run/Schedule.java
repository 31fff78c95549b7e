package solder.run;

import java.util.Arrays;
import java.util.List;
import solder.node.BlockMemory;
import solder.node.Memory;

/**
 * A compiled patch: a flat array of stages over preallocated buffers. One thread at a time may run it. This package is
 * the runtime of the engine and of every export, so what runs keeps to the Java that can be translated.
 */
public final class Schedule {
    /** The length of every buffer. A longer request is served in pieces. */
    public static final int BLOCK_FRAMES = BlockMemory.BLOCK_FRAMES;

    /** A meter on a steady value. */
    public record SteadyMeter(Observer probe, int slot) {}

    /**
     * What a host needs to know of its timing.
     *
     * @param glideFrames how long a knob takes
     * @param latencySlot the steady value that is its latency
     * @param pauseFrames for how long it can be silent with sound still to come: all its delays, end to end
     */
    public record Timing(int sampleRateHz, int glideFrames, int latencySlot, double pauseFrames) {}

    private final SteadyValues steady;
    private final Chain chain;
    private final int[] hostChannels;
    private final SteadyMeter[] steadyMeters;
    private final Button[] buttons;
    private final Timeline timeline;
    private final Timing timing;
    private int latencyFrames;

    /** @param hostChannels the channel of the host's input that each of the chain's inlets gets */
    public Schedule(
            SteadyValues steady,
            Chain chain,
            int[] hostChannels,
            List<SteadyMeter> steadyMeters,
            List<Button> buttons,
            Timeline timeline,
            Timing timing) {
        this.steady = steady;
        this.chain = chain;
        this.hostChannels = hostChannels;
        this.steadyMeters = steadyMeters.toArray(SteadyMeter[]::new);
        this.buttons = buttons.toArray(Button[]::new);
        this.timeline = timeline;
        this.timing = timing;
        latencyFrames = (int) Math.round(steady.now[timing.latencySlot]);
    }

    public List<Stage> stages() {
        return List.of(chain.stages);
    }

    public List<SteadyValues.Step> steadySteps() {
        return steady.steps();
    }

    public Timing timing() {
        return timing;
    }

    public int outputChannels() {
        return chain.outlets.length;
    }

    /** For an export, whose memories fill their tables where it runs. */
    public void prepare() {
        chain.prepare();
    }

    /** Call before its first block: catches up with the knobs and the transport. */
    public void start() {
        steady.disturb();
        timeline.tell(chain.memories, 0, 1);
        takeRequests();
    }

    /** Does what other threads have asked of its knobs and buttons. */
    public void takeRequests() {
        for (Knob knob : steady.knobs) {
            double value = knob.takeRequest();
            if (!Double.isNaN(value)) {
                glide(knob, value);
            }
        }
        for (Button button : buttons) {
            button.takeRequest();
        }
    }

    /** Forgets all sound, and the events that wait. Each knob is then at its goal, as before the first block. */
    public void reset(Events events) {
        events.clear();
        chain.reset();
        timeline.reset();
        for (Knob knob : steady.knobs) {
            knob.glide(knob.goal, 0);
        }
        start();
    }

    /** Where a knob changes it, it does so once the knobs rest. */
    public int latencyFrames() {
        steady.begin(0);
        if (!steady.moving) {
            latencyFrames = (int) Math.round(steady.now[timing.latencySlot]);
        }
        return latencyFrames;
    }

    /** As {@link Memory#isBusy}. */
    public boolean isBusy() {
        return chain.isBusy();
    }

    void glide(Knob knob, double value) {
        knob.glide(value, timeline.started ? timing.glideFrames : 0);
        moved(knob);
    }

    void ramp(Knob knob, double value, int frames, boolean inRatios) {
        knob.ramp(value, frames, inRatios);
        moved(knob);
    }

    private void moved(Knob knob) {
        for (Selector selector : knob.selectors) {
            selector.select(timeline.started ? timing.glideFrames : 0);
        }
        steady.disturb();
    }

    /** A note also fires the buttons that have learnt its key, or if there are none, those that have learnt no key. */
    void midi(int status, int data1, int data2) {
        chain.midi(status, data1, data2);
        if ((status & 0xf0) == 0x90 && data2 > 0 && !fire(data1, data2)) {
            fire(Button.NO_NOTE, data2);
        }
    }

    private boolean fire(int note, int velocity) {
        boolean any = false;
        for (Button button : buttons) {
            if (button.note() == note) {
                button.fire(velocity / 127.0);
                any = true;
            }
        }
        return any;
    }

    void locate(long frame, long lengthFrames) {
        if (timeline.locate(frame, lengthFrames)) {
            timeline.tell(chain.memories, 0, 1);
        }
    }

    void follow(double bpm, double beat, boolean playing) {
        if (timeline.follow(bpm, beat, playing)) {
            timeline.tell(chain.memories, 0, 1);
        }
    }

    /** Processes up to {@code frames} from {@code offset} on, and returns how many it did. */
    public int process(float[][] in, float[][] out, int offset, int frames, Events events) {
        events.deliverTo(this);
        timeline.started = true;
        int count = steady.begin(events.framesClear(Math.min(frames, BLOCK_FRAMES)));
        take(in, offset, count);
        chain.run(count, steady);
        for (SteadyMeter meter : steadyMeters) {
            meter.probe.observe(steady.now, meter.slot, 0, count);
        }
        for (int channel = 0; channel < chain.outlets.length; channel++) {
            Buffer outlet = chain.outletBuffers[channel];
            if (outlet.isStill()) {
                Arrays.fill(out[channel], offset, offset + count, (float) outlet.level + 0f);
            } else {
                give(outlet.samples, out[channel], offset, count);
            }
        }
        steady.end(count);
        timeline.advance(count);
        events.advance(count);
        return count;
    }

    /** As one whole block of {@link #process}, with no output. Adds each stage's time to its element of {@code nanos}. */
    public void time(float[][] in, int offset, long[] nanos) {
        steady.begin(BLOCK_FRAMES);
        take(in, offset, BLOCK_FRAMES);
        chain.inspectInlets(BLOCK_FRAMES);
        long before = System.nanoTime();
        for (int i = 0; i < chain.stages.length; i++) {
            chain.stages[i].run(BLOCK_FRAMES, steady, chain.cursor);
            long now = System.nanoTime();
            nanos[i] += now - before;
            before = now;
        }
    }

    private void take(float[][] in, int offset, int frames) {
        for (int i = 0; i < hostChannels.length; i++) {
            take(in[hostChannels[i] % in.length], offset, chain.inlets[i], frames);
        }
    }

    /** A non-finite input sample counts as silence. */
    private static void take(float[] from, int offset, double[] to, int frames) {
        for (int i = 0; i < frames; i++) {
            float sample = from[offset + i];
            float finite = Math.abs(sample) < Float.MAX_VALUE ? sample : 0;
            to[i] = finite;
        }
    }

    /** Adding 0 turns −0 into 0, whose sign would otherwise show where a block ended. */
    private static void give(double[] from, float[] to, int offset, int frames) {
        for (int i = 0; i < frames; i++) {
            to[offset + i] = (float) from[i] + 0f;
        }
    }
}
