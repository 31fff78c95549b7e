package solder.builtin.dynamics;

import java.util.Map;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Clip extends NodeType {
    private final Input in = add(Input.audio("in", "The signal."));
    private final Input limit = add(Input.knob("limit", "", 0, 1e9, 1, "The largest magnitude let through.")
            .travel(0, 2));
    private final Input mode = add(Input.choice("mode", "Cut flat, or round off.", "hard", "tanh"));
    private final Output out = add(Output.audio("out", "The signal within ±limit."));

    Clip() {
        super("clip", Family.DYNAMICS, "Keeps a signal within a limit.", "clamp", "saturate", "distort", "tanh");
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of("limit", 0.1);
    }

    @Override
    public void build(Circuit c) {
        Formula.Of2 shape = c.text(mode).equals("hard")
                ? (x, most) -> FastMath.clamp(x, -most, most)
                : (x, most) -> most > 0 ? most * FastMath.tanh(x / most) : 0;
        Signal ceiling = c.read(limit);
        c.write(out, c.bounded(-ceiling.max(), ceiling.max(), c.apply(shape, c.read(in), ceiling)));
    }
}
