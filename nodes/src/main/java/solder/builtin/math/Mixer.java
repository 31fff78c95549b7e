package solder.builtin.math;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SearchPreset;
import solder.node.Signal;

final class Mixer extends NodeType {
    private static final int STRIPS = 4;

    private final List<Input> ins = new ArrayList<>();
    private final List<Input> gains = new ArrayList<>();
    private final Output out = add(Output.audio("out", "The sum of each input times its gain."));

    Mixer() {
        super("mixer", Family.MATH, "Adds up to four signals.", "sum", "add", "mix", "invert");
        for (int strip = 1; strip <= STRIPS; strip++) {
            Input in = Input.audio("in" + strip, "A signal to add.");
            Input gain = Input.knob("gain" + strip, "", -1e6, 1e6, 1, "Its weight; below 0 inverts it.")
                    .travel(-2, 2)
                    .level();
            ins.add(add(strip > 2 ? in.spare() : in));
            gains.add(add(strip > 2 ? gain.spare() : gain));
        }
    }

    @Override
    public List<SearchPreset> searchPresets() {
        return List.of(
                new SearchPreset("invert", "Turns the sound upside down.", Map.of("gain1", -1.0), List.of("polarity")));
    }

    @Override
    public void build(Circuit c) {
        Signal sum = c.constant(0);
        for (int strip = 0; strip < STRIPS; strip++) {
            sum = c.multiplyAdd(c.read(ins.get(strip)), c.read(gains.get(strip)), sum);
        }
        c.write(out, sum);
    }
}
