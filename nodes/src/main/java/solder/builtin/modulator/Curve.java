package solder.builtin.modulator;

import java.util.List;
import java.util.Map;
import solder.dsp.oscillator.Triggers;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Formula;
import solder.node.Input;
import solder.node.Memory;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Settings;
import solder.node.Signal;

final class Curve extends NodeType {
    private final Input trigger = add(Input.trigger("trigger", "Starts it again as it rises above 0."));
    private final Input points = add(Input.text(
            "points", "0 0, 0.25 1, 1 0", "Pairs of a time and a value, each from 0 to 1. Draw them on the node."));
    private final Input mode = add(Input.choice(
            "mode",
            "Run once, repeat, wait for a trigger, or last as long as the input file does.",
            "once",
            "loop",
            "triggered",
            "fit"));
    private final Input time = add(Input.knob(
                    "time",
                    "ms",
                    0.1,
                    36_000_000,
                    2000,
                    "How long it takes. Fit uses it, and repeats, where there is no file.")
            .logTravel(10, 60_000));
    private final Output out = add(Output.unipolar("out", "The curve's value."));
    private final Output position = add(Output.unipolar("position", "How far along it is."));

    Curve() {
        super(
                "curve",
                Family.MODULATOR,
                "A drawn shape over time.",
                "automation",
                "breakpoint",
                "ramp",
                "draw",
                "shape");
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return Map.of(mode.name(), "loop");
    }

    @Override
    public boolean needsInputLength(Settings settings) {
        return settings.text(mode).equals("fit");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.SHAPE);
    }

    @Override
    public void build(Circuit c) {
        CurvePoints shape = CurvePoints.parse(c.text(points));
        Signal step = c.apply(frames -> 1 / frames, c.frames(time));
        Signal along = c.bounded(
                0, 1, needsInputLength(c) ? c.remember(0, InputPosition::new, c.constant(0), step) : timed(c, step));
        c.write(position, along);
        c.write(out, c.bounded(0, 1, c.apply(shape::at, along)));
    }

    /** The register is named, so that redrawing the curve does not start it again. */
    private Signal timed(Circuit c, Signal step) {
        Signal triggered = Triggers.of(c, trigger);
        Register elapsed = c.register("elapsed");
        Signal now = c.apply((again, before) -> again > 0 ? 0 : before, triggered, elapsed);
        if (c.text(mode).equals("loop")) {
            elapsed.store(c.apply((at, by) -> at + by - Math.floor(at + by), now, step));
            return now;
        }
        Signal running = c.constant(1);
        if (c.text(mode).equals("triggered")) {
            running = c.apply((again, before) -> again > 0 || before > 0 ? 1 : 0, triggered, elapsed);
        }
        elapsed.store(c.apply((at, by, runs) -> Math.min(1, at + by * runs), now, step, running));
        return now;
    }

    /** Its first argument is unused, since that one fades in when a memory is new. */
    private static final class InputPosition implements Memory, Formula.Of2 {
        private long frame;
        private long lengthFrames;
        private double phase;

        @Override
        public double at(double unused, double step) {
            if (lengthFrames > 0) {
                return Math.min(1, (double) frame++ / lengthFrames);
            }
            double now = phase;
            phase = now + step - Math.floor(now + step);
            return now;
        }

        @Override
        public void locate(long atFrame, long ofFrames) {
            frame = atFrame;
            lengthFrames = ofFrames;
        }

        @Override
        public void reset() {
            phase = 0;
        }
    }
}
