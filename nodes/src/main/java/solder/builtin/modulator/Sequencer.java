package solder.builtin.modulator;

import java.util.List;
import java.util.stream.IntStream;
import solder.dsp.oscillator.Triggers;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

final class Sequencer extends NodeType {
    private static final int STEPS = 8;

    private final Input clock = add(Input.trigger("clock", "Moves on a step as it rises above 0."));
    private final Input reset = add(Input.trigger("reset", "Makes the next step the first."));
    private final Input length =
            add(Input.choice("length", "How many steps are played.", "1", "2", "3", "4", "5", "6", "7", "8")
                    .initially("8"));
    private final List<Input> steps = IntStream.rangeClosed(1, STEPS)
            .mapToObj(step -> add(Input.knob("step" + step, "", -1e6, 1e6, 0, "The value of step " + step + ".")
                    .travel(0, 1)))
            .toList();
    private final Output out = add(Output.unipolar("out", "The present step's value."));

    Sequencer() {
        super("sequencer", Family.MODULATOR, "Steps through up to eight values.", "steps", "pattern", "arpeggio");
    }

    @Override
    public void build(Circuit c) {
        int count = Integer.parseInt(c.text(length));
        // Counted from 1; 0 is before the first step.
        Register former = c.register("step");
        Signal step = former.store(
                c.apply(Sequencer::next, former, Triggers.of(c, clock), Triggers.of(c, reset), c.constant(count)));
        Signal value = c.read(steps.get(0));
        for (int i = 1; i < count; i++) {
            value = c.apply(
                    (at, mine, own, earlier) -> at >= mine ? own : earlier,
                    step,
                    c.constant(i + 1),
                    c.read(steps.get(i)),
                    value);
        }
        c.write(out, value);
    }

    private static double next(double step, double ticks, double resets, double count) {
        double from = resets > 0 ? 0 : step;
        return ticks > 0 ? (from >= count ? 1 : from + 1) : from;
    }
}
