package solder.builtin.analysis;

import java.util.List;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.Memory;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class ToneLock extends NodeType {
    /** A tone counts as the same while it stays within this share of its frequency. */
    private static final double DRIFT = 0.02;
    /** A note that has fallen to this share of its level is dying by itself. */
    private static final double DYING = 0.7;

    private final Input heard = add(Input.audio("heard", "A peak finder's frequency."));
    private final Input level = add(Input.audio("level", "Its level."));
    private final Input threshold = add(Input.knob("threshold", "dB", -140, 0, -40, "Quieter tones are ignored.")
            .travel(-80, 0));
    private final Input sustain =
            add(Input.knob("sustain", "ms", 0, 600_000, 300, "How long a tone must hold its pitch and level.")
                    .logTravel(20, 5000));
    private final Input memory = add(
            Input.knob("memory", "ms", 0, 3_600_000, 20_000, "How long the lock lasts after the tone was last heard.")
                    .logTravel(500, 120_000));
    private final Output frequency =
            add(Output.quantity("frequency", "Hz", "The tone that it is locked on, or was last."));
    private final Output locked = add(Output.gate("locked", "1 while it is locked, else 0."));

    ToneLock() {
        super(
                "tone-lock",
                Family.ANALYSIS,
                "Locks on to a tone that is sustained, as a howl is and a note is not.",
                "howl",
                "feedback");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.PITCH);
    }

    @Override
    public void build(Circuit c) {
        Signal hertz = c.remember(
                0,
                Lock::new,
                c.read(level),
                c.read(heard),
                c.apply(FastMath::fromDb, c.read(threshold)),
                c.frames(sustain),
                c.frames(memory));
        c.write(locked, c.bounded(0, 1, c.extra(hertz, 0)));
        c.write(frequency, hertz);
    }

    private static final class Lock implements Memory, Formula.Of5 {
        private double candidateHertz;
        private double candidateLevel;
        private double framesSustained;
        private double lockedHertz;
        private double framesLeft;

        @Override
        public double at(double level, double hertz, double threshold, double sustainFrames, double memoryFrames) {
            boolean audible = level > threshold;
            if (audible && isNear(hertz, candidateHertz) && level > DYING * candidateLevel) {
                framesSustained++;
                candidateLevel = Math.max(candidateLevel, level);
            } else {
                framesSustained = 0;
                candidateHertz = hertz;
                candidateLevel = level;
            }
            framesLeft = Math.max(0, framesLeft - 1);
            if (audible && framesSustained > sustainFrames && (framesLeft == 0 || isNear(hertz, lockedHertz))) {
                lockedHertz = hertz;
                framesLeft = memoryFrames + 1;
            }
            return lockedHertz;
        }

        private static boolean isNear(double hertz, double otherHertz) {
            return Math.abs(hertz - otherHertz) <= DRIFT * otherHertz;
        }

        @Override
        public double extra(int index) {
            return framesLeft > 0 ? 1 : 0;
        }

        @Override
        public void reset() {
            candidateHertz = 0;
            framesSustained = 0;
            lockedHertz = 0;
            framesLeft = 0;
        }
    }
}
