package solder.editor.gesture;

import java.util.Objects;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.canvas.CanvasView;
import solder.editor.document.Document;
import solder.editor.edit.NodeEdits;
import solder.editor.edit.Wiring;
import solder.editor.layout.Hit;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.WirePath;
import solder.node.Input;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** Draws a wire from either end. Taking hold of a wired input lifts its wire off, to be moved or dropped. */
final class WireDrag implements Drag {
    private final Document document;
    private final CanvasView view;
    private final Prompts prompts;
    private final Port fixed;
    private final boolean seeksInput;
    private final Position fixedPoint;
    private final @Nullable Wire lifted;

    WireDrag(Document document, CanvasView view, Prompts prompts, Port port, boolean isOutput) {
        this.document = document;
        this.view = view;
        this.prompts = prompts;
        PatchLayout layout = document.layout();
        lifted = isOutput
                ? null
                : layout.wires().stream()
                        .map(WirePath::wire)
                        .filter(wire -> wire.to().equals(port))
                        .reduce((first, last) -> last)
                        .orElse(null);
        fixed = lifted == null ? port : lifted.from();
        seeksInput = isOutput || lifted != null;
        fixedPoint = pointOf(fixed, !seeksInput);
        if (lifted != null) {
            document.edit(this, Wiring.remove(layout.patch(), lifted));
        }
    }

    private Position pointOf(Port port, boolean isInput) {
        NodeBox box = document.layout().box(port.node());
        return isInput ? box.inputPoint(port.name()) : box.outputPoint(port.name());
    }

    private @Nullable Port landing(Hit hit) {
        NodeBox box = hit.box();
        Input input = hit.input();
        if (box == null) {
            return null;
        }
        if (seeksInput ? input != null && input.isWirable() : hit.kind() == Hit.Kind.OUTPUT) {
            boolean ownRow = box.id().equals(fixed.node()) && hit.kind() == Hit.Kind.BODY;
            return ownRow ? null : hit.port();
        }
        return box.id().equals(fixed.node())
                ? null
                : seeksInput ? Wiring.inputForDrop(document.layout(), fixed, box) : box.mainOutput();
    }

    @Override
    public void move(MouseEvent event, Position at) {
        Port port = landing(view.hit(at));
        view.overlay.landing = port == null ? null : pointOf(port, seeksInput);
        Position end = Objects.requireNonNullElse(view.overlay.landing, at);
        view.overlay.looseWire =
                WirePath.curve(new Wire(fixed, fixed), seeksInput ? fixedPoint : end, seeksInput ? end : fixedPoint);
    }

    @Override
    public void release(MouseEvent event, Position at) {
        Hit hit = view.hit(at);
        Port port = landing(hit);
        if (lifted != null && lifted.to().equals(port)) {
            document.cancel(this);
        } else if (port != null) {
            document.edit(this, connect(document.layout(), port));
        } else if (hit.box() == null && lifted == null) {
            prompts.quickAdd(at.plus(seeksInput ? 0 : -NodeBox.WIDTH, -NodeBox.HEADER), "", this::connectNew);
        }
    }

    private Patch connect(PatchLayout layout, Port port) {
        return seeksInput ? Wiring.connect(layout, fixed, port) : Wiring.connect(layout, port, fixed);
    }

    private NodeEdits.Added connectNew(NodeEdits.Added added) {
        PatchLayout layout = document.layout().of(added.patch());
        NodeBox box = layout.box(added.id());
        Port port = seeksInput ? Wiring.inputForDrop(layout, fixed, box) : box.mainOutput();
        return port == null ? added : new NodeEdits.Added(connect(layout, port), added.ids());
    }
}
