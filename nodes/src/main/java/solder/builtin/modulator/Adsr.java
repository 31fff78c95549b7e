package solder.builtin.modulator;

import java.util.List;
import solder.dsp.level.Ballistics;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;

final class Adsr extends NodeType {
    private static final double REMAINING = 0.001;

    private final Input gate = add(Input.trigger("gate", "Above 0 while the note is held."));
    private final Input attack = add(Input.knob("attack", "ms", 0, 600_000, 5, "Time of the straight rise from 0 to 1.")
            .logTravel(0.1, 5000));
    private final Input decay =
            add(Input.knob("decay", "ms", 0, 600_000, 300, "Time to cover all but 0.1 % of the fall to the sustain.")
                    .logTravel(1, 10_000));
    private final Input sustain = add(Input.knob("sustain", "", 0, 1, 0.6, "The level while the gate stays up."));
    private final Input release =
            add(Input.knob("release", "ms", 0, 600_000, 400, "Time to fall by 60 dB after the gate.")
                    .logTravel(1, 10_000));
    private final Output out = add(Output.unipolar("out", "The envelope. A new note starts from where it is."));

    Adsr() {
        super(
                "adsr",
                Family.MODULATOR,
                "An envelope for notes: attack, decay, sustain, release.",
                "eg",
                "contour",
                "env");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.ENVELOPE);
    }

    @Override
    public void build(Circuit c) {
        Signal held = c.read(gate);
        Register level = c.register();
        Register rose = c.register();
        Signal rising = rose.store(c.apply(
                (now, before, was, y) -> now > 0 && (before <= 0 || (was > 0 && y < 1)) ? 1 : 0,
                held,
                c.previous(held),
                rose,
                level));
        Signal step = c.apply(frames -> 1 / Math.max(1, frames), c.frames(attack));
        Signal falling = c.apply(
                (now, y, rest, decayPole, releasePole) -> now > 0 ? rest + (y - rest) * decayPole : y * releasePole,
                held,
                level,
                c.read(sustain),
                Ballistics.pole(c, c.frames(decay), REMAINING),
                Ballistics.pole(c, c.frames(release), REMAINING));
        c.write(
                out,
                level.store(c.bounded(
                        0,
                        1,
                        c.apply(
                                (up, y, dy, down) -> up > 0 ? Math.min(1, y + dy) : down,
                                rising,
                                level,
                                step,
                                falling))));
    }
}
