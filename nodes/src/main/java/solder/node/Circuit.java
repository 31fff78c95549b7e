package solder.node;

import java.util.List;
import java.util.function.Supplier;

/** What a {@link NodeType} builds one channel of one node from: signals, and formulas over them. */
public interface Circuit extends Settings {
    /** Which of the node's channels this is, from 0. */
    int channel();

    /** A number that differs between nodes and channels and is the same in every run. */
    int seed();

    /** As {@link #seed}, and different for each voice of a subpatch too. It is steady within a voice. */
    default Signal voiceSeed() {
        return constant(seed());
    }

    /** As {@link #seed}, but the same in every take of a set of variations. */
    default int runSeed() {
        return seed();
    }

    /** How many takes and voices came before this one. A node that deals things out in turn carries on from there. */
    default Signal earlierTriggers() {
        return constant(0);
    }

    /** An audio or knob input, held within its limits. */
    Signal read(Input input);

    /** As {@link #read}, for each of the node's channels. The input must be declared {@link Input#acrossChannels}. */
    default List<Signal> readChannels(Input input) {
        return List.of(read(input));
    }

    void write(Output output, Signal signal);

    Signal constant(double value);

    /** Prefer {@code apply}, which checks the number of arguments. */
    Signal call(Formula formula, Signal... arguments);

    /** A register that starts again from 0 when one of the node's choices changes. */
    Register register();

    /** A register that keeps its value when one of the node's choices changes, as a phase should. */
    Register register(String name);

    /**
     * Runs a {@link Memory}. The one in use is kept as long as {@code bytes} does not grow.
     *
     * @param bytes about how much the factory allocates; a patch that asks for too much in all is refused first
     */
    Signal remember(long bytes, Supplier<Memory> factory, Signal... arguments);

    /**
     * Runs a {@link BlockMemory}, and gives its first {@code outputs} outputs.
     *
     * @param bytes as for {@link #remember}
     * @param audio fades in when the memory is new
     */
    default List<Signal> process(
            long bytes, Supplier<BlockMemory> factory, int outputs, List<Signal> audio, Signal... knobs) {
        throw new UnsupportedOperationException("only Solder's own circuits run blocks");
    }

    /**
     * As {@link #process}, with one memory for all of the node's channels. Give it the audio of {@link #readChannels}.
     * Where a wire gives a knob several values, each channel has a memory of its own.
     */
    default List<Signal> processLinked(
            long bytes, Supplier<BlockMemory> factory, int outputs, List<Signal> audio, Signal... knobs) {
        return process(bytes, factory, outputs, audio, knobs);
    }

    /** {@link Memory#extra} of the memory whose main result is {@code remembered}. */
    Signal extra(Signal remembered, int index);

    /** Promises that a signal just made stays within bounds, which saves clamping it downstream. */
    Signal bounded(double min, double max, Signal signal);

    /** Promises that a signal just made is 0 when all these of its arguments are. It can then sleep while the others move. */
    default Signal silentWith(Signal signal, Signal... arguments) {
        return signal;
    }
    /** Says for how long the node may be silent and still have something to play. */
    void mayPause(double frames);

    default Signal apply(Formula.Of1 formula, Signal a) {
        return call(formula, a);
    }

    default Signal apply(Formula.Of2 formula, Signal a, Signal b) {
        return call(formula, a, b);
    }

    default Signal apply(Formula.Of3 formula, Signal a, Signal b, Signal c) {
        return call(formula, a, b, c);
    }

    default Signal apply(Formula.Of4 formula, Signal a, Signal b, Signal c, Signal d) {
        return call(formula, a, b, c, d);
    }

    default Signal apply(Formula.Of5 formula, Signal a, Signal b, Signal c, Signal d, Signal e) {
        return call(formula, a, b, c, d, e);
    }

    default Signal apply(Formula.Of6 formula, Signal a, Signal b, Signal c, Signal d, Signal e, Signal f) {
        return call(formula, a, b, c, d, e, f);
    }

    /** {@code signal}, one sample late. */
    default Signal previous(Signal signal) {
        Register register = register();
        register.store(signal);
        return register;
    }

    /** A frequency input divided by the sample rate. */
    default Signal cyclesPerFrame(Input hertz) {
        return multiply(read(hertz), constant(1.0 / sampleRateHz()));
    }

    /** A time input, in milliseconds, as a number of frames. */
    default Signal frames(Input milliseconds) {
        return multiply(read(milliseconds), constant(sampleRateHz() / 1000.0));
    }

    default Signal add(Signal a, Signal b) {
        return Arithmetic.add(this, a, b);
    }

    default Signal multiply(Signal a, Signal b) {
        return Arithmetic.multiply(this, a, b);
    }

    /** a·b + c. */
    default Signal multiplyAdd(Signal a, Signal b, Signal c) {
        return Arithmetic.multiplyAdd(this, a, b, c);
    }
}
