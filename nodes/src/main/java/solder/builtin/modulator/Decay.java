package solder.builtin.modulator;

import java.util.List;
import solder.dsp.level.DecayShape;
import solder.dsp.oscillator.Triggers;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

final class Decay extends NodeType {
    /** Its place counts down through these, to 0. */
    private static final double ATTACK = 3;

    private static final double HOLD = 2;
    private static final double FALL = 1;

    /** Covers the rounding that the place gathers, so that a part ends on its own sample. */
    private static final double MARGIN = 1e-9;

    private final Input trigger =
            add(Input.trigger("trigger", "Starts it, from where it is. The velocity is its peak."));
    private final Input attack = add(Input.knob("attack", "ms", 0, 600_000, 0, "Time of the straight rise.")
            .travel(0, 200));
    private final Input hold =
            add(Input.knob("hold", "ms", 0, 600_000, 0, "Time at the peak.").travel(0, 500));
    private final Input decay = add(
            Input.knob("decay", "ms", 0, 600_000, 300, "Time of the fall to 0.").logTravel(1, 10_000));
    private final Input curve = add(Input.knob(
            "curve",
            "",
            -1,
            1,
            0.5,
            "0 falls straight. Above that it drops fast and trails off, as a struck thing does."));
    private final Output out = add(Output.unipolar("out", "The envelope, which ends at exactly 0."));

    Decay() {
        super(
                "decay",
                Family.MODULATOR,
                "An envelope for hits: attack, hold and decay, once for each trigger.",
                "ahd",
                "ad",
                "one-shot",
                "percussive");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.ENVELOPE);
    }

    @Override
    public void build(Circuit c) {
        Signal velocity = Triggers.velocityOf(c, trigger);
        Signal attackFrames = c.frames(attack);
        Signal holdFrames = c.frames(hold);
        Register formerPlace = c.register();
        Register formerLevel = c.register();
        Signal place = c.apply(
                (fires, before, rise, stay) -> fires <= 0 ? before : rise >= 1 ? ATTACK : stay >= 1 ? HOLD : FALL,
                velocity,
                formerPlace,
                attackFrames,
                holdFrames);
        Signal step = c.apply(
                (at, rise, stay, fall) -> at > HOLD ? rise : at > FALL ? stay : fall,
                place,
                perFrame(c, attackFrames),
                perFrame(c, holdFrames),
                perFrame(c, c.frames(decay)));
        Signal next = formerPlace.store(c.apply(Decay::next, place, step, holdFrames));
        Signal peak = latched(c, velocity, velocity);
        Signal origin = latched(c, velocity, formerLevel);
        c.write(out, formerLevel.store(c.apply(Decay::level, place, next, origin, peak, c.read(curve))));
    }

    private static Signal perFrame(Circuit c, Signal frames) {
        return c.apply(count -> 1 / Math.max(1, count), frames);
    }

    private static Signal latched(Circuit c, Signal velocity, Signal value) {
        Register held = c.register();
        return held.store(c.apply((fires, now, before) -> fires > 0 ? now : before, velocity, value, held));
    }

    private static double next(double place, double step, double holdFrames) {
        double end = place > HOLD ? HOLD : place > FALL ? FALL : 0;
        return place - step > end + MARGIN ? place - step : end == HOLD && holdFrames < 1 ? FALL : end;
    }

    /** The rise has begun on the trigger's own sample. */
    private static double level(double place, double next, double origin, double peak, double curve) {
        if (place > HOLD) {
            return origin + (peak - origin) * Math.min(1, ATTACK - next);
        }
        return place >= FALL ? peak : peak * DecayShape.at(place, curve);
    }
}
