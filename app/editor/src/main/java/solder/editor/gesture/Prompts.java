package solder.editor.gesture;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import javafx.geometry.Point2D;
import solder.editor.canvas.CanvasView;
import solder.editor.document.Document;
import solder.editor.edit.ChainWrapping;
import solder.editor.edit.Chaining;
import solder.editor.edit.DecibelKnob;
import solder.editor.edit.Knobs;
import solder.editor.edit.LookEdits;
import solder.editor.edit.NodeEdits;
import solder.editor.edit.Wiring;
import solder.editor.layout.Area;
import solder.editor.layout.Frame;
import solder.editor.layout.FrameColour;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.palette.PaletteEntry;
import solder.editor.shell.Dialogs;
import solder.editor.shell.Messages;
import solder.editor.shell.SearchDialog;
import solder.editor.shell.SearchList;
import solder.node.Input;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;
import solder.text.Quantities;

/** The gestures that end in typing: adding a node, naming one, entering a value, and wiring by name. */
public final class Prompts {
    private final Document document;
    private final InputActions inputActions;
    private final Dialogs dialogs;
    private final SearchDialog search;
    private final Messages messages;
    private final CanvasView view;
    private final ChainWrapping wrapping = new ChainWrapping();

    public Prompts(
            Document document,
            InputActions inputActions,
            Dialogs dialogs,
            SearchDialog search,
            Messages messages,
            CanvasView view) {
        this.document = document;
        this.inputActions = inputActions;
        this.dialogs = dialogs;
        this.search = search;
        this.messages = messages;
        this.view = view;
    }

    /** Asks for a type and adds it. {@code then} may wire it in, within the same undo step. */
    public void quickAdd(Position at, String typed, UnaryOperator<NodeEdits.Added> then) {
        search.pick("Add a node", PaletteEntry.all(), typed, view.toScene(at), entry -> {
            document.add(
                    then.apply(entry.addTo(document.layout(), document.origin().folder(), at)));
        });
    }

    /** Asks for a title, and frames the selection. */
    public void frameSelection() {
        List<String> ids = document.selection().stream()
                .filter(id -> !document.layout().box(id).isTag())
                .toList();
        if (ids.isEmpty()) {
            throw new PatchException("Select the nodes to frame first.");
        }
        List<Frame> frames = document.layout().frames();
        title(
                ids,
                NodeEdits.unusedName(
                        "Frame",
                        title -> frames.stream().anyMatch(frame -> frame.title().equals(title))),
                Collections.min(
                        List.of(FrameColour.values()),
                        Comparator.comparingLong(colour -> frames.stream()
                                .filter(frame -> frame.colour() == colour)
                                .count())));
    }

    void title(List<String> ids, String title, FrameColour colour) {
        Area area = document.layout().bounds(ids);
        dialogs.prompt(
                "Title",
                title,
                view.toScene(new Position(area.x(), area.y())),
                typed -> document.edit(LookEdits.frame(document.layout(), ids, typed, colour)));
    }

    /** With one node selected, the new one follows it in the chain. */
    public void quickAddAfterSelection(Position otherwise, String typed) {
        String previous = document.selectedNode();
        if (previous == null || document.layout().box(previous).mainOutput() == null) {
            quickAdd(otherwise, typed, UnaryOperator.identity());
        } else {
            Area area = document.layout().box(previous).area();
            quickAdd(
                    new Position(area.x() + NodeEdits.COLUMN, area.y()),
                    typed,
                    added -> new NodeEdits.Added(
                            wrapping.wrapped(
                                    document.layout(),
                                    Chaining.after(document.layout().of(added.patch()), added.id(), previous),
                                    view.size()),
                            added.ids()));
        }
    }

    /** For a note, edits its words instead. */
    public void rename(String id) {
        NodeBox box = document.layout().box(id);
        if (box.isNote()) {
            edit(new Port(id, "text"));
            return;
        }
        dialogs.prompt(
                "Name", id, view.toScene(new Position(box.area().x(), box.area().y())), name -> {
                    document.edit(NodeEdits.rename(document.patch(), id, name));
                    document.select(List.of(name.strip()));
                });
    }

    /** Asks for a number, a text or a file, whichever the input takes. */
    public void edit(Port port) {
        PatchLayout layout = document.layout();
        Input input = requireNonNull(layout.input(port));
        Point2D at = view.toScene(layout.box(port.node()).inputPoint(port.name()));
        if (input.kind() == Input.Kind.FILE) {
            inputActions.chooseFile(port);
        } else if (input.kind() == Input.Kind.TEXT) {
            dialogs.prompt(
                    input.help(),
                    layout.box(port.node()).text(port.name()),
                    at,
                    text -> document.edit(NodeEdits.setText(document.layout(), port, text)));
        } else if (DecibelKnob.turns(layout, port)) {
            double before = Knobs.value(layout, port);
            dialogs.prompt(
                    input.name() + ", in dB",
                    DecibelKnob.text(before),
                    at,
                    typed -> inputActions.type(port, Quantities.exact(DecibelKnob.parse(typed, before))));
        } else if (Knobs.isFree(layout, port)) {
            Input declared = Knobs.declared(layout, port);
            String label = (layout.box(port.node()).isTag() ? port.node() : input.name())
                    + (declared.unit().isEmpty() ? "" : ", in " + declared.unit());
            dialogs.prompt(
                    label,
                    Quantities.whole(Quantities.rounded(Knobs.value(layout, port), 8), declared.unit()),
                    at,
                    typed -> inputActions.type(port, typed));
        } else {
            messages.status()
                    .set("A wire drives " + port + ". Drag the ends of its arc, or select the wire to type its range.");
        }
    }

    public void find() {
        List<SearchList.Entry<String>> nodes = document.layout().boxes().stream()
                .map(box -> new SearchList.Entry<>(
                        box.id(), box.isNote() ? box.text("text") : box.spec().type(), box.id()))
                .toList();
        search.pick("Find a node", nodes, "", null, found -> {
            document.select(List.of(found.value()));
            view.zoom(Math.max(1, 0.8 / view.viewport.zoom()));
            view.centreOn(document.layout().box(found.value()).area().centre());
        });
    }

    /** Asks for an output, of the selected node if there is one, and then for an input. */
    public void connect() {
        String selected = document.selectedNode();
        List<SearchList.Entry<Port>> outputs = document.layout().boxes().stream()
                .filter(box -> selected == null || box.id().equals(selected))
                .flatMap(box -> box.type().outputs().stream()
                        .map(output -> entry(new Port(box.id(), output.name()), output.help())))
                .toList();
        if (outputs.size() == 1) {
            connectFrom(outputs.get(0).value());
        } else {
            search.pick("Wire from", outputs, "", null, from -> connectFrom(from.value()));
        }
    }

    private void connectFrom(Port from) {
        List<SearchList.Entry<Port>> inputs = document.layout().boxes().stream()
                .flatMap(box -> box.type().inputs().stream()
                        .filter(Input::isWirable)
                        .map(input -> entry(box.port(input), input.help())))
                .toList();
        search.pick(
                "Wire " + from + " to",
                inputs,
                "",
                null,
                to -> document.edit(Wiring.connect(document.layout(), from, to.value())));
    }

    /** Asks for a wire, among those of the selected nodes if there are any, and selects it. */
    public void selectWire() {
        Set<String> selection = document.selection();
        List<SearchList.Entry<Wire>> wires = document.patch().wires().stream()
                .filter(wire -> selection.isEmpty() || selection.stream().anyMatch(wire::touches))
                .map(wire -> new SearchList.Entry<>(wire.from() + " → " + wire.to(), "", wire))
                .toList();
        search.pick("Select a wire", wires, "", null, wire -> document.select(wire.value()));
    }

    private static SearchList.Entry<Port> entry(Port port, String help) {
        return new SearchList.Entry<>(port.toString(), help, port);
    }
}
