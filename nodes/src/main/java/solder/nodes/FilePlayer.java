package solder.nodes;

import solder.dsp.DelayLine;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.Memory;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class FilePlayer extends NodeType {
    private final Input file = add(Input.file("file", "The audio file, relative to the patch."));
    private final Input mode = add(Input.choice(
            "mode",
            "Repeat, play once from the start, or wait for a trigger and play once.",
            "loop",
            "once",
            "triggered"));
    private final Input trigger = add(Input.audio("trigger", "Starts the file again as it rises above 0."));
    private final Input pitch = add(Input.knob("pitch", "st", -96, 96, 0, "Transposition, by changing speed.")
            .travel(-24, 24));
    private final Input level =
            add(Input.knob("level", "", -1000, 1000, 1, "Amplitude.").travel(0, 1));
    private final Output out = add(Output.audio("out", "The file's channels."));

    FilePlayer() {
        super(
                "player",
                Family.SOURCE,
                "Plays an audio file: looped, pitched or triggered.",
                "sample",
                "sampler",
                "file",
                "wav");
    }

    @Override
    public int channels(Settings settings) {
        return settings.sound(file).length;
    }

    @Override
    public void build(Circuit c) {
        float[][] sound = c.sound(file);
        float[] samples = sound[c.channel() % sound.length];
        boolean loops = c.text(mode).equals("loop");
        boolean waits = c.text(mode).equals("triggered");
        Signal speed = c.apply(semitones -> FastMath.expNear(semitones * (Math.log(2) / 12)), c.read(pitch));
        Signal played = c.remember(0, () -> new Playhead(samples, loops, waits), c.read(trigger), speed);
        c.write(out, c.multiply(played, c.read(level)));
    }

    private static final class Playhead implements Memory, Formula.Of2 {
        private final float[] samples;
        private final boolean loops;
        private final boolean waits;
        private double position;
        private boolean triggerWasHigh;

        Playhead(float[] samples, boolean loops, boolean waits) {
            this.samples = samples;
            this.loops = loops;
            this.waits = waits;
            reset();
        }

        @Override
        public double at(double trigger, double speed) {
            if (trigger > 0 && !triggerWasHigh) {
                position = 0;
            }
            triggerWasHigh = trigger > 0;
            if (position >= samples.length) {
                return 0;
            }
            int whole = (int) position;
            double value = DelayLine.lagrange(
                    sample(whole - 1), samples[whole], sample(whole + 1), sample(whole + 2), position - whole);
            position += speed;
            if (loops && position >= samples.length) {
                position %= samples.length;
            }
            return value;
        }

        private double sample(int index) {
            if (index >= 0 && index < samples.length) {
                return samples[index];
            }
            return loops ? samples[Math.floorMod(index, samples.length)] : 0;
        }

        @Override
        public void reset() {
            position = waits ? samples.length : 0;
            triggerWasHigh = false;
        }
    }
}
