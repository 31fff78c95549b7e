package solder.builtin.modulator;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import solder.dsp.level.Ballistics;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Slew extends NodeType {
    private final Input in = add(Input.audio("in", "The value to follow."));
    private final Input rise = add(Input.knob("rise", "ms", 0, 600_000, 20, "Time to cover 63 % of a step up.")
            .logTravel(0.1, 5000));
    private final Input fall = add(Input.knob("fall", "ms", 0, 600_000, 20, "Time to cover 63 % of a step down.")
            .logTravel(0.1, 5000));
    private final Output out = add(Output.quantity("out", "", "The smoothed value."));

    Slew() {
        super("slew", Family.MODULATOR, "Turns steps into glides.", "smooth", "lag", "glide", "portamento");
    }

    @Override
    public Output.Swing swing(
            Output output, Function<Input, String> optionOf, Function<Input, Output.@Nullable Swing> fedWith) {
        Output.Swing fed = fedWith.apply(in);
        return fed == null ? output.swing() : fed == Output.Swing.GATE ? Output.Swing.UNIPOLAR : fed;
    }

    @Override
    public void build(Circuit c) {
        Signal rising = Ballistics.pole(c, c.frames(rise), 1 / Math.E);
        Signal falling = Ballistics.pole(c, c.frames(fall), 1 / Math.E);
        Signal x = c.read(in);
        c.write(out, c.bounded(Math.min(0, x.min()), Math.max(0, x.max()), Ballistics.follow(c, x, rising, falling)));
    }
}
