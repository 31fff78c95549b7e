package solder.builtin.dynamics;

import java.util.List;
import java.util.Map;
import solder.dsp.delay.FixedDelay;
import solder.dsp.level.LimiterGain;
import solder.dsp.level.TruePeak;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Limiter extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to limit."));
    private final Input sidechain = add(Input.audio("sidechain", "The signal that is measured; unwired, the input.")
            .orElse(in)
            .acrossChannels());
    private final Input threshold = add(
            Input.knob("threshold", "dB", -140, 140, 0, "The level to hold.").travel(-60, 12));
    private final Input knee = add(Input.knob("knee", "dB", 0, 140, 0, "Width of the bend around the threshold.")
            .travel(0, 24));
    private final Input attack = add(
            Input.knob("attack", "ms", 0, 600_000, 0, "How fast it turns down.").travel(0, 100));
    private final Input release = add(Input.knob("release", "ms", 0, 600_000, 200, "How fast it recovers.")
            .logTravel(1, 2000));
    private final ChannelLink link = new ChannelLink(this::add);
    private final Input peak = add(Input.choice(
            "peak", "True also hears the peaks between samples, and has 32 frames of latency.", "sample", "true"));
    private final Output out = add(Output.audio("out", "The limited signal."));
    private final Output reduction = add(Output.quantity("reduction", "dB", "How far it has turned the level down."));

    Limiter() {
        super("limiter", Family.DYNAMICS, "Holds the level to a threshold.", "ceiling", "duck");
    }

    @Override
    public int latencyFrames(Settings settings) {
        return settings.text(peak).equals("true") ? TruePeak.LATENCY_FRAMES : 0;
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.REDUCTION);
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of("threshold", -20.0);
    }

    @Override
    public void build(Circuit c) {
        Signal heard = c.text(peak).equals("true") ? link.truePeaks(c, sidechain) : link.heard(c, sidechain);
        Signal gainDb =
                LimiterGain.gainDb(c, heard, c.read(threshold), c.read(knee), c.frames(attack), c.frames(release));
        c.write(out, LimiterGain.amplify(c, FixedDelay.of(c, c.read(in), latencyFrames(c)), gainDb));
        c.write(reduction, c.multiply(gainDb, c.constant(-1)));
    }
}
