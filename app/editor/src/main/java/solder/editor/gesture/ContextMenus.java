package solder.editor.gesture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.MouseEvent;
import solder.catalog.Control;
import solder.catalog.Subpatch;
import solder.editor.canvas.CanvasView;
import solder.editor.document.Document;
import solder.editor.edit.Alignment;
import solder.editor.edit.ControlAssignment;
import solder.editor.edit.DecibelKnob;
import solder.editor.edit.EventEdits;
import solder.editor.edit.Knobs;
import solder.editor.edit.LookEdits;
import solder.editor.edit.NodeEdits;
import solder.editor.edit.Wiring;
import solder.editor.layout.Frame;
import solder.editor.layout.FrameColour;
import solder.editor.layout.Hit;
import solder.editor.layout.MutedWires;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.look.Widgets;
import solder.editor.shell.Messages;
import solder.node.Input;
import solder.patch.NodeSpec;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;
import solder.text.Quantities;

/** The menus of a right click, and the list of a choice's options. */
public final class ContextMenus {
    private final Document document;
    private final InputMenus inputMenus;
    private final SelectionActions selectionActions;
    private final Messages messages;
    private final CanvasView view;
    private final Prompts prompts;
    private final SoundActions sounds;
    private final ContextMenu menu = new ContextMenu();

    public ContextMenus(
            Document document,
            InputMenus inputMenus,
            SelectionActions selectionActions,
            Messages messages,
            CanvasView view,
            Prompts prompts,
            SoundActions sounds) {
        this.sounds = sounds;
        this.document = document;
        this.inputMenus = inputMenus;
        this.selectionActions = selectionActions;
        this.messages = messages;
        this.view = view;
        this.prompts = prompts;
    }

    void hide() {
        menu.hide();
    }

    void show(Hit hit, Position at, MouseEvent click) {
        NodeBox box = hit.box();
        Input input = hit.input();
        Wire wire = hit.wire();
        Frame frame = hit.kind() == Hit.Kind.FRAME ? Hit.frameAt(document.layout(), at) : null;
        if (wire != null) {
            open(forWire(wire, at), click);
        } else if (frame != null) {
            open(forFrame(frame), click);
        } else if (box == null) {
            open(
                    List.of(
                            item("Add a node…", () -> prompts.quickAdd(at, "", UnaryOperator.identity())),
                            item("Zoom to fit", view::fit)),
                    click);
        } else if (hit.kind() == Hit.Kind.SOUNDS) {
            open(sounds.menu(box), click);
        } else if (input != null && (input.kind() == Input.Kind.KNOB || input.kind() == Input.Kind.CHOICE)) {
            open(forKnob(box.port(input), input), click);
        } else {
            if (!document.selection().contains(box.id())) {
                document.select(List.of(box.id()));
            }
            open(forNode(box), click);
        }
    }

    void showOptions(Port choice, MouseEvent click) {
        open(inputMenus.options(choice), click);
    }

    private void open(List<MenuItem> items, MouseEvent click) {
        menu.getItems().setAll(items);
        menu.show(view, click.getScreenX(), click.getScreenY());
    }

    private MenuItem item(String text, Runnable action) {
        return Widgets.item(text, () -> messages.attempt(action));
    }

    private List<MenuItem> forWire(Wire wire, Position at) {
        return List.of(
                item("Pin a probe", () -> view.probes.pin(wire.from(), at)),
                item(
                        "Insert a node…",
                        () -> prompts.quickAdd(
                                at.plus(-NodeBox.WIDTH / 2, -NodeBox.HEADER),
                                "",
                                added -> Wiring.insertIfLoose(document.layout(), added, wire))),
                item(MutedWires.isMuted(wire) ? "Unmute" : "Mute", () -> selectionActions.mute(wire)),
                item("Remove the wire", () -> document.edit(Wiring.remove(document.patch(), wire))));
    }

    private MenuItem ticked(String text, boolean isOn, Runnable action) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setSelected(isOn);
        item.setOnAction(event -> messages.attempt(action));
        return item;
    }

    private Menu submenu(String text, Stream<MenuItem> items) {
        return new Menu(text, null, items.toArray(MenuItem[]::new));
    }

    private List<MenuItem> forFrame(Frame frame) {
        List<MenuItem> items = new ArrayList<>(List.of(
                item("Change the title…", () -> prompts.title(frame.members(), frame.title(), frame.colour())),
                item("Remove the frame", () -> document.edit(LookEdits.unframe(document.patch(), frame.members()))),
                new SeparatorMenuItem()));
        for (FrameColour colour : FrameColour.values()) {
            items.add(item(
                    colour.label(),
                    () -> document.edit(LookEdits.frame(document.layout(), frame.members(), frame.title(), colour))));
        }
        return items;
    }

    private List<MenuItem> forKnob(Port port, Input input) {
        PatchLayout layout = document.layout();
        List<MenuItem> items = new ArrayList<>();
        if (input.isSignal()) {
            items.add(item(
                    "Add an LFO", () -> document.add(NodeEdits.addDriver(layout, "lfo", new NodeSpec("lfo"), port))));
            items.add(item("Add an envelope", () -> document.add(NodeEdits.addEnvelope(layout, port))));
            items.add(
                    item("Randomize on each trigger", () -> document.add(EventEdits.randomizeOnTrigger(layout, port))));
        }
        if (input.isWirable()
                && layout.wiresTo(port).isEmpty()
                && !(layout.box(port.node()).type() instanceof Control)) {
            items.add(item("Make it a control of the patch", () -> document.add(NodeEdits.addControl(layout, port))));
        }
        List<MenuItem> controls = layout.scope().controls().entrySet().stream()
                .filter(control -> input.isWirable() && ControlAssignment.suits(layout, control.getKey(), port))
                .map(control -> item(
                        control.getValue().label(control.getKey()),
                        () -> document.edit(ControlAssignment.assign(layout, control.getKey(), port))))
                .toList();
        if (!controls.isEmpty()) {
            items.add(submenu("Assign to", controls.stream()));
        }
        if (!layout.wiresTo(port).isEmpty()) {
            items.add(item(
                    "Unwire",
                    () -> document.edit(layout.patch().edit(draft -> draft.wires.removeAll(layout.wiresTo(port))))));
        }
        if (Knobs.isFree(layout, layout.turnedAt(port))) {
            items.add(new SeparatorMenuItem());
            items.addAll(inputMenus.forValue(layout.turnedAt(port)));
        }
        return items;
    }

    private List<MenuItem> forNode(NodeBox box) {

        List<MenuItem> items = new ArrayList<>(List.of(
                item(box.isNote() ? "Edit…" : "Rename…", () -> prompts.rename(box.id())),
                item(box.spec().bypassed() ? "End the bypass" : "Bypass", selectionActions::bypass),
                item("Duplicate", selectionActions::duplicate),
                item("Delete", selectionActions::delete),
                new SeparatorMenuItem(),
                item("Group", selectionActions::group),
                item("Frame…", prompts::frameSelection)));
        if (!box.look().frame().isEmpty()) {
            items.add(item(
                    "Take out of the frame",
                    () -> document.edit(LookEdits.unframe(document.patch(), document.selection()))));
        }
        if (!box.isNote() && !box.isTag()) {
            items.add(item(box.isFolded() ? "Unfold" : "Fold", selectionActions::fold));
        }
        if (box.type().inputs().stream().anyMatch(DecibelKnob::isFactor)) {
            items.add(ticked(
                    "Show levels in dB",
                    box.look().decibels(),
                    () -> document.edit(LookEdits.change(
                            document.patch(), List.of(box.id()), look -> look.withDecibels(!look.decibels())))));
        }
        if (document.selection().size() > 1) {
            items.add(submenu(
                    "Align and distribute",
                    Stream.of(Alignment.values()).map(each -> item(each.label, () -> selectionActions.align(each)))));
        }
        if (!box.isTag() && document.layout().canBeTag(box.id())) {
            items.add(item("Draw it on its knob", selectionActions::drawAsTags));
        }
        if (box.type() instanceof Subpatch subpatch) {
            items.addAll(List.of(
                    item("Go inside", () -> document.enter(box.id())),
                    item("Ungroup", selectionActions::ungroup),
                    submenu(
                            "Voices",
                            IntStream.of(
                                            0,
                                            1,
                                            2,
                                            4,
                                            8,
                                            16,
                                            32,
                                            NodeSpec.MOST_VOICES,
                                            box.spec().voices())
                                    .sorted()
                                    .distinct()
                                    .mapToObj(count -> ticked(
                                            count == 0 ? "Always running" : Quantities.counted(count, "voice"),
                                            count == box.spec().voices(),
                                            () -> document.edit(
                                                    EventEdits.withVoices(document.layout(), box.id(), count))))),
                    submenu(
                            "Oversampling",
                            NodeSpec.OVERSAMPLING.stream()
                                    .map(factor -> ticked(
                                            factor == 1 ? "None" : factor + "×",
                                            factor == box.spec().oversample(),
                                            () -> document.edit(document.patch()
                                                    .edit(draft -> draft.nodes.put(
                                                            box.id(), box.spec().withOversample(factor))))))),
                    item("Save to my library", selectionActions::saveToLibrary)));
            subpatch.inside()
                    .patch()
                    .presets()
                    .keySet()
                    .forEach(name -> items.add(item(
                            "Preset: " + name,
                            () -> document.edit(Knobs.recallInto(document.patch(), box.id(), subpatch, name)))));
        }
        return items;
    }
}
