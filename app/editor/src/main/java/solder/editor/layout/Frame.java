package solder.editor.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A titled box round some nodes. It has no place of its own, so it follows them. */
public record Frame(String title, FrameColour colour, List<String> members, Area area) {
    static final double PADDING = 14;
    static final double HEADER = 30;

    static List<Frame> of(Collection<NodeBox> boxes) {
        Map<String, List<NodeBox>> byTitle = new LinkedHashMap<>();
        for (NodeBox box : boxes) {
            if (!box.isTag() && !box.look().frame().isEmpty()) {
                byTitle.computeIfAbsent(box.look().frame(), title -> new ArrayList<>())
                        .add(box);
            }
        }
        List<Frame> frames = new ArrayList<>();
        byTitle.forEach((title, members) -> frames.add(new Frame(
                title,
                members.get(0).look().colour(),
                members.stream().map(NodeBox::id).toList(),
                around(members.stream().map(NodeBox::area).reduce(Area::union).orElseThrow()))));
        return frames;
    }

    static Area around(Area nodes) {
        return new Area(
                nodes.x() - PADDING,
                nodes.y() - HEADER,
                nodes.width() + 2 * PADDING,
                nodes.height() + HEADER + PADDING);
    }

    /** Where the title is, by which the frame is dragged. */
    public Area header() {
        return new Area(area.x(), area.y(), area.width(), HEADER - 2);
    }
}
