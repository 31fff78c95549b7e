package solder.builtin.analysis;

import solder.dsp.level.AttackFinder;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Onset extends NodeType {
    private final Input in = add(Input.audio("in", "The sound. An attack on any channel counts for all.")
            .acrossChannels());
    private final Input sensitivity = add(Input.knob(
            "sensitivity",
            "",
            0,
            1,
            0.5,
            "Higher finds quieter and softer attacks: at 0.5, a rise of 8 dB to above −45 dB."));
    private final Output out = add(Output.gate("out", "A trigger at each attack. Its velocity is the attack's peak."));

    Onset() {
        super(
                "onset",
                Family.ANALYSIS,
                "Fires a trigger at each attack in a sound.",
                "transient",
                "drum trigger",
                "replace",
                "detect");
    }

    @Override
    public int latencyFrames(Settings settings) {
        return AttackFinder.latencyFrames(settings.sampleRateHz());
    }

    @Override
    public void build(Circuit c) {
        Signal magnitude = c.constant(0);
        Signal slope = c.constant(0);
        for (Signal channel : c.readChannels(in)) {
            magnitude = c.apply((x, most) -> Math.max(most, Math.abs(x)), channel, magnitude);
            slope = c.apply(
                    (x, before, most) -> Math.max(most, Math.abs(x - before)), channel, c.previous(channel), slope);
        }
        int rateHz = c.sampleRateHz();
        c.write(
                out,
                c.remember(
                        3L * Double.BYTES * latencyFrames(c),
                        () -> new AttackFinder(rateHz),
                        magnitude,
                        // So that a sound has the same slope at any rate.
                        c.multiply(slope, c.constant(rateHz / 48_000.0)),
                        c.apply(share -> FastMath.fromDb(13 - 10 * share), c.read(sensitivity)),
                        c.apply(share -> FastMath.fromDb(-20 - 50 * share), c.read(sensitivity))));
    }
}
