package solder.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.graph.Nest;
import solder.run.Crossing;

/** The ops of one {@link Nest}, or of the patch outside them all, which become one chain for each of its copies. */
final class Section {
    /** More than the limit of ops allows, and little enough not to overflow. */
    private static final long MOST_COPIES = 1L << 22;

    /** One signal on its way in or out, and the memory of its crossing, if that has any. */
    record Port(Op inner, Crossing.Kind kind, MemoryAllocator.@Nullable Request crossing) {}

    final Nest nest;
    final @Nullable Section parent;
    final long copies;
    final List<Port> inlets = new ArrayList<>();
    final List<Port> outlets = new ArrayList<>();

    /** What runs it, in the section outside. */
    @Nullable
    Op block;

    /** For voices: their state, and an inlet that counts the voices before this one. */
    MemoryAllocator.@Nullable Request pool;

    @Nullable
    Op serial;

    /** In its own frames, with the sections inside it. */
    double pauseFrames;

    List<StageGrouping.Group> groups = List.of();

    Section(Nest nest, @Nullable Section parent) {
        this.nest = nest;
        this.parent = parent;
        copies = parent == null ? 1 : Math.min(MOST_COPIES, parent.copies * Math.max(1, nest.voices()));
    }

    void mayPause(double frames) {
        pauseFrames += frames;
        if (parent != null) {
            parent.mayPause(frames / nest.oversample());
        }
    }

    /** The ops whose values its chain is given. */
    List<Op> inletOps() {
        return Stream.concat(inlets.stream().map(Port::inner), Stream.ofNullable(serial))
                .toList();
    }

    List<Op> outletOps() {
        return outlets.stream().map(Port::inner).toList();
    }
}
