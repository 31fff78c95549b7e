package solder.editor.layout;

import java.util.LinkedHashMap;
import java.util.Map;
import solder.patch.Position;

/** What is arranged as one: a node, or a frame with its nodes. Each has an offset from the block's corner. */
record Block(Map<String, Position> offsets, double width, double height) {
    static Block of(NodeBox box) {
        return new Block(
                Map.of(box.id(), new Position(0, 0)),
                box.area().width(),
                box.area().height());
    }

    static Block framed(PatchLayout layout, Map<String, Position> places) {
        Area area = Frame.around(places.entrySet().stream()
                .map(place -> {
                    Area size = layout.box(place.getKey()).area();
                    return new Area(place.getValue().x(), place.getValue().y(), size.width(), size.height());
                })
                .reduce(Area::union)
                .orElseThrow());
        Map<String, Position> offsets = new LinkedHashMap<>();
        places.forEach((id, at) -> offsets.put(id, at.plus(-area.x(), -area.y())));
        return new Block(offsets, area.width(), area.height());
    }
}
