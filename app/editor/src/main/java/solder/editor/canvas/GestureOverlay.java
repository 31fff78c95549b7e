package solder.editor.canvas;

import org.jspecify.annotations.Nullable;
import solder.editor.layout.Area;
import solder.editor.layout.WirePath;
import solder.patch.Position;
import solder.patch.Wire;

/** What the gesture in progress wants drawn. */
public final class GestureOverlay {
    /** The selection box. */
    public @Nullable Area marquee;
    /** A wire being drawn. */
    public @Nullable WirePath looseWire;
    /** The port that it would land on. */
    public @Nullable Position landing;
    /** The wire under the pointer, or the one that a node would be dropped into. */
    public @Nullable Wire highlightedWire;

    public record Tag(String label, Position at) {}

    /** A control's tag on its way to another knob. */
    public @Nullable Tag carriedTag;

    public boolean isMovingNodes;

    public void clear() {
        isMovingNodes = false;
        carriedTag = null;
        marquee = null;
        looseWire = null;
        landing = null;
        highlightedWire = null;
    }
}
