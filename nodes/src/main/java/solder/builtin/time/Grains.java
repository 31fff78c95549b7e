package solder.builtin.time;

import java.util.List;
import solder.dsp.delay.GrainCloud;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Grains extends NodeType {
    private final Input in = add(Input.audio("in", "The sound to take grains from, unless there is a file.")
            .acrossChannels());
    private final Input file = add(Input.file("file", "A sound to take them from instead, relative to the patch."));
    private final Input size =
            add(Input.knob("size", "ms", 1, 1000 * GrainCloud.LONGEST_SECONDS, 100, "How long each grain is.")
                    .logTravel(5, 1000));
    private final Input density = add(Input.knob(
                    "density",
                    "Hz",
                    0.1,
                    2000,
                    40,
                    "Grains a second, or as many as keep " + GrainCloud.MOST_GRAINS + " sounding at once.")
            .logTravel(1, 300)
            .belowNyquist());
    private final Input position = add(
            Input.knob("position", "", 0, 1, 0, "How far into the file, or how far back into the last four seconds."));
    private final Input spread = add(Input.knob("spread", "", 0, 1, 0.1, "How far from there a grain may begin."));
    private final Input pitch = add(Input.knob("pitch", "st", -24, 24, 0, "Each grain's transposition."));
    private final Input scatter = add(Input.knob("scatter", "st", 0, 24, 0, "How far from that pitch a grain may be.")
            .travel(0, 12));
    private final Input width =
            add(Input.knob("width", "", 0, 1, 0.5, "How far from the middle a grain may be panned."));
    private final Input freeze =
            add(Input.knob("freeze", "", 0, 1, 0, "From 0.5 up it stops recording, and plays on from what it has."));
    private final Output out = add(Output.audio("out", "The cloud, in stereo at least."));
    private final Output playhead =
            add(Output.unipolar("playhead", "Where the latest grain began, on the scale of the position."));

    Grains() {
        super(
                "grains",
                Family.TIME,
                "A cloud of short pieces of its input's recent past, or of a file.",
                "granular",
                "granulator",
                "cloud",
                "texture");
    }

    @Override
    public int channels(Settings settings) {
        return Math.max(2, settings.sound(file).length);
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.WAVEFORM);
    }

    @Override
    public void build(Circuit c) {
        List<Signal> channels = c.readChannels(in);
        int count = channels.size();

        int rateHz = c.sampleRateHz();
        float[][] sound = c.text(file).isEmpty() ? null : c.sound(file);
        int recorded = sound == null ? GrainCloud.recordedFrames(rateHz) : 0;
        c.mayPause(recorded);
        List<Signal> cloud = c.processLinked(
                (long) Float.BYTES * count * recorded,
                () -> new GrainCloud(sound, count, rateHz),
                count + 1,
                channels,
                c.frames(size),
                c.cyclesPerFrame(density),
                c.read(position),
                c.read(spread),
                c.read(pitch),
                c.read(scatter),
                c.read(width),
                c.read(freeze),
                c.add(c.voiceSeed(), c.constant(-c.channel())));
        c.write(out, cloud.get(c.channel() % count));
        c.write(playhead, c.bounded(0, 1, cloud.get(count)));
    }
}
