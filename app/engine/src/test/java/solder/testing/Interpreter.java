package solder.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.catalog.Scope;
import solder.catalog.StructuralNode;
import solder.format.BundledPatches;
import solder.node.BlockMemory;
import solder.node.Circuit;
import solder.node.Formula;
import solder.node.Input;
import solder.node.Memory;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Register;
import solder.node.Signal;
import solder.patch.Limits;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.InputValues;

/**
 * The yardstick for the compiler: runs a patch one node, one channel and one sample at a time. It uses the same node
 * types, and none of the compiler's passes.
 */
public final class Interpreter {
    private final Patch patch;
    private final Scope scope;
    private final int rateHz;
    private final Map<String, Integer> widths = new HashMap<>();
    private final Set<String> order = new LinkedHashSet<>();
    private final Map<String, List<Voice>> voices = new HashMap<>();
    private final Map<String, List<Signal>> linked = new HashMap<>();
    private Map<Port, double[]> now = new HashMap<>();
    private final List<Map<Port, double[]>> past = new ArrayList<>();
    private final Map<Port, List<Wire>> wiresByInput = new HashMap<>();
    private final Map<String, Integer> arrivals = new HashMap<>();

    public Interpreter(Patch patch, int rateHz, int inputChannels) {
        this.patch = patch;
        this.rateHz = rateHz;
        scope = BundledPatches.scopeOf(patch);
        patch.nodes().keySet().forEach(this::visit);
        for (Map<String, Integer> before = null; !widths.equals(before); ) {
            before = new HashMap<>(widths);
            order.forEach(id -> widths.put(
                    id,
                    switch (patch.node(id).type()) {
                        case "input" -> inputChannels;
                        case "merge" -> width(id, "in1") + width(id, "in2");
                        case "grains" -> Math.max(2, width(id, null));
                        default -> width(id, null);
                    }));
        }
    }

    private void visit(String id) {
        if (!order.contains(id)) {
            wiresTo(id, null)
                    .filter(wire -> !wire.feedback())
                    .forEach(wire -> visit(wire.from().node()));
            order.add(id);
        }
    }

    private Stream<Wire> wiresTo(String id, String input) {
        return wiresByInput
                .computeIfAbsent(
                        new Port(id, input == null ? "" : input),
                        port -> patch.wires().stream()
                                .filter(wire -> wire.to().node().equals(id)
                                        && (input == null || wire.to().name().equals(input)))
                                .toList())
                .stream();
    }

    /** How late the latest plain wire is that one channel of a node hears. The others wait for it. */
    private int arrival(String id, int channel) {
        Integer known = arrivals.get(id + " " + channel);
        if (known != null) {
            return known;
        }
        NodeType type = scope.typeOf(patch.node(id));
        int first = width(id, "in1");
        int latest = wiresTo(id, null)
                .filter(wire -> !wire.feedback())
                .flatMapToInt(wire -> {
                    if (type.name().equals("merge")) {
                        return wire.to().name().equals("in1") == (channel < first)
                                ? IntStream.of(lateness(wire, channel < first ? channel : channel - first))
                                : IntStream.empty();
                    }
                    boolean hearsAll = Set.of("mono", "output").contains(type.name())
                            || type.input(wire.to().name()).isAcrossChannels();
                    return (hearsAll ? IntStream.range(0, widths.get(id)) : IntStream.of(channel))
                            .map(each -> lateness(wire, each));
                })
                .max()
                .orElse(0);
        arrivals.put(id + " " + channel, latest);
        return latest;
    }

    private int lateness(Wire wire, int channel) {
        String id = wire.from().node();
        NodeType type = scope.typeOf(patch.node(id));
        int own = (type.name().equals("split")
                        ? Integer.parseInt(wire.from().name().substring(3)) - 1
                        : channel)
                % widths.get(id);
        return arrival(id, own)
                + (type instanceof StructuralNode ? 0 : voicesOf(id, type).get(0).latencyFrames);
    }

    private List<Voice> voicesOf(String id, NodeType type) {
        return voices.computeIfAbsent(
                id,
                key -> IntStream.range(0, widths.get(id))
                        .mapToObj(c -> new Voice(id, type, c))
                        .toList());
    }

    public int latencyFrames() {
        return arrival("out", 0);
    }

    private int width(String id, String input) {
        return wiresTo(id, input)
                .map(wire -> wire.from().node())
                .mapToInt(source ->
                        Set.of("mono", "split").contains(patch.node(source).type())
                                ? 1
                                : widths.getOrDefault(source, 1))
                .max()
                .orElse(1);
    }

    public float[][] run(float[][] input) {
        float[][] output = new float[widths.get("out")][input[0].length];
        for (int frame = 0; frame < input[0].length; frame++) {
            for (String id : order) {
                tick(id, input, output, frame);
            }
            past.add(now);
            now = new HashMap<>();
        }
        return output;
    }

    private void tick(String id, float[][] input, float[][] output, int frame) {
        NodeType type = scope.typeOf(patch.node(id));
        Port out = new Port(id, "out");
        switch (type.name()) {
            case "input" ->
                now.put(
                        out,
                        Arrays.stream(input)
                                .mapToDouble(channel -> channel[frame])
                                .toArray());
            case "output" ->
                IntStream.range(0, output.length)
                        .forEach(c -> output[c][frame] = (float) read(id, type.input("in"), c));
            case "mono" ->
                now.put(out, new double[] {all(id, type.input("in")).average().orElseThrow()});
            case "merge" ->
                now.put(
                        out,
                        DoubleStream.concat(
                                        all(id, type.input("in1")),
                                        IntStream.range(0, width(id, "in2"))
                                                .mapToDouble(c -> read(id, type.input("in2"), c, width(id, "in1") + c)))
                                .toArray());
            case "split" ->
                IntStream.range(0, 8)
                        .forEach(c -> now.put(
                                new Port(id, "out" + (c + 1)),
                                new double[] {read(id, type.input("in"), c % widths.get(id))}));
            default -> {
                List<Voice> channels = voicesOf(id, type);
                channels.forEach(Voice::tick);
                type.outputs()
                        .forEach(port -> now.put(
                                new Port(id, port.name()),
                                channels.stream()
                                        .mapToDouble(voice -> voice.outputs.get(port).value)
                                        .toArray()));
                channels.forEach(Voice::shift);
            }
        }
    }

    private DoubleStream all(String id, Input input) {
        return IntStream.range(0, width(id, input.name())).mapToDouble(c -> read(id, input, c));
    }

    private double read(String id, Input input, int channel) {
        return read(id, input, channel, channel);
    }

    private double read(String id, Input input, int channel, int hearingChannel) {
        List<Wire> wires = wiresTo(id, input.name()).toList();
        Object set = patch.node(id).set().get(input.name());
        if (wires.isEmpty() && set == null && input.fallback() != null) {
            return read(id, input.fallback(), channel);
        }
        double sum = wires.isEmpty() ? InputValues.held(input, set) : 0;
        for (Wire wire : wires) {
            int wait = wire.feedback() ? 1 : arrival(id, hearingChannel) - lateness(wire, channel);
            Map<Port, double[]> then = wait == 0 ? now : wait > past.size() ? Map.of() : past.get(past.size() - wait);
            double[] source = then.getOrDefault(wire.from(), new double[1]);
            sum += wire.scale(source[channel % source.length]);
        }
        return Math.max(
                input.limitsAt(rateHz).low(), Math.min(input.limitsAt(rateHz).high(), sum));
    }

    /** Claims no bounds but an input's own, so nothing is folded away. */
    private static final class Cell implements Register {
        double value;
        double max = Double.POSITIVE_INFINITY;
        DoubleSupplier compute;
        Cell next;
        Memory memory;

        @Override
        public Signal store(Signal signal) {
            next = (Cell) signal;
            return signal;
        }

        @Override
        public double min() {
            return Double.NEGATIVE_INFINITY;
        }

        @Override
        public double max() {
            return max;
        }
    }

    private final class Voice implements Circuit {
        final Map<Output, Cell> outputs = new HashMap<>();
        final int latencyFrames;
        private final List<Cell> cells = new ArrayList<>();
        private final List<Cell> registers = new ArrayList<>();
        private final String id;
        private final int channel;

        Voice(String id, NodeType type, int channel) {
            this.id = id;
            this.channel = channel;
            type.build(this);
            latencyFrames = type.latencyFrames(this);
        }

        void tick() {
            cells.forEach(cell -> cell.value = cell.compute.getAsDouble());
        }

        void shift() {
            double[] next = registers.stream()
                    .mapToDouble(register -> register.next.value)
                    .toArray();
            IntStream.range(0, next.length).forEach(i -> registers.get(i).value = next[i]);
        }

        private Cell cell(DoubleSupplier compute) {
            Cell cell = new Cell();
            cell.compute = compute;
            cells.add(cell);
            return cell;
        }

        @Override
        public Signal read(Input input) {
            Cell cell = cell(() -> Interpreter.this.read(id, input, channel));
            cell.max = input.isSizingMemory() ? 1000 : input.max();
            return cell;
        }

        @Override
        public List<Signal> readChannels(Input input) {
            return IntStream.range(0, widths.get(id))
                    .<Signal>mapToObj(each -> cell(() -> Interpreter.this.read(id, input, each)))
                    .toList();
        }

        @Override
        public Signal frames(Input milliseconds) {
            Cell frames = (Cell) Circuit.super.frames(milliseconds);
            frames.max = rateHz;
            return frames;
        }

        @Override
        public Signal call(Formula formula, Signal... arguments) {
            return cell(() -> formula.evaluate(Arrays.stream(arguments)
                    .mapToDouble(argument -> ((Cell) argument).value)
                    .toArray()));
        }

        @Override
        public Signal remember(long bytes, Supplier<Memory> factory, Signal... arguments) {
            Memory memory = factory.get();
            memory.prepare();
            Cell cell = (Cell) call(memory, arguments);
            cell.memory = memory;
            return cell;
        }

        @Override
        public List<Signal> process(
                long bytes, Supplier<BlockMemory> factory, int outputCount, List<Signal> audio, Signal... knobs) {
            BlockMemory memory = factory.get();
            memory.prepare();
            List<Signal> inputs =
                    Stream.concat(audio.stream(), Arrays.stream(knobs)).toList();
            cell(() -> {
                IntStream.range(0, inputs.size()).forEach(i -> memory.in[i][0] = ((Cell) inputs.get(i)).value);
                return memory.at(0, 1);
            });
            return IntStream.range(0, outputCount)
                    .<Signal>mapToObj(i -> cell(() -> memory.out[i][0]))
                    .toList();
        }

        @Override
        public List<Signal> processLinked(
                long bytes, Supplier<BlockMemory> factory, int outputCount, List<Signal> audio, Signal... knobs) {
            return linked.computeIfAbsent(id, first -> process(bytes, factory, outputCount, audio, knobs));
        }

        @Override
        public Signal extra(Signal remembered, int index) {
            return cell(() -> ((Cell) remembered).memory.extra(index));
        }

        @Override
        public Register register() {
            registers.add(new Cell());
            return registers.get(registers.size() - 1);
        }

        @Override
        public Register register(String name) {
            return register();
        }

        @Override
        public Signal constant(double value) {
            return cell(() -> value);
        }

        @Override
        public void write(Output output, Signal signal) {
            outputs.put(output, (Cell) signal);
        }

        @Override
        public String text(Input input) {
            Object set = patch.node(id).set().get(input.name());
            return input.takesWires()
                    ? input.options().get((int) InputValues.held(input, set))
                    : set == null ? input.initialText() : InputValues.text(set);
        }

        @Override
        public float[][] sound(Input file) {
            return Rig.SOUNDS.open(text(file)).at(rateHz).channels();
        }

        @Override
        public Signal bounded(double min, double max, Signal signal) {
            return signal;
        }

        @Override
        public void mayPause(double frames) {}

        @Override
        public int channel() {
            return channel;
        }

        @Override
        public int seed() {
            return id.hashCode() * Limits.CHANNELS + channel;
        }

        @Override
        public int sampleRateHz() {
            return rateHz;
        }
    }
}
