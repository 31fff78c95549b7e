package solder.builtin.time;

import java.util.Map;
import solder.dsp.delay.FeedbackDelay;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Delay extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to delay."));
    private final Input time =
            add(Input.knob("time", "ms", 0, 30_000, 250, "Exact at whole samples, interpolated between them.")
                    .logTravel(0.1, 2000)
                    .sizesMemory());
    private final Input feedback = add(Input.knob("feedback", "", -1, 1, 0, "How much of the echo goes round again."));
    private final Input mix = add(Input.knob("mix", "", 0, 1, 1, "0 is dry, 1 is the echo alone."));
    private final Output out = add(Output.audio("out", "The echo, mixed with the input."));

    Delay() {
        super("delay", Family.TIME, "An echo, with feedback.", "echo", "line", "flange");
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of(feedback.name(), 0.4, mix.name(), 0.35);
    }

    @Override
    public void build(Circuit c) {
        Signal x = c.read(in);
        Signal echo = FeedbackDelay.of(c, x, c.frames(time), c.read(feedback));
        Signal wet = c.read(mix);
        Signal dry = c.multiplyAdd(wet, c.constant(-1), c.constant(1));
        c.write(out, c.multiplyAdd(wet, echo, c.multiply(dry, x)));
    }
}
