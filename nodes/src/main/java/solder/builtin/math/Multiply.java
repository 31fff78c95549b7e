package solder.builtin.math;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;

final class Multiply extends NodeType {
    private final Input in1 = add(Input.audio("in1", "One factor."));
    private final Input in2 =
            add(Input.knob("in2", "", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1, "The other.")
                    .travel(0, 2)
                    .level());
    private final Output out = add(Output.audio("out", "Their product."));

    Multiply() {
        super(
                "multiply",
                Family.MATH,
                "Multiplies two signals: an amplifier or a ring modulator.",
                "vca",
                "ring",
                "times",
                "product");
    }

    @Override
    public Output.Swing swing(
            Output output, Function<Input, String> optionOf, Function<Input, Output.@Nullable Swing> fedWith) {
        Output.Swing factor = fedWith.apply(in2);
        return factor == null || factor == Output.Swing.BIPOLAR || factor == Output.Swing.QUANTITY
                ? output.swing()
                : Output.Swing.UNIPOLAR;
    }

    @Override
    public void build(Circuit c) {
        c.write(out, c.multiply(c.read(in1), c.read(in2)));
    }
}
