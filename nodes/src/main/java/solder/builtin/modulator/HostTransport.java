package solder.builtin.modulator;

import solder.dsp.oscillator.HostBeat;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;

final class HostTransport extends NodeType {
    private final Output bpm = add(Output.quantity("bpm", "", "Quarter notes a minute."));
    private final Output beat = add(Output.quantity("beat", "", "Quarter notes since the start."));
    private final Output playing = add(Output.unipolar("playing", "1 while the host plays, else 0."));

    HostTransport() {
        super(
                "transport",
                Family.MODULATOR,
                "The host's tempo and place. With no host it plays from beat 0, at --bpm.",
                "host",
                "daw",
                "playhead",
                "song position");
    }

    @Override
    public boolean needsTempo(Settings settings) {
        return true;
    }

    @Override
    public void build(Circuit c) {
        HostBeat host = HostBeat.of(c);
        c.write(bpm, host.bpm());
        c.write(beat, host.beat());
        c.write(playing, host.playing());
    }
}
