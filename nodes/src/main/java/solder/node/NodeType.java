package solder.node;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A kind of node: its ports, declared once as fields, and a {@link #build} method that says what one channel computes.
 * A type holds no audio state, and one object serves every node of the type.
 */
public abstract class NodeType {
    private final String name;
    private final Family family;
    private final String help;
    private final List<String> synonyms;
    private final List<Input> inputs = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    /** A subpatch may have thousands of ports. */
    private final Map<String, Input> inputsByName = new HashMap<>();

    private final Map<String, Output> outputsByName = new HashMap<>();

    /** The synonyms are other words by which people search for this type. */
    protected NodeType(String name, Family family, String help, String... synonyms) {
        this.name = name;
        this.family = family;
        this.help = help;
        this.synonyms = List.of(synonyms);
    }

    protected final Input add(Input input) {
        inputs.add(input);
        inputsByName.putIfAbsent(input.name(), input);
        return input;
    }

    protected final Output add(Output output) {
        outputs.add(output);
        outputsByName.putIfAbsent(output.name(), output);
        return output;
    }

    /** Describes one channel of one node, writing every output. Runs at compile time, never on the audio thread. */
    public abstract void build(Circuit circuit);

    /** How late the output is, for the compiler to make up for. A delay that is meant to be heard declares none. */
    public int latencyFrames(Settings settings) {
        return 0;
    }

    /** How many channels the node has when no input is wider. */
    public int channels(Settings settings) {
        return 1;
    }

    /** What the editor sets on a node that it adds. Files keep the inputs' own defaults. */
    public Map<String, Object> settingsWhenAdded() {
        return Map.of();
    }

    /** Other settings to add it with, each found by a word of its own. */
    public List<SearchPreset> searchPresets() {
        return List.of();
    }

    /** What the editor draws on it, from the top down. */
    public List<Display> displays() {
        return List.of();
    }

    /**
     * The values that an output covers on one node, where they depend on how the node is set or fed.
     *
     * @param optionOf gives the option that each of its choices has
     * @param fedWith gives the swing of the first wire to an input, or null for none
     */
    public Output.Swing swing(
            Output output, Function<Input, String> optionOf, Function<Input, Output.@Nullable Swing> fedWith) {
        for (Input input : family == Family.ROUTING ? inputs : List.<Input>of()) {
            Output.Swing fed = input.isSignal() ? fedWith.apply(input) : null;
            if (fed != null) {
                return fed;
            }
        }
        return output.swing();
    }

    /**
     * What else the editor sets on a node when the user turns some of its inputs. With none turned, it is what the
     * values already imply, which the editor may draw.
     *
     * @param values each knob's number and each choice's option, by the input's name; the result is alike
     */
    public Map<String, Object> linkedSettings(Set<String> turned, Map<String, Object> values, int sampleRateHz) {
        return Map.of();
    }

    /** Whether its memories need {@link Memory#locate} to know the input's length. A pipe is then read to its end first. */
    public boolean needsInputLength(Settings settings) {
        return false;
    }
    /** Whether its memories listen to {@link Memory#follow}. Some hosts tell their tempo only to a plug-in that asks. */
    public boolean needsTempo(Settings settings) {
        return false;
    }
    /** Whether its memories listen to {@link Memory#midi}. MIDI inputs are opened only for a patch with such a node. */
    public boolean takesMidi() {
        return false;
    }

    /**
     * The type of one node whose ports follow from its settings, as an expression's do.
     *
     * @param settings what the patch sets on the node, as text
     * @throws SettingException if the settings make no sense
     */
    public NodeType configured(Map<String, String> settings) {
        return this;
    }

    public final String name() {
        return name;
    }

    public final Family family() {
        return family;
    }

    public final String help() {
        return help;
    }

    public final List<String> synonyms() {
        return synonyms;
    }

    public final List<Input> inputs() {
        return Collections.unmodifiableList(inputs);
    }

    public final List<Output> outputs() {
        return Collections.unmodifiableList(outputs);
    }

    public final @Nullable Input input(String inputName) {
        return inputsByName.get(inputName);
    }

    public final @Nullable Output output(String outputName) {
        return outputsByName.get(outputName);
    }
}
