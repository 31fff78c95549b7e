package solder.builtin.modulator;

import solder.dsp.oscillator.Hash;
import solder.dsp.oscillator.Triggers;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Formula;
import solder.node.Input;
import solder.node.Memory;
import solder.node.NodeType;
import solder.node.Output;

final class Burst extends NodeType {
    private final Input trigger = add(Input.trigger("trigger", "Starts a burst. Bursts may overlap."));
    private final Input count = add(
            Input.knob("count", "", 1, 10_000, 3, "How many triggers it has.").travel(1, 32));
    private final Input rate = add(Input.knob("rate", "Hz", 0.01, 192_000, 10, "Triggers a second.")
            .logTravel(1, 100)
            .belowNyquist());
    private final Input jitter =
            add(Input.knob("jitter", "", 0, 1, 0, "How early or late each may be: at 1, by half a step."));
    private final Input delay = add(Input.knob("delay", "ms", 0, 600_000, 0, "The wait before the first.")
            .travel(0, 1000));
    private final Output out = add(Output.gate("out", "The triggers, with the velocity of the one that began them."));

    Burst() {
        super(
                "burst",
                Family.MODULATOR,
                "Turns one trigger into several: auto-fire, a flam, or one that is late.",
                "repeat",
                "ratchet",
                "auto-fire",
                "trigger delay");
    }

    @Override
    public void build(Circuit c) {
        c.write(
                out,
                c.remember(
                        0,
                        Bursts::new,
                        Triggers.velocityOf(c, trigger),
                        c.read(count),
                        c.apply(cycles -> 1 / cycles, c.cyclesPerFrame(rate)),
                        c.read(jitter),
                        c.frames(delay),
                        c.add(c.voiceSeed(), c.constant(-c.channel()))));
    }

    private static final class Bursts implements Memory, Formula.Of6 {
        /** One more takes the place of the oldest. */
        private static final int MOST = 64;

        private final double[] velocities = new double[MOST];
        private final int[] left = new int[MOST];

        /** In frames: when each burst's next trigger would be with no jitter, and when it is. */
        private final double[] beats = new double[MOST];

        private final double[] dues = new double[MOST];
        private int running;
        private long frame;
        private long draws;

        @Override
        public double at(
                double velocity, double count, double stepFrames, double jitter, double delayFrames, double seed) {
            if (velocity > 0) {
                if (running == MOST) {
                    remove(0);
                }
                velocities[running] = velocity;
                left[running] = (int) (count + 0.5);
                beats[running] = frame + delayFrames;
                dues[running] = beats[running];
                running++;
            }
            double fired = 0;
            for (int i = running - 1; i >= 0; i--) {
                if (dues[i] < frame + 0.5) {
                    fired = Math.max(fired, velocities[i]);
                    beats[i] += stepFrames;
                    // Two on neighbouring samples would be one.
                    dues[i] = Math.max(
                            frame + 2.0, beats[i] + 0.5 * jitter * stepFrames * Hash.bipolar(draws++, (long) seed));
                    if (--left[i] == 0) {
                        remove(i);
                    }
                }
            }
            frame++;
            return fired;
        }

        private void remove(int burst) {
            running--;
            for (int i = burst; i < running; i++) {
                velocities[i] = velocities[i + 1];
                left[i] = left[i + 1];
                beats[i] = beats[i + 1];
                dues[i] = dues[i + 1];
            }
        }

        @Override
        public boolean isBusy() {
            return running > 0;
        }

        @Override
        public void reset() {
            running = 0;
            frame = 0;
            draws = 0;
        }
    }
}
