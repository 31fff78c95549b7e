package solder.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.GridPane;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;

/** The list of every gesture and key, under headings. */
final class ShortcutSheet {
    private static final int COLUMNS = 3;

    private record Line(String heading, String action, String keys) {}

    private static final List<Line> GESTURES = List.of(
            new Line("Nodes and wires", "Add a node", "double-click, or type"),
            new Line("Nodes and wires", "Add after the selected node", "type"),
            new Line("Nodes and wires", "Wire", "drag from a port"),
            new Line("Nodes and wires", "Unwire", "drag off an input"),
            new Line("Nodes and wires", "Insert into a wire", "drop a node on it"),
            new Line("Nodes and wires", "Probe a wire", "hover; double-click pins"),
            new Line("Knobs and curves", "Turn finely", "Shift; finer with Ctrl"),
            new Line("Knobs and curves", "Reset a knob", "double-click"),
            new Line("Knobs and curves", "Type a value", "click its figure"),
            new Line("Knobs and curves", "Draw a curve", "drag across it"),
            new Line("Knobs and curves", "Add or remove a point", "click; right-click"),
            new Line("Getting about", "Pan", "right-, middle- or Alt-drag"),
            new Line("Getting about", "Zoom", "scroll"),
            new Line("Getting about", "Move a frame", "drag its title"),
            new Line("Getting about", "Select a neighbour", "arrows"),
            new Line("Getting about", "Nudge", "Shift+arrows"),
            new Line("Getting about", "Cancel, or leave a subpatch", "Esc"));

    private ShortcutSheet() {}

    /** Each key goes under the name of its menu. */
    static void show(Dialogs dialogs, Map<MenuItem, KeyCombination> accelerators) {
        List<Line> lines = new ArrayList<>(GESTURES);
        accelerators.forEach((item, keys) -> lines.add(new Line(
                item.getParentMenu().getText().replace("_", ""),
                item.getText().replace("…", ""),
                keys.getDisplayText())));
        List<List<Line>> sections = List.copyOf(lines.stream()
                .collect(Collectors.groupingBy(Line::heading, LinkedHashMap::new, Collectors.toList()))
                .values());
        GridPane sheet = Widgets.styled(new GridPane(), "sheet");
        int[] columns = IntStream.iterate(1, height -> height + 1)
                .mapToObj(height -> columnsOf(sections, height))
                .filter(each -> each[each.length - 1] < COLUMNS)
                .findFirst()
                .orElseThrow();
        int[] rows = new int[COLUMNS];
        for (int i = 0; i < sections.size(); i++) {
            int column = columns[i];
            Label heading = Widgets.heading(sections.get(i).get(0).heading);
            rows[column] += rows[column] == 0 ? 0 : 1;
            sheet.add(heading, 2 * column, rows[column]++);
            for (Line line : sections.get(i)) {
                sheet.add(new Label(line.action), 2 * column, rows[column]);
                sheet.add(Widgets.styled(new Label(line.keys), "keys"), 2 * column + 1, rows[column]++);
            }
        }
        ScrollPane scrolling = new ScrollPane(sheet);
        scrolling.sceneProperty().addListener((scene, before, now) -> {
            if (now != null) {
                scrolling.setMaxSize(now.getWidth() - 70, now.getHeight() - 160);
            }
        });
        dialogs.ask("Keyboard and mouse", scrolling, new Dialogs.Answer("Close", () -> {}));
    }

    /** The column of each section, if columns are filled in turn to so many rows. */
    private static int[] columnsOf(List<List<Line>> sections, int height) {
        int[] columns = new int[sections.size()];
        int column = 0;
        int used = 0;
        for (int i = 0; i < columns.length; i++) {
            int rows = sections.get(i).size() + 2;
            if (used > 0 && used + rows > height) {
                column++;
                used = 0;
            }
            used += rows;
            columns[i] = column;
        }
        return columns;
    }
}
