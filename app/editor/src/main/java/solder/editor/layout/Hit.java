package solder.editor.layout;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import solder.node.Display;
import solder.node.Input;
import solder.node.Output;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Wire;

/** What is at a point of the canvas. */
public record Hit(
        Kind kind,
        @Nullable NodeBox box,
        NodeBox.@Nullable Row row,
        @Nullable Port port,
        @Nullable Wire wire) {
    private static final double PORT_REACH = 9;
    private static final double WIRE_REACH = 6;
    private static final double HANDLE_REACH = 4.5;

    public enum Kind {
        EMPTY,
        WIRE,
        BODY,
        INPUT,
        OUTPUT,
        KNOB,
        /** A knob's figure, a choice, or a text. */
        VALUE,
        ARC_START,
        ARC_END,
        /** A filter's response. */
        CURVE,
        /** A curve that is drawn with the mouse. */
        SHAPE,
        /** The strip that folds a node's settings away. */
        FOOTER,
        /** A frame's title. */
        FRAME,
        /** A trigger's button. */
        BUTTON,
        /** A strip's mute or solo. */
        SWITCH,
        /** A list of sounds. */
        SOUNDS,
        ENVELOPE,
        MODES,
        PANNER
    }

    /** {@code detailed} is false from so far off that a node shows only its name and ports. */
    public static Hit at(PatchLayout layout, Position point, boolean detailed) {
        Hit topmost = null;
        for (NodeBox box : layout.boxes()) {
            Hit hit = !box.isTag() && box.area().grown(PORT_REACH).contains(point)
                    ? within(layout, box, point, detailed)
                    : null;
            topmost = hit == null ? topmost : hit;
        }
        if (topmost != null) {
            return topmost;
        }
        Frame frame = frameAt(layout, point);
        // The start of a frame's title lies over the wires.
        boolean onTitle = frame != null && point.x() < frame.area().x() + NodeBox.WIDTH / 2;
        Wire wire = onTitle ? null : wireNear(layout, point, WIRE_REACH, any -> true);
        return new Hit(wire != null ? Kind.WIRE : frame != null ? Kind.FRAME : Kind.EMPTY, null, null, null, wire);
    }

    /** The frame whose title is at a point. */
    public static @Nullable Frame frameAt(PatchLayout layout, Position point) {
        return layout.frames().stream()
                .filter(frame -> frame.header().contains(point))
                .reduce((under, over) -> over)
                .orElse(null);
    }

    public static @Nullable Wire wireNear(PatchLayout layout, Position point, double reach, Predicate<Wire> eligible) {
        Wire nearest = null;
        double least = reach;
        for (WirePath path : layout.wires()) {
            double distance =
                    eligible.test(path.wire()) && path.bounds().grown(reach).contains(point)
                            ? path.distanceTo(point)
                            : reach;
            if (distance < least) {
                least = distance;
                nearest = path.wire();
            }
        }
        return nearest;
    }

    private static @Nullable Hit within(PatchLayout layout, NodeBox box, Position point, boolean detailed) {
        for (Output output : box.outputs()) {
            if (distance(box.outputPoint(output.name()), point) < PORT_REACH) {
                return new Hit(Kind.OUTPUT, box, null, new Port(box.id(), output.name()), null);
            }
        }
        for (NodeBox.Row row : box.rows()) {
            Input input = row.input();
            boolean hasSocket = input != null
                    && input.isWirable()
                    && (row.strip() == null
                            || input.kind() == Input.Kind.AUDIO
                            || (!layout.wiresTo(box.port(input)).isEmpty() && layout.tagOn(box.port(input)) == null));
            if (input != null && hasSocket && distance(box.inputPoint(input.name()), point) < PORT_REACH - 1) {
                return new Hit(Kind.INPUT, box, row, box.port(input), null);
            }
            if (!detailed) {
                continue;
            }
            NodeBox control = input == null ? null : layout.tagOn(box.port(input));
            if (control != null && row.tagArea(PatchLayout.titleOf(control)).contains(point)) {
                return new Hit(Kind.BODY, control, null, null, null);
            }
            if (input != null && row.area().contains(point)) {
                return new Hit(
                        box.isBarePort(input) ? Kind.BODY : kindInRow(layout, box.port(input), input, row, point),
                        box,
                        row,
                        layout.turnedAt(box.port(input)),
                        null);
            }
        }
        if (!detailed) {
            return box.area().contains(point) ? new Hit(Kind.BODY, box, null, null, null) : null;
        }
        for (Display display : List.of(Display.SOUNDS, Display.ENVELOPE)) {
            Area well = box.displays().get(display);
            if (well != null && well.contains(point)) {
                return new Hit(display == Display.SOUNDS ? Kind.SOUNDS : Kind.ENVELOPE, box, null, null, null);
            }
        }
        Area room = box.displays().get(Display.PANNER);
        if (room != null && room.contains(point)) {
            return new Hit(Kind.PANNER, box, null, null, null);
        }
        Area bars = box.displays().get(Display.MODES);
        if (bars != null && bars.contains(point)) {
            return new Hit(Kind.MODES, box, null, null, null);
        }
        Area button = box.button();
        if (button != null && button.contains(point)) {
            return new Hit(Kind.BUTTON, box, null, null, null);
        }
        Area footer = box.footer();
        if (footer != null && footer.contains(point)) {
            return new Hit(Kind.FOOTER, box, null, null, null);
        }
        ShapePlot shape = box.shape();
        if (shape != null && shape.area().grown(NodeBox.SHAPE_INSET).contains(point)) {
            return new Hit(Kind.SHAPE, box, null, null, null);
        }
        Area curve = box.displays().get(Display.RESPONSE);
        boolean onCurve = curve != null && curve.contains(point) && box.type().input("frequency") != null;
        return box.area().contains(point) ? new Hit(onCurve ? Kind.CURVE : Kind.BODY, box, null, null, null) : null;
    }

    private static Kind kindInRow(PatchLayout layout, Port port, Input input, NodeBox.Row row, Position point) {
        if (input.kind() != Input.Kind.KNOB) {
            return Kind.VALUE;
        }
        Strip strip = row.strip();
        if (strip != null && strip.isSwitch(input)) {
            return Kind.SWITCH;
        }
        Modulation modulation = Modulation.of(layout, port);
        if (modulation != null) {
            double toStart = distance(onArc(row, input.travel().positionOf(modulation.start())), point);
            double toEnd = distance(onArc(row, input.travel().positionOf(modulation.end())), point);
            if (Math.min(toStart, toEnd) < HANDLE_REACH) {
                return toStart < toEnd ? Kind.ARC_START : Kind.ARC_END;
            }
        }
        if (distance(row.knobCentre(), point) <= NodeBox.ARC_RADIUS + 2) {
            return Kind.KNOB;
        }
        return row.valueArea().contains(point) ? Kind.VALUE : Kind.BODY;
    }

    /** The point of a knob's modulation arc at a position of its travel, which spans 270°. */
    public static Position onArc(NodeBox.Row row, double position) {
        double angle = Math.toRadians(225 - 270 * position);
        return row.knobCentre().plus(NodeBox.ARC_RADIUS * Math.cos(angle), -NodeBox.ARC_RADIUS * Math.sin(angle));
    }

    public static double distance(Position a, Position b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }

    /** The input whose row this is. */
    public @Nullable Input input() {
        return row == null ? null : row.input();
    }
}
