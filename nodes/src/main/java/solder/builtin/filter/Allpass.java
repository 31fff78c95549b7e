package solder.builtin.filter;

import java.util.List;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

final class Allpass extends NodeType {
    private final Input in = add(Input.audio("in", "The signal to filter."));
    private final Input frequency = add(Input.filterFrequency("Where the phase has turned by 90°."));
    private final Output out = add(Output.audio("out", "The same level at every frequency, with its phase turned."));

    Allpass() {
        super("allpass", Family.FILTER, "A first-order all-pass: one stage of a phaser.", "apf", "phase");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.RESPONSE);
    }

    @Override
    public void build(Circuit c) {
        Signal x = c.read(in);
        Signal alpha = c.apply(Allpass::alpha, c.cyclesPerFrame(frequency));
        Register y1 = c.register();
        Signal x1 = c.previous(x);
        c.write(out, y1.store(c.silentWith(c.apply(Allpass::filter, alpha, x, x1, y1), x, x1, y1)));
    }

    /** (t − 1)/(t + 1), where t = tan(πf/fs). */
    private static double alpha(double cyclesPerFrame) {
        double top = FastMath.tanPiNumerator(cyclesPerFrame);
        double bottom = FastMath.tanPiDenominator(cyclesPerFrame);
        return (top - bottom) / (top + bottom);
    }

    private static double filter(double alpha, double x, double x1, double y1) {
        return FastMath.mulAdd(alpha, x, FastMath.mulAdd(-alpha, y1, x1));
    }
}
