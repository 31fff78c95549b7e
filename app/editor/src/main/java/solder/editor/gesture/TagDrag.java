package solder.editor.gesture;

import java.util.List;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.canvas.CanvasView;
import solder.editor.canvas.GestureOverlay;
import solder.editor.document.Document;
import solder.editor.edit.ControlAssignment;
import solder.editor.layout.Hit;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.node.Input;
import solder.patch.Port;
import solder.patch.Position;

/** Carries a control's tag. Dropped on a knob, it drives that too; on empty canvas, it becomes a node. */
final class TagDrag implements Drag {
    private final Document document;
    private final CanvasView view;
    private final PatchLayout before;
    private final String id;
    private @Nullable Port target;

    TagDrag(Document document, CanvasView view, String id) {
        this.document = document;
        this.view = view;
        this.id = id;
        before = document.layout();
        document.select(List.of(id));
    }

    @Override
    public void move(MouseEvent event, Position at) {
        Hit hit = Hit.at(before, at, view.viewport.showsDetail());
        NodeBox box = hit.box();
        NodeBox.Row row = hit.row();
        Input input = hit.input();
        target = box != null && input != null && ControlAssignment.suits(before, id, box.port(input))
                ? box.port(input)
                : null;
        view.overlay.landing = target == null || row == null ? null : row.knobCentre();
        view.overlay.carriedTag = box == null ? null : new GestureOverlay.Tag(PatchLayout.titleOf(before.box(id)), at);
        if (box != null) {
            document.cancel(this);
        } else {
            Position corner = PatchLayout.snapped(at.plus(-NodeBox.WIDTH / 2, -NodeBox.HEADER / 2));
            document.edit(this, before.patch().edit(draft -> draft.layout.put(id, corner)));
        }
    }

    @Override
    public void release(MouseEvent event, Position at) {
        if (target != null) {
            document.edit(ControlAssignment.assign(document.layout(), id, target));
        }
    }
}
