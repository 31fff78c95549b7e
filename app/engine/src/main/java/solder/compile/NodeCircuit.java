package solder.compile;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.graph.Feed;
import solder.graph.Instance;
import solder.graph.LatencyCompensation;
import solder.graph.NodeSettings;
import solder.node.BlockMemory;
import solder.node.Circuit;
import solder.node.FastMath;
import solder.node.Formula;
import solder.node.Input;
import solder.node.Memory;
import solder.node.Output;
import solder.node.Range;
import solder.node.Signal;
import solder.patch.Limits;

/** The {@link Circuit} on which one instance is built. */
final class NodeCircuit extends NodeSettings implements Circuit {
    final Op[] outputs;
    final Section section;
    private final Lowering lowering;
    private final Instance instance;
    /** Keeps apart the state of the variants of a node whose choice is live. */
    private final String variant;

    private int registers;
    private int memories;

    NodeCircuit(Lowering lowering, Instance instance, Section section, Map<String, String> texts, String variant) {
        super(texts, instance.sounds(), lowering.target.sampleRateHz() * section.nest.factor());
        this.section = section;
        this.lowering = lowering;
        this.instance = instance;
        this.variant = variant;
        outputs = new Op[instance.type().outputs().size()];
    }

    Instance instance() {
        return instance;
    }

    @Override
    public int channel() {
        return instance.channel();
    }

    @Override
    public int seed() {
        return ownSeed() + lowering.target.take().seed();
    }

    @Override
    public int runSeed() {
        return ownSeed() + lowering.target.take().runSeed();
    }

    private int ownSeed() {
        return instance.node().hashCode() * Limits.CHANNELS + instance.channel();
    }

    @Override
    public Signal voiceSeed() {
        return add(constant(seed()), lowering.sections.seedOffset(section));
    }

    @Override
    public Signal earlierTriggers() {
        return lowering.sections.earlierTriggers(section);
    }

    @Override
    public Signal read(Input input) {
        if (input.kind() == Input.Kind.CHOICE) {
            return constant(input.options().indexOf(text(input)));
        }
        return held(input, feedOf(input).channel(channel()));
    }

    @Override
    public List<Signal> readChannels(Input input) {
        if (!input.isAcrossChannels()) {
            throw new IllegalArgumentException(input.name() + " is not declared acrossChannels()");
        }
        Feed feed = feedOf(input);
        return IntStream.range(0, feed.width())
                .mapToObj(index -> held(input, feed.channel(index)))
                .toList();
    }

    private Feed feedOf(Input input) {
        return instance.feeds().get(instance.type().inputs().indexOf(input));
    }

    private Signal held(Input input, Feed feed) {
        Signal signal = lowering.feeds.lower(feed, this);
        Range hard = input.limitsAt(sampleRateHz());
        Range limits = input.isSizingMemory()
                ? new Range(hard.low(), lowering.sizing.grant((Op) signal, hard.high()), false)
                : hard;
        if (signal.min() >= limits.low() && signal.max() <= limits.high()) {
            return signal;
        }
        return bounded(
                FastMath.clamp(signal.min(), limits.low(), limits.high()),
                FastMath.clamp(signal.max(), limits.low(), limits.high()),
                apply(FastMath::clamp, signal, constant(limits.low()), constant(limits.high())));
    }

    @Override
    public void write(Output output, Signal signal) {
        Op op = (Op) signal;
        op.exposed = true;
        outputs[instance.type().outputs().indexOf(output)] = op;
    }

    @Override
    public Op constant(double value) {
        return lowering.ops.constant(value, instance, section);
    }

    @Override
    public Op call(Formula formula, Signal... arguments) {
        return lowering.ops.call(formula, Arrays.copyOf(arguments, arguments.length, Op[].class), instance, section);
    }

    @Override
    public Op register() {
        Op register = lowering.ops.make(Op.Kind.REGISTER, instance, section, Op.NO_ARGUMENTS);
        register.name = variant + registers++;
        return register;
    }

    @Override
    public Op register(String name) {
        Op register = lowering.ops.make(Op.Kind.REGISTER, instance, section, Op.NO_ARGUMENTS);
        register.name = name;
        register.lasting = true;
        return register;
    }

    @Override
    public Signal remember(long bytes, Supplier<Memory> factory, Signal... arguments) {
        Op[] ops = Arrays.copyOf(arguments, arguments.length, Op[].class);
        if (instance.type() == LatencyCompensation.WAIT && ops[0].steady) {
            return ops[0];
        }
        MemoryAllocator.Request request =
                lowering.memories.request(instance.key(), variant + memories++, bytes, factory);
        if (lowering.memories.isNew(request) && lowering.fadesIn) {
            // Otherwise the step at which its input began would come out of a new delay after the fade is over.
            ops[0] = (Op) multiply(ops[0], lowering.sections.fadeWeight(section));
        }
        return request.servedBy(lowering.ops.make(Op.Kind.MEMORY, instance, section, ops));
    }

    @Override
    public List<Signal> process(
            long bytes, Supplier<BlockMemory> factory, int outputCount, List<Signal> audio, Signal... knobs) {
        return block(
                lowering.memories.request(instance.key(), variant + memories++, bytes, factory),
                outputCount,
                audio,
                knobs);
    }

    @Override
    public List<Signal> processLinked(
            long bytes, Supplier<BlockMemory> factory, int outputCount, List<Signal> audio, Signal... knobs) {
        String name = variant + memories++;
        // Channels whose knobs differ cannot share. Each then has a memory of its own, which still hears them all.
        MemoryAllocator.Request request = instance.key().hasKnobsByChannel()
                ? lowering.memories.request(instance.key(), name, bytes, factory)
                : lowering.memories.requestLinked(instance.key(), name, bytes, factory);
        return lowering.linkedOutputs.computeIfAbsent(request, first -> block(request, outputCount, audio, knobs));
    }

    private List<Signal> block(MemoryAllocator.Request request, int outputCount, List<Signal> audio, Signal[] knobs) {
        boolean fadesIn = lowering.memories.isNew(request) && lowering.fadesIn;
        Op[] inputs = Stream.concat(
                        audio.stream()
                                .map(signal ->
                                        fadesIn ? multiply(signal, lowering.sections.fadeWeight(section)) : signal),
                        Arrays.stream(knobs))
                .toList()
                .stream()
                .map(signal -> lowering.ops.make(Op.Kind.BLOCK_INPUT, instance, section, (Op) signal))
                .toArray(Op[]::new);
        Op block = request.servedBy(lowering.ops.make(Op.Kind.BLOCK, instance, section, inputs));
        IntStream.range(0, inputs.length).forEach(index -> inputs[index].feeds(block, index));
        block.index = audio.size();
        return IntStream.range(0, outputCount)
                .<Signal>mapToObj(index -> {
                    Op output = lowering.ops.make(Op.Kind.BLOCK_OUTPUT, instance, section, block);
                    output.index = index;
                    // The memory has checked that it fits a float.
                    output.checked = true;
                    return output;
                })
                .toList();
    }

    @Override
    public Signal extra(Signal remembered, int index) {
        Op extra = lowering.ops.make(Op.Kind.EXTRA, instance, section, (Op) remembered);
        extra.index = index;
        return extra;
    }

    @Override
    public Signal bounded(double min, double max, Signal signal) {
        Op op = (Op) signal;
        if (op.kind != Op.Kind.CONSTANT && min <= max) {
            op.min = min;
            op.max = max;
        }
        return op;
    }

    @Override
    public Signal silentWith(Signal signal, Signal... arguments) {
        ((Op) signal).silentWith(arguments);
        return signal;
    }

    @Override
    public void mayPause(double frames) {
        section.mayPause(instance.channel() == 0 ? frames : 0);
    }

    @Override
    public Signal add(Signal a, Signal b) {
        int made = lowering.ops.all.size();
        return light(Circuit.super.add(a, b), made);
    }

    @Override
    public Signal multiply(Signal a, Signal b) {
        int made = lowering.ops.all.size();
        return light(Circuit.super.multiply(a, b), made);
    }

    @Override
    public Signal multiplyAdd(Signal a, Signal b, Signal c) {
        int made = lowering.ops.all.size();
        return light(Circuit.super.multiplyAdd(a, b, c), made);
    }

    /** The result may be an operand, handed back because the other was 0 or 1. */
    private static Signal light(Signal result, int opsBefore) {
        Op op = (Op) result;
        op.light |= op.id >= opsBefore;
        return op;
    }
}
