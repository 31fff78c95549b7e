package solder.builtin.modulator;

import solder.dsp.oscillator.HostBeat;
import solder.dsp.oscillator.Phase;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Clock extends NodeType {
    private final NoteLength beat = new NoteLength(this::add);
    private final Input width =
            add(Input.knob("width", "", 0.01, 0.99, 0.5, "The share of each step for which the gate is up."));
    private final Output out = add(Output.gate("out", "A gate at the start of each step."));

    Clock() {
        super("clock", Family.MODULATOR, "A gate at a steady tempo.", "metronome", "pulse", "trigger", "bpm");
    }

    @Override
    public boolean needsTempo(Settings settings) {
        return beat.followsHost(settings);
    }

    @Override
    public void build(Circuit c) {
        if (beat.followsHost(c)) {
            HostBeat host = HostBeat.of(c);
            Signal steps = c.multiply(host.beat(), c.constant(1 / beat.quarters(c)));
            c.write(out, c.multiply(c.bounded(0, 1, c.apply(Phase::gate, steps, c.read(width))), host.playing()));
            return;
        }
        Signal phase = Phase.running(c, c.multiply(beat.hertz(c), c.constant(1.0 / c.sampleRateHz())));
        c.write(out, c.bounded(0, 1, c.apply(Phase::gate, phase, c.read(width))));
    }
}
