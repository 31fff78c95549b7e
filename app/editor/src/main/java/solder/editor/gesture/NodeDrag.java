package solder.editor.gesture;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.catalog.Control;
import solder.editor.canvas.GestureOverlay;
import solder.editor.document.Document;
import solder.editor.edit.LookEdits;
import solder.editor.edit.Wiring;
import solder.editor.layout.Hit;
import solder.editor.layout.PatchLayout;
import solder.patch.Position;
import solder.patch.Wire;

/** Moves the selection. A lone node that is in no chain goes into the wire that it is dropped on. */
final class NodeDrag implements Drag {
    private static final double WIRE_REACH = 26;

    private final Document document;
    private final GestureOverlay overlay;
    private final String id;
    private final Position start;
    private final Map<String, Position> origins;

    private @Nullable Wire target;

    NodeDrag(Document document, GestureOverlay overlay, String id, Position start, boolean adds) {
        this.document = document;
        this.overlay = overlay;
        this.id = id;
        this.start = start;
        if (!document.selection().contains(id)) {
            document.select(Stream.concat(adds ? document.selection().stream() : Stream.of(), Stream.of(id))
                    .toList());
        }

        origins = new HashMap<>(document.patch().layout());
        origins.keySet().retainAll(document.selection());
    }

    @Override
    public void move(MouseEvent event, Position at) {
        Position shift = PatchLayout.snapped(at.plus(-start.x(), -start.y()));
        document.edit(
                this,
                document.patch()
                        .edit(draft -> origins.forEach((each, origin) -> {
                            if (draft.nodes.containsKey(each)) {
                                draft.layout.put(each, origin.plus(shift.x(), shift.y()));
                            }
                        })));
        PatchLayout layout = document.layout();
        target = null;
        if (origins.size() == 1 && layout.patch().nodes().containsKey(id) && Wiring.isLoose(layout, id)) {
            Predicate<Wire> eligible = wire ->
                    !wire.touches(id) && !(layout.box(wire.from().node()).type() instanceof Control);
            target = Hit.wireNear(layout, at, WIRE_REACH, eligible);
            target = target != null
                    ? target
                    : Hit.wireNear(layout, layout.box(id).area().centre(), WIRE_REACH, eligible);
        }
        overlay.highlightedWire = target;
        overlay.isMovingNodes = true;
    }

    @Override
    public void release(MouseEvent event, Position at) {
        if (target != null) {
            document.edit(this, Wiring.insert(document.layout(), id, target));
        }
        document.edit(this, LookEdits.joinFrames(document.layout(), document.selection()));
    }
}
