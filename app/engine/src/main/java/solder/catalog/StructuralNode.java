package solder.catalog;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import solder.dsp.space.Placing;
import solder.dsp.space.Speakers;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;

/** Types that only route signals. The compiler chooses what feeds them; each channel then passes it on. */
public final class StructuralNode extends NodeType {
    private static final int MOST_PORTS = 8;

    public static final StructuralNode INPUT = new StructuralNode(
                    "input", Family.PATCH, "The file or device, or what is wired to a subpatch.", "adc", "source")
            .takes(Input.choice(
                            InputRoles.ROLE,
                            "Which of a plug-in's two inputs it hears.",
                            InputRoles.MAIN,
                            InputRoles.SIDECHAIN)
                    .unwirable())
            .gives(Output.audio("out", "All of its channels."));
    public static final StructuralNode OUTPUT = new StructuralNode(
                    "output", Family.PATCH, "What is heard or written.", "dac", "speaker")
            .takes(Input.audio("in", "All channels."))
            .takes(Input.choice(
                            Placing.LAYOUT,
                            "What its channels mean. Auto follows a surround node, or the input.",
                            Stream.concat(Stream.of("auto"), Stream.of(Speakers.labels()))
                                    .toArray(String[]::new))
                    .unwirable());
    public static final StructuralNode NOTE = new StructuralNode(
                    "note", Family.PATCH, "Words on the canvas.", "comment", "text", "label")
            .takes(Input.text("text", "", "What it says."))
            .takes(Input.text("width", "240", "How wide it is drawn."));
    public static final StructuralNode MERGE = merge();
    public static final StructuralNode SPLIT = split();
    public static final StructuralNode MONO = new StructuralNode(
                    "mono", Family.ROUTING, "The mean of a wire's channels.", "downmix", "average")
            .takes(Input.audio("in", "Any number of channels."))
            .gives(Output.audio("out", "One channel."));
    /** Stands in for a bypassed node, a subpatch's port, and one channel of any type above. */
    public static final StructuralNode THROUGH = new StructuralNode("through", Family.ROUTING, "")
            .takes(Input.audio("in", ""))
            .gives(Output.audio("out", ""));

    /** Stands in for a trigger inside a subpatch. */
    public static final StructuralNode TRIGGER_PORT = new StructuralNode("trigger port", Family.ROUTING, "")
            .takes(Input.trigger("in", ""))
            .gives(Output.audio("out", ""));

    static final List<NodeType> TYPES =
            List.of(INPUT, OUTPUT, new Control(Map.of()), new Trigger(), NOTE, MERGE, SPLIT, MONO);

    private StructuralNode(String name, Family family, String help, String... synonyms) {
        super(name, family, help, synonyms);
    }

    private static StructuralNode merge() {
        StructuralNode merge = new StructuralNode(
                "merge", Family.ROUTING, "Joins channels into one wire, in order.", "stereo", "join", "combine");
        for (int i = 1; i <= MOST_PORTS; i++) {
            Input in = Input.audio("in" + i, "The next channels.");
            merge.add(i > 2 ? in.spare() : in);
        }
        return merge.gives(Output.audio("out", "All the channels."));
    }

    private static StructuralNode split() {
        StructuralNode split = new StructuralNode(
                "split", Family.ROUTING, "Parts a wire into its channels.", "left", "right", "channels");
        for (int i = 1; i <= MOST_PORTS; i++) {
            split.add(Output.audio("out" + i, "Channel " + i + "."));
        }
        return split.takes(Input.audio("in", "Any number of channels."));
    }

    private StructuralNode takes(Input input) {
        add(input);
        return this;
    }

    private StructuralNode gives(Output output) {
        add(output);
        return this;
    }

    @Override
    public Map<String, Object> settingsWhenAdded() {
        return this == NOTE ? Map.of("text", "Double-click to write here.") : Map.of();
    }

    @Override
    public void build(Circuit circuit) {
        circuit.write(outputs().get(0), circuit.read(inputs().get(0)));
    }
}
