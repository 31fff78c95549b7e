package solder.editor.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.builtin.modulator.CurvePoints;
import solder.catalog.Control;
import solder.catalog.StructuralNode;
import solder.catalog.Subpatch;
import solder.catalog.Trigger;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SettingException;
import solder.patch.NodeSpec;
import solder.patch.Port;
import solder.patch.Position;
import solder.text.Hints;
import solder.text.InputValues;

/** Where each part of one node is on the canvas. */
public final class NodeBox {
    public static final double WIDTH = 160;
    public static final double HEADER = 26;
    public static final double KNOB_RADIUS = 9;
    public static final double ARC_RADIUS = 12;
    static final double SHAPE_INSET = 5;
    public static final double NOTE_LINE = 19;
    public static final double NOTE_PADDING = 10;
    /** A note's letters are about this wide on average. A line in a wider font is narrowed to fit. */
    private static final double NOTE_LETTER = 6.6;

    private static final double TAG_LETTER = 6;

    public static final double TEXT_LINE = 15;
    private static final int TEXT_LETTERS = 21;
    private static final int MOST_TEXT_LINES = 7;

    private static final double PORT_ROW = 20;
    private static final double KNOB_ROW = 30;
    private static final double TEXT_ROW = 24;
    private static final double MARGIN = 4;
    private static final double FOOTER = 14;
    private static final double BUTTON = 32;

    /** A line of the node, with an input on its left, an output on its right, or both; or else one cell of a strip. */
    public record Row(
            @Nullable Input input,
            @Nullable Output output,
            Area area,
            @Nullable Strip strip) {
        public Position knobCentre() {
            return strip == null
                    ? new Position(area.x() + 25, area.centre().y())
                    : new Position(area.centre().x(), area.y() + 14);
        }

        /** Where the value is written, which for a knob is under its name. */
        public Area valueArea() {
            if (strip != null) {
                return new Area(area.x() + 1, area.bottom() - 15, area.width() - 2, 14);
            }
            return new Area(area.x() + 40, area.centre().y(), area.width() - 46, area.height() / 2);
        }

        /** Where a control with this label is drawn, in place of the input's name. */
        public Area tagArea(String label) {
            if (strip != null) {
                return strip.isSwitch(input) ? area : valueArea();
            }
            boolean isKnob = input != null && input.kind() == Input.Kind.KNOB;
            double width = Math.min(isKnob ? 114 : 76, 9 + TAG_LETTER * label.length());
            return isKnob
                    ? new Area(area.x() + 40, area.y() + 1, width, 14)
                    : new Area(area.x() + 7, area.centre().y() - 7.5, width, 14);
        }
    }

    private double heightOf(Display display) {
        return switch (display) {
            case RESPONSE, WAVEFORM, SPECTRUM, ENVELOPE -> 46;
            case POLES, SHAPE, MODES -> 84;
            case PANNER -> 132;
            case REDUCTION -> 20;
            case PITCH -> 22;
            case SOUNDS -> SoundList.height(sounds().size()) + 5;
            case STRIPS -> 0;
        };
    }

    private final String id;
    private final NodeSpec spec;
    private final NodeType type;
    private final Position at;
    private final double width;
    private final List<Strip> strips = new ArrayList<>();
    private @Nullable Area button;
    private @Nullable Area badge;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Display, Area> displays = new EnumMap<>(Display.class);
    private final Area area;
    private final boolean tag;
    private final NodeLook look;
    private final ShownInputs.Context context;

    private @Nullable Area footer;
    private double bottom;
    private @Nullable ShapePlot shape;

    /** A control that is drawn as a tag on the first knob that it drives. */
    NodeBox(NodeBox control, Area place) {
        id = control.id;
        spec = control.spec;
        type = control.type;
        look = control.look;
        context = control.context;
        at = new Position(place.x(), place.y());
        area = place;
        width = place.width();
        tag = true;
    }

    NodeBox(String id, NodeSpec spec, NodeType type, Position at, ShownInputs.Context context) {
        this.id = id;
        this.spec = spec;
        this.type = type;
        this.at = at;
        this.context = context;
        look = NodeLook.of(spec);
        tag = false;
        boolean hasStrips = !isFolded() && type.displays().contains(Display.STRIPS);
        width = hasStrips
                ? Strip.WIDTH
                : !isFolded() && type.displays().contains(Display.SOUNDS) ? SoundList.NODE_WIDTH : WIDTH;
        if (isNote()) {
            area = new Area(
                    at.x(),
                    at.y(),
                    noteWidth(),
                    2 * NOTE_PADDING + NOTE_LINE * noteLines().size());
            return;
        }
        bottom = at.y() + HEADER + 2;
        ShownInputs shown =
                hasStrips ? new ShownInputs(List.of(), 0) : ShownInputs.of(spec, type, look.fold(), context);
        if (type instanceof Trigger) {
            button = new Area(at.x() + 8, bottom + 3, width - 20, BUTTON - 4);
            bottom += BUTTON;
        }
        addRows(shown.inputs(), shownOutputs(context.wiredOutputs()));
        if (hasStrips) {
            addStrips(context.wired());
        }
        for (Display display : isFolded() ? List.<Display>of() : type.displays()) {
            if (heightOf(display) > 0) {
                displays.put(display, new Area(at.x() + 7, bottom + 2, width - 14, heightOf(display) - 5));
                bottom += heightOf(display);
            }
        }
        if (spec.isNested()) {
            badge = new Area(at.x() + 7, bottom + 2, width - 14, PORT_ROW - 3);
            bottom += PORT_ROW;
        }
        if (shown.foldedAway() > 0 || isFolded()) {
            footer = new Area(at.x(), bottom, width, FOOTER);
        }
        area = new Area(at.x(), at.y(), width, bottom + (footer == null ? MARGIN : FOOTER) - at.y());
    }

    private List<Output> shownOutputs(Set<String> wired) {
        List<Output> all = type.outputs();
        int count = all.size();
        while (type == StructuralNode.SPLIT
                && count > 2
                && !wired.contains(all.get(count - 1).name())
                && !wired.contains(all.get(count - 2).name())) {
            count--;
        }
        return all.subList(0, count);
    }

    private void addRows(List<Input> inputs, List<Output> outputs) {
        Deque<Input> remaining = new ArrayDeque<>(inputs);
        for (Output output : type instanceof Control || button != null ? List.<Output>of() : outputs) {
            addRow(!remaining.isEmpty() && isBarePort(remaining.peek()) ? remaining.pop() : null, output);
        }
        remaining.forEach(input -> addRow(input, null));
    }

    /** After the strips in use comes the bare port of the first that is not. */
    private void addStrips(Set<String> wired) {
        Input spare = null;
        for (int number = 1; type.input("in" + number) != null; number++) {
            Strip strip = new Strip(type, number, new Area(at.x(), bottom, width, Strip.HEIGHT));
            List<Row> cells = strip.cells();
            if (cells.stream().anyMatch(cell -> cell.input != null && wired.contains(cell.input.name()))) {
                strips.add(strip);
                rows.addAll(cells);
                bottom += Strip.HEIGHT;
            } else if (spare == null) {
                spare = type.input("in" + number);
            }
        }
        if (spare != null) {
            addRow(spare, null);
        }
    }

    private void addRow(@Nullable Input input, @Nullable Output output) {
        double height =
                input == null || isBarePort(input) ? PORT_ROW : input.kind() == Input.Kind.KNOB ? KNOB_ROW : TEXT_ROW;
        if (input != null && input.kind() == Input.Kind.TEXT) {
            height += TEXT_LINE * (textLines(input).size() - 1);
        }
        rows.add(new Row(input, output, new Area(at.x(), bottom, width, height), null));
        bottom += height;
    }

    /** Whether an input is drawn as its port and name alone. */
    public boolean isBarePort(Input input) {
        return input.kind() == Input.Kind.AUDIO || isFolded();
    }

    /** Whether it is a control that is drawn on the knobs that it drives, and not as a node. */
    public boolean isTag() {
        return tag;
    }

    /** Whether it shows only its title and ports. */
    public boolean isFolded() {
        return look.fold() == NodeLook.Fold.PORTS;
    }

    public List<Strip> strips() {
        return strips;
    }

    /** A trigger's button. */
    public @Nullable Area button() {
        return button;
    }

    /** Where a subpatch's voices and oversampling are written, if it has either. */
    public @Nullable Area badge() {
        return badge;
    }

    /** The paths of a list of sounds. */
    public List<String> sounds() {
        return InputValues.paths(spec.set().getOrDefault(SoundList.FILES, ""));
    }

    public NodeLook look() {
        return look;
    }

    /** The strip that shows what is folded away, or folds it again. Null if there is nothing of the kind. */
    public @Nullable Area footer() {
        return footer;
    }

    /** A text input's setting, wrapped. The last line holds all that is left of a long one. */
    public List<String> textLines(Input input) {
        List<String> lines = wrapped(Hints.plain(text(input.name())), TEXT_LETTERS);
        if (lines.size() > MOST_TEXT_LINES) {
            List<String> rest = lines.subList(MOST_TEXT_LINES - 1, lines.size());
            String last = String.join(" ", rest);
            rest.clear();
            lines.add(last);
        }
        return lines;
    }

    public boolean isNote() {
        return type == StructuralNode.NOTE;
    }

    private double noteWidth() {
        return spec.set().get("width") instanceof Double width ? FastMath.clamp(width, 80, 1200) : 240;
    }

    /** A note's text, wrapped. */
    public List<String> noteLines() {
        return wrapped(text("text"), (int) ((noteWidth() - 2 * NOTE_PADDING) / NOTE_LETTER));
    }

    private static List<String> wrapped(String text, int letters) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.split("\n", -1)) {
            int start = 0;
            while (paragraph.length() - start > letters) {
                int space = paragraph.lastIndexOf(' ', start + letters);
                lines.add(paragraph.substring(start, space > start ? space : start + letters));
                start = space > start ? space + 1 : start + letters;
            }
            lines.add(paragraph.substring(start));
        }
        return lines;
    }

    /** A text input's setting or default. */
    public String text(String inputName) {
        Object value = spec.set().get(inputName);
        Input input = type.input(inputName);
        return value != null ? InputValues.text(value) : input == null ? "" : input.initialText();
    }

    /** The node's drawn curve; null if it has none, or its text is no curve. Read when first asked for. */
    public @Nullable ShapePlot shape() {
        Area well = displays.get(Display.SHAPE);
        if (shape == null && well != null) {
            try {
                shape = new ShapePlot(well.grown(-SHAPE_INSET), CurvePoints.parse(text(ShapePlot.INPUT)));
            } catch (SettingException shownInABanner) {
                return null;
            }
        }
        return shape;
    }

    /** A port that is not shown is on the header's edge. */
    public Position inputPoint(String name) {
        for (Row row : rows) {
            if (row.input != null && row.input.name().equals(name)) {
                return row.strip == null
                        ? new Position(area.x(), row.area.centre().y())
                        : row.strip.socket(row.input);
            }
        }
        return at.plus(0, HEADER / 2);
    }

    public Position outputPoint(String name) {
        for (Row row : rows) {
            if (row.output != null && row.output.name().equals(name)) {
                return new Position(area.right(), row.area.centre().y());
            }
        }
        return new Position(area.right(), at.y() + (button == null ? HEADER / 2 : HEADER + 2 + PORT_ROW / 2));
    }

    /** The outputs that have a port. */
    public List<Output> outputs() {
        return (type instanceof Control && !tag) || button != null
                ? type.outputs()
                : rows.stream().map(Row::output).filter(Objects::nonNull).toList();
    }

    /** Where sound goes in: the first audio input, unless the node makes its own. */
    public @Nullable Port mainInput() {
        return type.family() == Family.SOURCE
                ? null
                : type.inputs().stream()
                        .filter(input -> input.kind() == Input.Kind.AUDIO)
                        .findFirst()
                        .map(this::port)
                        .orElse(null);
    }

    public @Nullable Port mainOutput() {
        return type.outputs().isEmpty()
                ? null
                : new Port(id, type.outputs().get(0).name());
    }

    public Port port(Input input) {
        return new Port(id, input.name());
    }

    public String id() {
        return id;
    }

    public NodeSpec spec() {
        return spec;
    }

    public NodeType type() {
        return type;
    }

    public Area area() {
        return area;
    }

    public List<Row> rows() {
        return rows;
    }

    public Map<Display, Area> displays() {
        return displays;
    }

    /** Whether it would be made just the same again. A subpatch's type depends on more than its node. */
    boolean stands(NodeSpec node, Position place, ShownInputs.Context wiring) {
        return !tag
                && !(type instanceof Subpatch || type instanceof UnknownNodeType)
                && at.equals(place)
                && spec.equals(node)
                && context.equals(wiring);
    }
}
