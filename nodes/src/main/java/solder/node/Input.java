package solder.node;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A declared input: the one source of its knob, its validation, its {@code --set} name and its entry in the reference.
 * Immutable: each refining method returns a copy.
 */
public final class Input {
    public enum Kind {
        /** A signal with no knob. */
        AUDIO,
        /** A number with a knob, which a wire may drive sample by sample. */
        KNOB,
        /** One of a list of options. The node is built anew for each. */
        CHOICE,
        /** Text, which no wire can drive. */
        TEXT,
        /** The path of an audio file, relative to the patch. */
        FILE,
        /** A list of such paths. As text it has one to a line. */
        FILES
    }

    private static final double HIGHEST_CYCLES_PER_FRAME = 0.499;

    private final String name;
    private final Kind kind;
    private final String help;
    private String unit = "";
    private double min = Double.NEGATIVE_INFINITY;
    private double max = Double.POSITIVE_INFINITY;
    private double initial;
    private Range travel = new Range(-1, 1, false);
    private List<String> options = List.of();
    private String initialText = "";
    private boolean belowNyquist;
    private boolean sizesMemory;
    private boolean spare;
    private boolean level;
    private boolean rare;
    private boolean carrier;
    private boolean learnt;
    private boolean trigger;
    private boolean unwirable;
    private boolean acrossChannels;
    private boolean initiallySampleRate;
    private @Nullable Input fallback;
    private @Nullable Input dependsOn;
    private List<String> activeOptions = List.of();

    private Input(String name, Kind kind, String help) {
        this.name = name;
        this.kind = kind;
        this.help = help;
    }

    public static Input audio(String name, String help) {
        return new Input(name, Kind.AUDIO, help);
    }

    /** An audio input that acts as its signal rises above 0. The signal's value there is the velocity. */
    public static Input trigger(String name, String help) {
        return audio(name, help).with(copy -> copy.trigger = true);
    }
    /** A knob whose value, wired or not, is held within {@code min..max}. */
    public static Input knob(String name, String unit, double min, double max, double initial, String help) {
        Input knob = new Input(name, Kind.KNOB, help);
        knob.unit = unit;
        knob.min = min;
        knob.max = max;
        knob.initial = initial;
        knob.travel = new Range(min, max, false);
        return knob;
    }

    /** A filter's {@code frequency} knob, held within 0.1 Hz and 0.499 of the sample rate. */
    public static Input filterFrequency(String help) {
        return knob("frequency", "Hz", 0.1, 192_000, 1000, help)
                .logTravel(20, 20_000)
                .belowNyquist();
    }

    /** A choice whose default is its first option. */
    public static Input choice(String name, String help, String... options) {
        Input choice = new Input(name, Kind.CHOICE, help);
        choice.options = List.of(options);
        choice.min = 0;
        choice.max = options.length - 1;
        choice.travel = new Range(0, choice.max, false);
        return choice;
    }

    public static Input text(String name, String initialText, String help) {
        Input text = new Input(name, Kind.TEXT, help);
        text.initialText = initialText;
        return text;
    }

    /** Text in which the patch keeps what the node has {@linkplain Memory#learnt learnt}: a word for each channel. A type has one at most. */
    public static Input learnt(String name, String help) {
        return text(name, "", help).with(copy -> copy.learnt = true);
    }

    public static Input file(String name, String help) {
        return new Input(name, Kind.FILE, help);
    }

    public static Input files(String name, String help) {
        return new Input(name, Kind.FILES, help);
    }
    /** The part of the limits that dragging the knob covers. Typed values may use the rest. */
    public Input travel(double low, double high) {
        return with(copy -> copy.travel = new Range(low, high, false));
    }

    /** As {@link #travel(double, double)}, in equal ratios. */
    public Input logTravel(double low, double high) {
        return with(copy -> copy.travel = new Range(low, high, true));
    }

    /** Another default for a choice. */
    public Input initially(String option) {
        if (!options.contains(option)) {
            throw new IllegalArgumentException(name + " has no option " + option);
        }
        return initially(options.indexOf(option));
    }

    /** Another default. */
    public Input initially(double value) {
        return with(copy -> copy.initial = value);
    }

    /** Makes the default the sample rate, in Hz. */
    public Input initiallySampleRate() {
        return with(copy -> copy.initiallySampleRate = true);
    }

    /** Lets each channel of the node hear every channel of this input, through {@link Circuit#readChannels}. */
    public Input acrossChannels() {
        return with(copy -> copy.acrossChannels = true);
    }

    /** Also holds the value's magnitude under 0.499 of the sample rate. */
    public Input belowNyquist() {
        return with(copy -> copy.belowNyquist = true);
    }

    /** Makes {@link Signal#max} follow the value in use, not the hard limit, so that a buffer can be sized by it. */
    public Input sizesMemory() {
        return with(copy -> copy.sizesMemory = true);
    }

    /** One of a run of like inputs, which the canvas shows only once those before it are in use. */
    public Input spare() {
        return with(copy -> copy.spare = true);
    }

    /** A knob that scales the sound, as a factor or in dB. An envelope that is wired to it closes it. */
    public Input level() {
        return with(copy -> copy.level = true);
    }

    /** A setting that few people touch. The canvas folds it away until it is wired or changed. */
    public Input rare() {
        return with(copy -> copy.rare = true);
    }

    /** An audio input that the node is silent without. The editor adds the node with a tone wired to it. */
    public Input carrier() {
        return with(copy -> copy.carrier = true);
    }
    /** A choice that is only ever set on the node. */
    public Input unwirable() {
        return with(copy -> copy.unwirable = true);
    }
    /** Reads {@code other} while this input is neither wired nor set. */
    public Input orElse(Input other) {
        return with(copy -> copy.fallback = other);
    }

    /** Has an effect only while {@code choice} is one of {@code options}. */
    public Input when(Input choice, String... options) {
        return with(copy -> {
            copy.dependsOn = choice;
            copy.activeOptions = List.of(options);
        });
    }

    private Input with(Consumer<Input> change) {
        Input copy = new Input(name, kind, help);
        copy.unit = unit;
        copy.min = min;
        copy.max = max;
        copy.initial = initial;
        copy.travel = travel;
        copy.options = options;
        copy.initialText = initialText;
        copy.belowNyquist = belowNyquist;
        copy.sizesMemory = sizesMemory;
        copy.spare = spare;
        copy.level = level;
        copy.rare = rare;
        copy.carrier = carrier;
        copy.learnt = learnt;
        copy.trigger = trigger;
        copy.unwirable = unwirable;
        copy.acrossChannels = acrossChannels;
        copy.initiallySampleRate = initiallySampleRate;
        copy.fallback = fallback;
        copy.dependsOn = dependsOn;
        copy.activeOptions = activeOptions;
        change.accept(copy);
        return copy;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public String help() {
        return help;
    }

    public String unit() {
        return unit;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** The default value; for a choice, the index of the default option. */
    public double initial() {
        return initial;
    }

    /** The default value at a sample rate. */
    public double initialAt(int sampleRateHz) {
        return initiallySampleRate ? sampleRateHz : initial;
    }

    public String initialText() {
        return initialText;
    }

    public Range travel() {
        return travel;
    }

    public List<String> options() {
        return options;
    }

    /** The hard limits at a sample rate. */
    public Range limitsAt(int sampleRateHz) {
        double most = belowNyquist ? HIGHEST_CYCLES_PER_FRAME * sampleRateHz : Double.POSITIVE_INFINITY;
        return new Range(Math.max(min, -most), Math.min(max, most), false);
    }

    public boolean isSizingMemory() {
        return sizesMemory;
    }

    public boolean isAcrossChannels() {
        return acrossChannels;
    }

    public boolean isTrigger() {
        return trigger;
    }

    public boolean isLearnt() {
        return learnt;
    }

    public boolean isLevel() {
        return level;
    }

    public boolean isCarrier() {
        return carrier;
    }

    public boolean isRare() {
        return rare;
    }

    public boolean isSpare() {
        return spare;
    }

    /** Whether the node reads this input sample by sample. */
    public boolean isSignal() {
        return kind == Kind.AUDIO || kind == Kind.KNOB;
    }

    public boolean takesWires() {
        return isSignal() || kind == Kind.CHOICE;
    }

    /** Whether the canvas offers it a port. */
    public boolean isWirable() {
        return takesWires() && !unwirable;
    }

    public @Nullable Input fallback() {
        return fallback;
    }

    /** Whether this input has an effect, given the option that each of the node's choices has. */
    public boolean isActive(Function<Input, String> optionOf) {
        return dependsOn == null || activeOptions.contains(optionOf.apply(dependsOn));
    }
}
