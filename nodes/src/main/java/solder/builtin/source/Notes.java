package solder.builtin.source;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.dsp.midi.VoiceAllocator;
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

final class Notes extends NodeType {
    private static final int GATE = 0;
    private static final int VELOCITY = 1;
    private static final int STATE_BYTES = 28_000;
    /** Broken chords: D minor, B flat, F and C. */
    private static final int[] DEMO_KEYS = {50, 57, 62, 65, 46, 53, 62, 65, 53, 57, 60, 69, 48, 55, 64, 67};

    private static final double DEMO_STEP_SECONDS = 0.3;

    private final Input voices = add(Input.choice(
                    "voices",
                    "How many notes sound at once: the channels of each output.",
                    "1",
                    "2",
                    "4",
                    "6",
                    "8",
                    "12",
                    "16",
                    "32")
            .initially("8"));
    private final Input bend =
            add(Input.knob("bend", "st", 0, 48, 2, "The reach of the pitch wheel, until the sender sets one.")
                    .travel(0, 12)
                    .rare());
    private final Input idle =
            add(Input.choice("idle", "What it plays until the first MIDI message comes.", "nothing", "demo"));
    private final Input channel = add(Input.choice(
                    "channel",
                    "The MIDI channel that it listens to.",
                    Stream.concat(Stream.of("all"), IntStream.rangeClosed(1, 16).mapToObj(String::valueOf))
                            .toArray(String[]::new))
            .rare());
    private final Output frequency = add(Output.quantity("frequency", "Hz", "Each voice's pitch, bent."));
    private final Output gate = add(Output.gate(
            "gate", "1 while the key or the pedal holds the note. It dips for a sample if the voice is stolen."));
    private final Output velocity = add(Output.unipolar("velocity", "How hard the key was struck."));

    Notes() {
        super(
                "notes",
                Family.SOURCE,
                "MIDI notes, with a voice to each channel of the wire.",
                "midi",
                "keyboard",
                "piano",
                "poly");
    }

    @Override
    public int channels(Settings settings) {
        return Integer.parseInt(settings.text(voices));
    }

    @Override
    public boolean takesMidi() {
        return true;
    }

    @Override
    public void build(Circuit c) {
        int midiChannel = channel.options().indexOf(c.text(channel));
        int count = channels(c);
        int index = c.channel() % count;
        int demoStepFrames = c.text(idle).equals("demo") ? (int) (DEMO_STEP_SECONDS * c.sampleRateHz()) : 0;
        Signal key =
                c.remember(STATE_BYTES, () -> new VoiceOutput(count, index, midiChannel, demoStepFrames), c.read(bend));
        c.write(gate, c.bounded(0, 1, c.extra(key, GATE)));
        c.write(velocity, c.bounded(0, 1, c.extra(key, VELOCITY)));
        c.write(frequency, c.apply(pitch -> 440 * FastMath.expNear((pitch - 69) * (Math.log(2) / 12)), key));
    }

    /** Every channel shares out all the notes in the same way, and plays those of its own voice. */
    private static final class VoiceOutput implements Memory, Formula.Of1 {
        private final VoiceAllocator all;
        private final VoiceAllocator.Voice mine;
        /** From 1; 0 is all of them. */
        private final int midiChannel;

        private final int firstDemoStepFrames;
        private int demoStepFrames;
        private long frame;
        private int notesSeen;
        private boolean gateIsUp;

        VoiceOutput(int count, int index, int midiChannel, int demoStepFrames) {
            this.midiChannel = midiChannel;
            all = new VoiceAllocator(count);
            mine = all.voice(index);
            this.demoStepFrames = demoStepFrames;
            firstDemoStepFrames = demoStepFrames;
        }

        @Override
        public double at(double bendSemitones) {
            if (demoStepFrames > 0 && frame++ % demoStepFrames == 0) {
                int step = (int) (frame / demoStepFrames % DEMO_KEYS.length);
                if (step % 4 == 0) {
                    all.endNotes();
                }
                all.midi(0x90, DEMO_KEYS[step], 100 - 8 * (step % 4));
            }
            gateIsUp = mine.sounding && !(gateIsUp && notesSeen != mine.notes);
            notesSeen = mine.notes;
            return all.pitch(mine, bendSemitones);
        }

        @Override
        public double extra(int index) {
            return index == VELOCITY ? mine.velocity : gateIsUp ? 1 : 0;
        }

        @Override
        public void midi(int status, int data1, int data2) {
            if (demoStepFrames > 0) {
                demoStepFrames = 0;
                all.endNotes();
            }
            if (midiChannel == 0 || midiChannel == (status & 0x0f) + 1) {
                all.midi(status, data1, data2);
            }
        }

        @Override
        public void reset() {
            all.reset();
            demoStepFrames = firstDemoStepFrames;
            frame = 0;
            notesSeen = 0;
            gateIsUp = false;
        }
    }
}
