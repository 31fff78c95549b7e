package solder.builtin.modulator;

import solder.node.Circuit;
import solder.node.Family;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Settings;
import solder.node.Signal;

final class Tempo extends NodeType {
    private final NoteLength beat = new NoteLength(this::add);
    private final Output time = add(Output.quantity("time", "ms", "The note's length, for a delay's time."));
    private final Output rate = add(Output.quantity("rate", "Hz", "Notes a second, for an LFO's rate."));

    Tempo() {
        super("tempo", Family.MODULATOR, "Syncs delays and LFOs to a tempo.", "sync", "bpm", "division");
    }

    @Override
    public boolean needsTempo(Settings settings) {
        return beat.followsHost(settings);
    }

    @Override
    public void build(Circuit c) {
        Signal hertz = beat.hertz(c);
        c.write(rate, hertz);
        c.write(time, c.bounded(1000 / hertz.max(), 1000 / hertz.min(), c.apply(perSecond -> 1000 / perSecond, hertz)));
    }
}
