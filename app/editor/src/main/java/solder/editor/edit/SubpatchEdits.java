package solder.editor.edit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.catalog.Subpatch;
import solder.format.BundledPatches;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Wire;

/** Carries an edit made inside a subpatch to its definition, and to every node of it in the file. */
public final class SubpatchEdits {
    private final Subpatch before;
    private final Patch definition;

    private final UnaryOperator<String> newId;
    /** Where the definition's name means the new one. */
    private final Scope edited;

    private SubpatchEdits(Subpatch before, Patch definition, UnaryOperator<String> newId) {
        this.before = before;
        this.definition = definition;
        this.newId = newId;
        edited = before.inside().replaced(Patch.EMPTY.edit(draft -> draft.subpatches.put(before.name(), definition)));
    }

    /** The root after an edit to the patch that is shown at the end of a path of subpatch nodes. */
    public static Patch writtenBack(Patch root, List<String> path, Patch edited) {
        if (path.isEmpty()) {
            return edited;
        }
        SubpatchInstance inside = enter(root, path);
        Patch shown = inside.shown().patch();
        UnaryOperator<String> newId = renaming(shown, edited);
        Patch original = inside.subpatch().inside().patch();
        Patch definition = edited;
        Map<String, @Nullable Object> turned = new LinkedHashMap<>();
        for (String old : inside.overrides().keySet()) {
            String control = newId.apply(old);
            if (edited.idsOf(Control.TYPE).contains(control)) {
                if (!Objects.equals(valueOf(edited, control), valueOf(shown, old))) {
                    turned.put(control, valueOf(edited, control));
                }
                definition = withValueOf(
                        definition,
                        control,
                        original.node(old),
                        inside.subpatch().inside());
            }
        }
        Patch result = root;
        if (!definition.equals(original)) {
            result = withBundledCopies(root, path);
            Subpatch subpatch = enter(result, path).subpatch();
            Map<String, Patch> imported = subpatch.inside().patch().subpatches();
            Patch whole = definition.edit(draft -> imported.forEach((name, inner) -> {
                if (!original.subpatches().containsKey(name)) {
                    draft.subpatches.putIfAbsent(name, inner);
                }
            }));
            result = new SubpatchEdits(subpatch, whole, newId).appliedWithin(BundledPatches.scopeOf(result));
        }
        return turned.isEmpty() ? result : turnedOutside(result, path, turned);
    }

    /** Puts a control's own value back, if its declaration still allows that. */
    private static Patch withValueOf(Patch patch, String control, NodeSpec original, Scope scope) {
        Patch restored =
                patch.with(new Port(control, Control.VALUE), original.set().get(Control.VALUE));
        NodeType type = scope.lenientTypeOf(restored.node(control));
        return type == null || restored.node(control).equals(original)
                ? restored
                : NodeEdits.withoutLostPorts(restored, control, type);
    }

    private static Patch turnedOutside(Patch root, List<String> path, Map<String, @Nullable Object> values) {
        SubpatchInstance inside = enter(root, path);
        Patch around = inside.around();
        for (Map.Entry<String, Port> override : inside.overrides().entrySet()) {
            if (values.containsKey(override.getKey())) {
                around = around.with(override.getValue(), values.get(override.getKey()));
            }
        }
        return writtenBack(root, path.subList(0, path.size() - 1), around);
    }

    private static @Nullable Object valueOf(Patch patch, String control) {
        return patch.node(control).set().get(Control.VALUE);
    }

    private static SubpatchInstance enter(Patch root, List<String> path) {
        Scope around = path.size() == 1
                ? BundledPatches.scopeOf(root)
                : enter(root, path.subList(0, path.size() - 1)).shown();
        String id = path.get(path.size() - 1);
        return new SubpatchInstance(around.patch(), id, (Subpatch)
                requireNonNull(around.typeOf(around.patch().node(id))));
    }

    /** A renamed node is known by having the place and the settings of one whose id has gone. */
    private static UnaryOperator<String> renaming(Patch before, Patch after) {
        List<String> oldIds = List.copyOf(before.nodes().keySet());
        List<String> newIds = List.copyOf(after.nodes().keySet());
        Map<String, String> renamed = new HashMap<>();
        for (int i = 0; i < oldIds.size() && oldIds.size() == newIds.size(); i++) {
            if (!after.nodes().containsKey(oldIds.get(i))
                    && !before.nodes().containsKey(newIds.get(i))
                    && before.node(oldIds.get(i)).equals(after.node(newIds.get(i)))) {
                renamed.put(oldIds.get(i), newIds.get(i));
            }
        }
        return id -> renamed.getOrDefault(id, id);
    }

    /** Copies each bundled patch on the path to the top of the file, where all of its nodes find it. */
    private static Patch withBundledCopies(Patch root, List<String> path) {
        Patch copied = root;
        for (int depth = 1; depth <= path.size(); depth++) {
            Subpatch subpatch = enter(copied, path.subList(0, depth)).subpatch();
            if (!isDefined(copied, path.subList(0, depth - 1), subpatch.name())) {
                copied = copied.edit(draft ->
                        draft.subpatches.put(subpatch.name(), SubpatchDefinitions.selfContained(subpatch.inside())));
            }
        }
        return copied;
    }

    /** Whether the file defines a type for the patch at the end of a path. */
    private static boolean isDefined(Patch root, List<String> path, String type) {
        Scope scope = new Scope(root, noLibrary -> null);
        for (String id : path) {
            scope = ((Subpatch) requireNonNull(scope.typeOf(scope.patch().node(id)))).inside();
        }
        return scope.named(type) != null;
    }

    /** Including and pasting leave copies of one subpatch at several depths, which are edited as one. */
    private boolean isEdited(Scope scope, String type) {
        Subpatch subpatch =
                baseName(type).equals(baseName(before.name())) ? SubpatchDefinitions.find(scope, type) : null;
        return subpatch != null && SubpatchDefinitions.areAlike(subpatch, before);
    }

    private static String baseName(String type) {
        return SubpatchDefinitions.isFile(type) ? type.replaceFirst(".*[/\\\\]", "") : type;
    }

    private Patch appliedWithin(Scope scope) {
        Patch patch = scope.patch()
                .edit(draft -> draft.subpatches.replaceAll(
                        (name, inner) -> isEdited(scope, name) ? definition : appliedWithin(scope.enclosing(inner))));
        for (Map.Entry<String, NodeSpec> node : scope.patch().nodes().entrySet()) {
            if (isEdited(scope, node.getValue().type())) {
                // Voices may give one node a port that the others lack.
                Subpatch was = (Subpatch) requireNonNull(scope.typeOf(node.getValue()));
                Subpatch after =
                        (Subpatch) requireNonNull(edited.typeOf(node.getValue().withType(before.name())));
                patch = NodeEdits.withoutLostPorts(
                        withNewPorts(patch, node.getKey(), inputNames(was, after), outputNames(was, after)),
                        node.getKey(),
                        after);
            }
        }
        return patch;
    }

    /** The inputs' new names, by their old ones. One that has gone has none. */
    private Map<String, String> inputNames(Subpatch was, Subpatch after) {
        Map<String, String> inputOf = new HashMap<>();
        after.inputs().forEach(input -> inputOf.put(after.behindInput(input.name()), input.name()));
        // The first trigger inside takes over from the one that voices added, which takes over from the last.
        after.inputs().stream()
                .filter(Input::isTrigger)
                .findFirst()
                .ifPresent(first -> inputOf.putIfAbsent(Subpatch.ADDED_TRIGGER, first.name()));
        boolean addsTrigger = after.inputs().stream()
                .anyMatch(input -> after.behindInput(input.name()).equals(Subpatch.ADDED_TRIGGER));
        Map<String, String> names = new HashMap<>();
        was.inputs()
                .forEach(input -> names.compute(
                        input.name(),
                        (name, none) -> inputOf.get(
                                input.isTrigger() && addsTrigger
                                        ? Subpatch.ADDED_TRIGGER
                                        : newId.apply(was.behindInput(name)))));
        return names;
    }

    private Map<String, String> outputNames(Subpatch was, Subpatch after) {
        Map<String, String> outputOf = new HashMap<>();
        after.outputs().forEach(output -> outputOf.put(after.behindOutput(output.name()), output.name()));
        Map<String, String> names = new HashMap<>();
        was.outputs()
                .forEach(output -> names.compute(
                        output.name(), (name, none) -> outputOf.get(newId.apply(was.behindOutput(name)))));
        return names;
    }

    private static Patch withNewPorts(
            Patch patch, String id, Map<String, String> inputNames, Map<String, String> outputNames) {
        NodeSpec node = patch.node(id);
        Patch renamed = InputNames.renamed(patch, name -> {
            Port port = InputNames.portOf(patch, name);
            return port == null || !port.node().equals(id) ? name : Objects.toString(moved(port, id, inputNames), null);
        });
        return renamed.edit(draft -> {
            draft.nodes.put(id, node.withSet(NodeEdits.rekey(new LinkedHashMap<>(node.set()), inputNames::get)));
            draft.wires.clear();
            for (Wire wire : patch.wires()) {
                Port from = moved(wire.from(), id, outputNames);
                Port to = moved(wire.to(), id, inputNames);
                if (from != null && to != null) {
                    draft.wires.add(wire.between(from, to));
                }
            }
        });
    }

    private static @Nullable Port moved(Port port, String id, Map<String, String> names) {
        String name = port.node().equals(id) ? names.get(port.name()) : port.name();
        return name == null ? null : new Port(port.node(), name);
    }
}
