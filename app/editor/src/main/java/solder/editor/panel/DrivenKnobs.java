package solder.editor.panel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.editor.document.Document;
import solder.editor.edit.Wiring;
import solder.editor.look.Widgets;
import solder.editor.shell.Messages;
import solder.node.Family;
import solder.node.Input;
import solder.node.Range;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.Quantities;

/** Lists what the selected control drives, each with its range and curve to edit. */
final class DrivenKnobs extends VBox {
    private record Link(Port from, Port to) {}

    /** What the rows are made for. While it stays equal, they are only refreshed. */
    private record Subject(Object patch, List<String> path, Map<Link, Boolean> scalable) {}

    private final Document document;
    private final Messages messages;
    private final List<Runnable> refreshers = new ArrayList<>();
    private @Nullable Subject subject;

    DrivenKnobs(Document document, Messages messages) {
        this.document = document;
        this.messages = messages;
        getStyleClass().add("driven");
    }

    void update() {
        String id = document.selectedNode();
        if (id == null || !(document.layout().box(id).type() instanceof Control control)) {
            subject = null;
            Widgets.reveal(this, false);
            return;
        }
        Map<Link, Boolean> links = new LinkedHashMap<>();
        for (Wire wire : wiresFrom(id)) {
            Input target = document.layout().input(wire.to());
            links.put(
                    new Link(wire.from(), wire.to()),
                    control.value().isSignal() && target != null && target.isSignal());
        }
        Subject now = new Subject(document.identity(), document.path(), links);
        if (links.isEmpty() || !now.equals(subject)) {
            subject = now;
            refreshers.clear();
            getChildren()
                    .setAll(
                            links.isEmpty()
                                    ? Widgets.prose(
                                            "It drives nothing yet. Right-click a knob, and assign it to this control.")
                                    : Widgets.styled(new Label("Drives"), "group-heading"));
            links.forEach((link, scales) -> getChildren().add(row(link, scales)));
        }
        Widgets.reveal(this, true);
        List.copyOf(refreshers).forEach(Runnable::run);
    }

    private List<Wire> wiresFrom(String id) {
        return document.patch().wires().stream()
                .filter(wire -> wire.from().node().equals(id))
                .toList();
    }

    private Node row(Link link, boolean scales) {
        Label name = Widgets.styled(Widgets.prose(""), "driven-name");
        refreshers.add(() -> name.setText(link.to + beyond(link.to.node())));
        if (!scales) {
            return name;
        }
        ToggleButton curve = Widgets.toggle(
                "exp",
                null,
                "Move " + link.to + " in equal ratios",
                on -> change(link, was -> new Sweep(was.atLeast(), was.atMost(), on)));
        refreshers.add(() -> curve.setSelected(sweep(link).exponential()));
        HBox ends = new HBox(
                end(link, " from", Sweep::atLeast, (was, typed) -> new Sweep(typed, was.atMost(), was.exponential())),
                Widgets.styled(new Label("to"), "prose"),
                end(link, " to", Sweep::atMost, (was, typed) -> new Sweep(was.atLeast(), typed, was.exponential())),
                curve);
        return new VBox(3, name, Widgets.styled(ends, "ends"));
    }

    /** Names the knobs that are reached through arithmetic, such as a formula. */
    private String beyond(String first) {
        Set<String> passed = new HashSet<>();
        Set<String> knobs = new LinkedHashSet<>();
        for (Deque<String> waiting = new ArrayDeque<>(List.of(first)); !waiting.isEmpty(); ) {
            String id = waiting.pop();
            if (document.patch().nodes().containsKey(id)
                    && document.layout().box(id).type().family() == Family.MATH
                    && passed.add(id)) {
                for (Wire wire : wiresFrom(id)) {
                    Input target = document.layout().input(wire.to());
                    if (target != null
                            && target.kind() == Input.Kind.KNOB
                            && document.layout().box(wire.to().node()).type().family() != Family.MATH) {
                        knobs.add(wire.to().toString());
                    } else {
                        waiting.add(wire.to().node());
                    }
                }
            }
        }
        return knobs.isEmpty() ? "" : " → " + String.join(", ", knobs);
    }

    private TextField end(
            Link link, String which, ToDoubleFunction<Sweep> value, BiFunction<Sweep, Double, Sweep> changed) {
        Subject owner = subject;
        Supplier<String> unit =
                () -> requireNonNull(document.layout().input(link.to)).unit();
        Supplier<String> text = () -> Inspector.spelt(value.applyAsDouble(sweep(link)), unit.get());
        // A field may lose the focus, and so commit, after its wire has gone.
        TextField field = Widgets.field(link.to + which, text.get(), typed -> {
            if (Objects.equals(owner, subject)) {
                change(link, was -> changed.apply(was, Quantities.parse(typed, unit.get())));
            }
        });
        field.setPrefWidth(0);
        HBox.setHgrow(field, Priority.ALWAYS);
        refreshers.add(() -> Widgets.show(field, text.get()));
        return field;
    }

    private Wire wire(Link link) {
        return document.layout().wiresTo(link.to).stream()
                .filter(wire -> wire.from().equals(link.from))
                .findFirst()
                .orElseThrow();
    }

    private Range travel(Link link) {
        return requireNonNull(document.layout().input(new Port(link.from.node(), Control.VALUE)))
                .travel();
    }

    private Sweep sweep(Link link) {
        return Sweep.of(wire(link), travel(link));
    }

    private void change(Link link, UnaryOperator<Sweep> edit) {
        messages.attempt(() -> document.edit(Wiring.replace(
                document.patch(),
                wire(link),
                wire(link).withRange(edit.apply(sweep(link)).range(travel(link))))));
        update();
    }
}
