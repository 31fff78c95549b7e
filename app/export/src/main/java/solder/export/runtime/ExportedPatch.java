package solder.export.runtime;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.dsp.space.FoldDown;
import solder.dsp.space.Speakers;
import solder.run.Button;
import solder.run.Events;
import solder.run.Knob;
import solder.run.Schedule;
import solder.run.Tail;

/** A schedule, with what an export's host needs round it: blocks to fill, numbered controls, and a resampler. */
public final class ExportedPatch {
    /** One of the patch's controls. */
    public record Control(Knob knob, double min, double max, boolean exponential) {}

    final Schedule schedule;
    final Events events = new Events();
    final Tail tail = new Tail();
    final Control[] controls;
    final Button[] triggers;

    /** The host writes and reads these, a block at a time. */
    final float[][] in;

    final float[][] out;
    final RateAdapter adapter;

    /** As {@link #in}, with the sidechain's channels once for each input that hears them. */
    private final float[][] inlets;

    private final SetUp[] setUps;

    /** The fold-downs to one channel and to two; none unless the patch has a surround layout. */
    private final double[][][] folds;

    /** @param channels of the main input; a sidechain has as many again */
    public ExportedPatch(
            Schedule schedule,
            @Nullable Speakers speakers,
            int channels,
            int sidechains,
            List<Control> controls,
            List<Button> triggers,
            List<SetUp> setUps) {
        this.schedule = schedule;
        folds = speakers == null || speakers.channels() <= 2
                ? new double[0][][]
                : new double[][][] {FoldDown.of(speakers, 1), FoldDown.of(speakers, 2)};
        this.controls = controls.toArray(Control[]::new);
        this.triggers = triggers.toArray(Button[]::new);
        this.setUps = setUps.toArray(SetUp[]::new);
        in = new float[sidechains > 0 ? 2 * channels : channels][Schedule.BLOCK_FRAMES];
        inlets = new float[(1 + sidechains) * channels][];
        Arrays.setAll(inlets, i -> in[i < channels ? i : channels + i % channels]);
        out = new float[Math.max(2, schedule.outputChannels())][Schedule.BLOCK_FRAMES];
        adapter = new RateAdapter(in.length, schedule.outputChannels());
    }

    void setUp() {
        for (SetUp setUp : setUps) {
            setUp.run();
        }
        schedule.prepare();
        schedule.start();
    }

    /** What is due at once is done at once, so that the list cannot fill up while nothing is processed. */
    boolean sent(boolean accepted) {
        events.deliverTo(schedule);
        return accepted;
    }

    /** From {@link #in} to {@link #out}, at the schedule's own rate. */
    void process(int frames) {
        for (int done = 0; done < frames; ) {
            done += schedule.process(inlets, out, done, frames - done, events);
        }
    }

    /** A host with more channels than the patch gets them again; one with fewer gets their fold-down, or their means. */
    void fold(int frames, int taken) {
        int given = schedule.outputChannels();
        if (taken > 0 && taken <= folds.length) {
            FoldDown.apply(folds[taken - 1], out, 0, out, frames);
            return;
        }
        if (given == 1 && taken == 2) {
            System.arraycopy(out[0], 0, out[1], 0, frames);
        }
        for (int host = 0; host < taken && taken < given; host++) {
            for (int i = 0; i < frames; i++) {
                double sum = 0;
                int count = 0;
                for (int channel = host; channel < given; channel += taken) {
                    sum += out[channel][i];
                    count++;
                }
                out[host][i] = (float) (sum / count);
            }
        }
    }
}
