package solder.editor.audio;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.engine.Engine;
import solder.graph.Network;
import solder.node.FastMath;
import solder.node.Input;
import solder.patch.NodeSpec;
import solder.patch.Port;
import solder.patch.Wire;
import solder.run.Probe;
import solder.run.SampleRing;
import solder.text.InputValues;

/**
 * What the canvas shows of the sound: the values on wires, their channels, the options in force, and faults. They come
 * from the playing engine, or while stopped from a copy that has run for one sample. For the window's thread.
 */
public final class ProbeReadings {
    /** What is left of a wire's glow after one frame. */
    private static final double GLOW_DECAY = 0.85;

    /** How much of an output's past is kept. It is as much as a grain cloud records. */
    public static final int HISTORY_SECONDS = 4;

    private record History(Probe probe, SampleRing ring) {}

    private final Map<Port, History> histories = new HashMap<>();
    private final Set<Port> historiesRead = new HashSet<>();
    private final Document document;
    private final IntSupplier sampleRateHz;
    private final Map<Port, double[]> levels = new HashMap<>();
    private final Set<Port> levelsRead = new HashSet<>();
    private final Map<String, Map<String, String>> options = new HashMap<>();
    private @Nullable Engine engine;
    private @Nullable Network network;
    private boolean live;
    private Set<String> faulty = Set.of();
    private String prefix = "";

    public ProbeReadings(Document document, IntSupplier sampleRateHz) {
        this.document = document;
        this.sampleRateHz = sampleRateHz;
    }

    /** Call before each frame is drawn. */
    public void refresh(@Nullable Engine source, boolean isLive) {
        engine = source;
        live = isLive;
        prefix = document.path().stream().map(id -> id + "/").collect(Collectors.joining());
        levels.keySet().retainAll(levelsRead);
        levelsRead.clear();
        for (Port output : List.copyOf(histories.keySet())) {
            List<Probe> probes = probes(output);
            if (!historiesRead.contains(output)
                    || probes.isEmpty()
                    || probes.get(0) != requireNonNull(histories.get(output)).probe) {
                requireNonNull(histories.remove(output)).probe.recordInto(null);
            }
        }
        historiesRead.clear();
        faulty = source == null ? Set.of() : source.nodeStates().faults().keySet();
        if (source != null && source.network() != network) {
            network = source.network();
            options.clear();
            network.instances().forEach(instance -> options.put(instance.node(), instance.texts()));
        }
    }

    public @Nullable Engine engine() {
        return engine;
    }

    public int sampleRateHz() {
        return sampleRateHz.getAsInt();
    }

    public boolean isLive() {
        return live;
    }

    public List<Probe> probes(Port output) {
        return engine == null ? List.of() : engine.nodeStates().probes(fromOutermost(output));
    }

    private Port fromOutermost(Port output) {
        return prefix.isEmpty() ? output : new Port(prefix + output.node(), output.name());
    }

    /** The latest sample of an output's first channel. */
    public double value(Port output) {
        List<Probe> probes = probes(output);
        return probes.isEmpty() ? 0 : probes.get(0).last();
    }

    /** The past of an output's first channel, kept for as long as each frame asks for it. Null while nothing plays. */
    public @Nullable SampleRing history(Port output) {
        List<Probe> probes = probes(output);
        if (!live || probes.isEmpty()) {
            return null;
        }
        historiesRead.add(output);
        return histories.computeIfAbsent(output, port -> {
                    SampleRing ring = new SampleRing(HISTORY_SECONDS * sampleRateHz());
                    probes.get(0).recordInto(ring);
                    return new History(probes.get(0), ring);
                })
                .ring;
    }

    /** An output's recent peak, over all channels. */
    public double level(Port output) {
        double peak = 0;
        for (double channel : channelLevels(output)) {
            peak = Math.max(peak, channel);
        }
        return peak;
    }

    /** The recent peak of each channel of an output. Do not write to it. */
    public double[] channelLevels(Port output) {
        return outermostLevels(fromOutermost(output));
    }

    /** As {@link #channelLevels}, by the output's path from the outermost patch, whichever is on the canvas. */
    double[] outermostLevels(Port output) {
        List<Probe> probes = engine == null ? List.of() : engine.nodeStates().probes(output);
        double[] peaks = levels.get(output);
        if (peaks == null || peaks.length != probes.size()) {
            peaks = new double[probes.size()];
            levels.put(output, peaks);
        }
        if (levelsRead.add(output)) {
            for (int channel = 0; channel < peaks.length; channel++) {
                peaks[channel] = live
                        ? Math.max(
                                GLOW_DECAY * peaks[channel], probes.get(channel).takePeak())
                        : 0;
            }
        }
        return peaks;
    }

    /** What a knob has now, wired or not. */
    public double valueAt(NodeBox box, Input knob) {
        PatchLayout layout = document.layout();
        Port port = box.port(knob);
        double sum = 0;
        boolean heard = false;
        List<Wire> wires = layout.isDrivenFromOutside(port)
                ? List.of(new Wire(new Port(box.id(), "out"), port))
                : layout.wiresTo(port);
        for (Wire wire : wires) {
            heard |= !probes(wire.from()).isEmpty();
            sum += probes(wire.from()).isEmpty() ? 0 : wire.scale(value(wire.from()));
        }
        return FastMath.clamp(
                heard && !Knobs.isFree(layout, port) && Double.isFinite(sum) ? sum : Knobs.value(layout, port),
                knob.min(),
                knob.max());
    }

    /** The option that a choice has now, wired or not. */
    public String optionAt(NodeBox box, Input choice) {
        if (box.type() instanceof Control && !Knobs.isFree(document.layout(), box.port(choice))) {
            return choice.options().get((int)
                    Math.round(FastMath.clamp(value(new Port(box.id(), "out")), 0, choice.max())));
        }
        String driven = document.layout().wiresTo(box.port(choice)).isEmpty()
                ? null
                : options.getOrDefault(prefix + box.id(), Map.of()).get(choice.name());
        if (driven != null && choice.options().contains(driven)) {
            return driven;
        }
        String controlled = Knobs.option(document.layout(), box.port(choice));
        return choice.options().contains(controlled)
                ? controlled
                : choice.options()
                        .get((int) InputValues.held(choice, box.spec().set().get(choice.name())));
    }

    /** The node as it would be with every wire's present value set on it instead. */
    public NodeSpec frozen(NodeBox box) {
        Map<String, Object> set = new LinkedHashMap<>(box.spec().set());
        for (Input input : box.type().inputs()) {
            if (input.kind() == Input.Kind.KNOB) {
                set.put(input.name(), valueAt(box, input));
            } else if (input.kind() == Input.Kind.CHOICE) {
                set.put(input.name(), optionAt(box, input));
            }
        }
        return new NodeSpec(box.spec().type()).withSet(set);
    }

    /** Whether the node, or one inside it, has had to be reset. */
    public boolean isFaulty(String id) {
        return !faulty.isEmpty()
                && faulty.stream().anyMatch(node -> node.equals(prefix + id) || node.startsWith(prefix + id + "/"));
    }
}
