package solder.editor.delivery;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import solder.catalog.Assignments;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.editor.edit.Knobs;
import solder.editor.look.Widgets;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.InputValues;
import solder.text.Quantities;

/** The knobs and choices that no wire drives, by the names that {@code --set} takes: the controls first. */
final class FreeInputs {
    final Scope scope;
    private final Map<String, Input> free = new LinkedHashMap<>();

    FreeInputs(Scope scope) {
        this.scope = scope;
        Set<Port> wired = scope.patch().wires().stream().map(Wire::to).collect(Collectors.toSet());
        scope.controls().forEach((id, control) -> {
            if (!wired.contains(new Port(id, Control.VALUE))) {
                free.put(id, control.value());
            }
        });
        scope.patch().nodes().forEach((id, node) -> {
            NodeType type = scope.lenientTypeOf(node);
            if (type != null && !(type instanceof Control)) {
                for (Input input : type.inputs()) {
                    boolean turns = input.kind() == Input.Kind.KNOB || input.kind() == Input.Kind.CHOICE;
                    if (turns && !input.isSpare() && !wired.contains(new Port(id, input.name()))) {
                        free.put(id + "." + input.name(), input);
                    }
                }
            }
        });
    }

    boolean isEmpty() {
        return free.isEmpty();
    }

    Input input(String name) {
        return requireNonNull(free.get(name));
    }

    /** A knob's setting, turned by a share of its travel, as it would be typed. */
    String nudged(String name, double share) {
        Input input = input(name);
        Port port = Assignments.find(scope, name).port();
        double value =
                InputValues.held(input, scope.patch().node(port.node()).set().get(port.name()));
        return Quantities.whole(share == 0 ? value : Knobs.nudged(input, value, share, false), input.unit());
    }

    /** A knob that has since been made a control goes by the control's name. */
    Optional<String> presentName(String former) {
        return free.containsKey(former)
                ? Optional.of(former)
                : scope.patch().wires().stream()
                        .filter(wire -> wire.range() == null
                                && former.equals(
                                        wire.to().node() + "." + wire.to().name()))
                        .map(wire -> wire.from().node())
                        .filter(free::containsKey)
                        .findFirst();
    }

    /** The controls, and then a submenu for each node. */
    List<MenuItem> menu(Predicate<String> isOffered, Consumer<String> choose) {
        List<MenuItem> items = new ArrayList<>();
        Map<String, Menu> byNode = new LinkedHashMap<>();
        free.keySet().stream().filter(isOffered).forEach(name -> {
            Port port = Assignments.find(scope, name).port();
            if (port.node().equals(name)) {
                items.add(Widgets.item(name, () -> choose.accept(name)));
            } else {
                Menu menu = byNode.computeIfAbsent(port.node(), node -> new Menu(node));
                menu.setMnemonicParsing(false);
                menu.getItems().add(Widgets.item(port.name(), () -> choose.accept(name)));
            }
        });
        if (!items.isEmpty() && !byNode.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        items.addAll(byNode.values());
        return items;
    }
}
