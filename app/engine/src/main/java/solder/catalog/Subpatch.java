package solder.catalog;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import solder.node.Circuit;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.text.InputValues;

/**
 * A patch used as a node. Its controls become knobs, and its triggers inputs. A lone input or output node becomes {@code in} or {@code out};
 * several keep their ids.
 */
public final class Subpatch extends NodeType {
    /** The id behind the input that a subpatch with no trigger gains when it is played as voices. */
    public static final String ADDED_TRIGGER = "(trigger)";

    private final Scope inside;
    private final Map<String, String> innerInputs = new HashMap<>();
    private final Map<String, String> innerOutputs = new HashMap<>();

    Subpatch(String name, Scope inside, boolean addsTrigger) {
        super(name, Family.PATCH, inside.patch().about("description"));
        this.inside = inside;
        Patch patch = inside.patch();
        List<String> ins = patch.idsOf(StructuralNode.INPUT.name());
        List<String> controls = patch.idsOf(Control.TYPE);
        List<String> triggers = inside.named(Trigger.TYPE) instanceof Trigger ? patch.idsOf(Trigger.TYPE) : List.of();
        for (String id : ins) {
            String port = ins.size() == 1 && !controls.contains("in") && !triggers.contains("in") ? "in" : portName(id);
            innerInputs.put(add(Input.audio(port, "The subpatch's input.")).name(), id);
        }
        for (String id : triggers) {
            innerInputs.put(
                    add(Input.trigger(portName(id), "Fires the subpatch's trigger."))
                            .name(),
                    id);
        }
        if (addsTrigger) {
            String free =
                    ins.contains(Trigger.TYPE) || controls.contains(Trigger.TYPE) ? "voice-trigger" : Trigger.TYPE;
            innerInputs.put(add(Input.trigger(free, "Starts a voice.")).name(), ADDED_TRIGGER);
        }
        for (String id : controls) {
            NodeSpec node = patch.node(id);
            if (inside.typeOf(node) instanceof Control control) {
                // What the control is set to inside is the default outside.
                Object value = node.set().get(Control.VALUE);
                Input knob = control.valueAs(portName(id));
                innerInputs.put(
                        add(value == null ? knob : knob.initially(InputValues.held(knob, value)))
                                .name(),
                        id);
            }
        }
        patch.nodes().forEach((id, node) -> {
            NodeType type = inside.hasSubpatch(node.type()) ? null : Catalog.find(node.type());
            for (Input input : type == null ? List.<Input>of() : type.inputs()) {
                if (input.isLearnt()) {
                    innerInputs.put(
                            add(Input.learnt(learntName(id, input), "What a node inside has learnt."))
                                    .name(),
                            id);
                }
            }
        });
        List<String> outs = patch.idsOf(StructuralNode.OUTPUT.name());
        for (String id : outs) {
            innerOutputs.put(
                    add(Output.audio(outs.size() == 1 ? "out" : portName(id), "The subpatch's output."))
                            .name(),
                    id);
        }
    }

    /** The input by which a subpatch keeps what one of its nodes has learnt, since a bundled patch cannot be changed. */
    public static String learntName(String id, Input learnt) {
        return portName(id) + "/" + learnt.name();
    }

    private static String portName(String id) {
        return id.replace('.', '_');
    }

    /** The type of a node that plays it as voices, which must have something to start them. */
    Subpatch asVoices() {
        return inputs().stream().anyMatch(Input::isTrigger) ? this : new Subpatch(name(), inside, true);
    }

    public Scope inside() {
        return inside;
    }

    /** The id of the input node or control behind one of this node's inputs. */
    public String behindInput(String name) {
        return requireNonNull(innerInputs.get(name));
    }

    /** The id of the output node behind one of this node's outputs. */
    public String behindOutput(String name) {
        return requireNonNull(innerOutputs.get(name));
    }

    @Override
    public void build(Circuit circuit) {
        throw new IllegalStateException("a subpatch is inlined, not built");
    }
}
