package solder.editor.layout;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.Position;

/** One channel of a mixer that is drawn with strips: its name and meter, three small knobs, mute and solo. */
public record Strip(NodeType type, int number, Area area) {
    static final double WIDTH = 290;
    static final double HEIGHT = 46;
    private static final List<String> KNOBS = List.of("gain", "pan", "offset");
    private static final double NAME_WIDTH = 84;
    private static final double KNOB_WIDTH = 52;
    private static final double SWITCH_WIDTH = 21;

    public @Nullable Input input(String stem) {
        return type.input(stem + number);
    }

    /** A knob that is drawn as a button, and clicked on and off. */
    public boolean isSwitch(@Nullable Input input) {
        return input != null && (input == input("mute") || input == input("solo"));
    }

    /** The strip's knobs share one socket, under that of its sound. */
    public Position socket(Input input) {
        return new Position(area.x(), area.y() + (input.kind() == Input.Kind.AUDIO ? 20 : 36));
    }

    public Area meter() {
        return new Area(area.x() + 11, area.y() + 32, NAME_WIDTH - 17, 5);
    }

    List<NodeBox.Row> cells() {
        List<NodeBox.Row> cells = new ArrayList<>();
        add(cells, "in", new Area(area.x(), area.y(), 9, HEIGHT));
        add(cells, "name", new Area(area.x() + 9, area.y() + 10, NAME_WIDTH - 11, 20));
        double x = area.x() + NAME_WIDTH;
        for (String knob : KNOBS) {
            add(cells, knob, new Area(x, area.y() + 2, KNOB_WIDTH, HEIGHT - 4));
            x += KNOB_WIDTH;
        }
        add(cells, "mute", new Area(x + 1, area.y() + 13, SWITCH_WIDTH - 2, 20));
        add(cells, "solo", new Area(x + 1 + SWITCH_WIDTH, area.y() + 13, SWITCH_WIDTH - 2, 20));
        return cells;
    }

    private void add(List<NodeBox.Row> cells, String stem, Area cell) {
        if (input(stem) != null) {
            cells.add(new NodeBox.Row(input(stem), null, cell, this));
        }
    }
}
