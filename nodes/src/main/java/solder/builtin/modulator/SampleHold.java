package solder.builtin.modulator;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.dsp.oscillator.Triggers;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;

final class SampleHold extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to sample."));
    private final Input trigger = add(Input.trigger("trigger", "Takes a sample as it rises above 0."));
    private final Output out = add(Output.audio("out", "The last sample taken."));

    SampleHold() {
        super(
                "sample-hold",
                Family.MODULATOR,
                "Holds a signal's value from one trigger to the next.",
                "s&h",
                "snh",
                "latch");
    }

    @Override
    public Output.Swing swing(
            Output output, Function<Input, String> optionOf, Function<Input, Output.@Nullable Swing> fedWith) {
        return Objects.requireNonNullElse(fedWith.apply(in), output.swing());
    }

    @Override
    public void build(Circuit c) {
        Register held = c.register();
        c.write(
                out,
                held.store(c.apply((take, x, old) -> take > 0 ? x : old, Triggers.of(c, trigger), c.read(in), held)));
    }
}
