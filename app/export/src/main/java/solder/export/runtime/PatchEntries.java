package solder.export.runtime;

import java.util.Arrays;
import solder.export.ir.Layout;
import solder.node.FastMath;

/**
 * What the C API and the web page call. Each works on the {@link ExportedPatch} in the image that was loaded. A frame is
 * the host's, counted from the start of its next block. Those that return a boolean give false for what they drop.
 */
public final class PatchEntries {
    private PatchEntries() {}

    private static ExportedPatch patch() {
        return (ExportedPatch) Machine.objectAt(Machine.intAt(Layout.ROOT));
    }

    /** Call once, first. Returns whether the patch can run at this rate. */
    public static boolean start(double sampleRateHz) {
        double ratio = patch().schedule.timing().sampleRateHz() / sampleRateHz;
        if (!(ratio <= RateAdapter.MOST_RATIO && ratio >= 1 / RateAdapter.MOST_RATIO)) {
            return false;
        }
        try {
            patch().adapter.start(ratio);
            patch().setUp();
            return true;
        } catch (RuntimeException failed) {
            return false;
        }
    }

    public static void reset() {
        patch().adapter.reset();
        patch().schedule.reset(patch().events);
        patch().tail.restart();
    }

    public static boolean set(int control, double value) {
        return turn(0, control, value, -1);
    }

    /** Along a line, or for a negative length with the usual glide. */
    public static boolean turn(int frame, int control, double value, int lengthFrames) {
        ExportedPatch patch = patch();
        if (control < 0 || control >= patch.controls.length || Double.isNaN(value)) {
            return false;
        }
        ExportedPatch.Control turned = patch.controls[control];
        double held = FastMath.clamp(value, turned.min(), turned.max());
        int first = patch.adapter.patchFrame(frame);
        return patch.sent(
                lengthFrames < 0
                        ? patch.events.glide(first, turned.knob(), held)
                        : patch.events.ramp(
                                first,
                                turned.knob(),
                                held,
                                (int) Math.round(lengthFrames * patch.adapter.ratio),
                                turned.exponential()));
    }

    public static boolean midi(int status, int data1, int data2) {
        return midiAt(0, status, data1, data2);
    }

    public static boolean midiAt(int frame, int status, int data1, int data2) {
        return patch().sent(patch().events.midi(patch().adapter.patchFrame(frame), status, data1, data2));
    }

    public static boolean fire(int frame, int trigger, double velocity) {
        ExportedPatch patch = patch();
        return trigger >= 0
                && trigger < patch.triggers.length
                && velocity > 0
                && velocity < Float.MAX_VALUE
                && patch.sent(patch.events.fire(patch.adapter.patchFrame(frame), patch.triggers[trigger], velocity));
    }

    public static boolean tempo(double bpm, double beat, boolean playing) {
        return patch().sent(patch().events.tempo(patch().adapter.patchFrame(0), bpm, beat, playing));
    }

    /** Where the next block is in an input of known length. */
    public static boolean locate(double frame, double lengthFrames) {
        RateAdapter adapter = patch().adapter;
        return patch().sent(patch().events
                .locate(
                        adapter.patchFrame(0),
                        Math.round(frame * adapter.ratio),
                        Math.round(lengthFrames * adapter.ratio)));
    }

    /** The address of a channel's block of floats. A sidechain's channels follow the main ones. */
    public static int input(int channel) {
        return Machine.addressOf(patch().in[channel]) + Layout.ELEMENTS_OFFSET;
    }

    public static int output(int channel) {
        return Machine.addressOf(patch().out[channel]) + Layout.ELEMENTS_OFFSET;
    }

    /** For up to 256 frames, and 1, 2 or all of the patch's output channels. */
    public static void process(int frames, int outputChannels) {
        ExportedPatch patch = patch();
        try {
            if (patch.adapter.ratio == 1) {
                patch.process(frames);
            } else {
                patch.adapter.process(patch, frames);
            }
        } catch (RuntimeException outsideEveryStage) {
            for (float[] channel : patch.out) {
                Arrays.fill(channel, 0);
            }
        }
        patch.fold(frames, outputChannels);
    }

    public static int latency() {
        RateAdapter adapter = patch().adapter;
        return adapter.latencyFrames + (int) Math.round(patch().schedule.latencyFrames() / adapter.ratio);
    }

    /** Call after each block once the input has ended. Once the sound has died away it gives the tail's length; until then −1, or −2 for an endless one. */
    public static double hearTail(int frames) {
        ExportedPatch patch = patch();
        patch.tail.hear(patch.schedule, patch.out, 0, frames);
        return patch.tail.hasDiedAway(patch.schedule)
                ? (double) patch.tail.soundFrames()
                : patch.tail.isEndless(patch.schedule) ? -2 : -1;
    }
}
