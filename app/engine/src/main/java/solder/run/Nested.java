package solder.run;

import solder.node.BlockMemory;
import solder.node.Memory;

/** Runs chains as one block of the chain outside. All its state is in them and in its crossings, so each schedule makes its own. */
public abstract class Nested extends BlockMemory {
    /** What it is made of. The outer cursor is that of the chain that it is a block of. */
    public record Parts(SteadyValues steady, Cursor outer, Chain[] chains, Crossing[] entries, Crossing[] exits) {}

    final SteadyValues steady;
    final Cursor outer;
    final Chain[] chains;
    final Crossing[] entries;
    final Crossing[] exits;

    Nested(Parts parts) {
        super(parts.entries.length, parts.exits.length);
        steady = parts.steady;
        outer = parts.outer;
        chains = parts.chains;
        entries = parts.entries;
        exits = parts.exits;
    }

    /** Runs a chain whose inlets are filled, from this frame of the block. */
    final void run(Chain chain, int at, int frames, boolean observed) {
        chain.cursor.offsetFrames = outer.at(at);
        chain.cursor.observed = observed && outer.observed;
        chain.run(frames, steady);
        for (Buffer outlet : chain.outletBuffers) {
            outlet.spellOut(frames);
        }
    }

    @Override
    public final void prepare() {
        for (Chain chain : chains) {
            chain.prepare();
        }
    }

    @Override
    public final void midi(int status, int data1, int data2) {
        for (Chain chain : chains) {
            chain.midi(status, data1, data2);
        }
    }

    @Override
    public final void locate(long frame, long lengthFrames) {
        for (Chain chain : chains) {
            int factor = chain.cursor.factor / outer.factor;
            for (Memory memory : chain.memories) {
                memory.locate(frame * factor, lengthFrames * factor);
            }
        }
    }

    @Override
    public final void follow(double bpm, double beat, boolean playing) {
        for (Chain chain : chains) {
            for (Memory memory : chain.memories) {
                memory.follow(bpm, beat, playing);
            }
        }
    }

    final void resetCrossings() {
        for (Crossing entry : entries) {
            entry.reset();
        }
        for (Crossing exit : exits) {
            exit.reset();
        }
    }
}
