package solder.editor.layout;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import solder.catalog.Scope;
import solder.export.text.Quoting;
import solder.node.Input;
import solder.node.Output;
import solder.patch.Position;
import solder.text.InputValues;
import solder.text.Quantities;

/**
 * A patch as its canvas shows it, for an exported page, whose style sheet gives the colours. Notes are left out, since
 * they speak to someone who has the editor.
 */
public final class SvgPicture {
    private static final double MARGIN = 24;
    private static final int MOST_NODES = 400;
    private static final int LETTERS_IN_A_ROW = 21;

    private final StringBuilder svg = new StringBuilder();
    private final PatchLayout layout;

    private SvgPicture(PatchLayout layout) {
        this.layout = layout;
    }

    public static String of(Scope scope) {
        if (scope.patch().nodes().size() > MOST_NODES) {
            return "<p>This patch is too large to draw here. Open the page in Solder to see it.</p>";
        }
        return new SvgPicture(new PatchLayout(scope.replaced(AutoLayout.opened(scope)))).draw();
    }

    private String draw() {
        List<NodeBox> drawn = layout.boxes().stream()
                .filter(box -> !box.isTag() && !box.isNote())
                .toList();
        Area all = Stream.concat(
                        drawn.stream().map(SvgPicture::body),
                        layout.wires().stream().map(WirePath::bounds))
                .reduce(Area::union)
                .orElse(new Area(0, 0, 0, 0))
                .grown(MARGIN);
        add(
                "<svg role=\"img\" aria-label=\"The patch's nodes and wires\" viewBox=\"%.0f %.0f %.0f %.0f\" style=\"--width:%.0fpx\">",
                all.x(), all.y(), all.width(), all.height(), all.width());
        layout.wires().forEach(this::wire);
        for (NodeBox box : drawn) {
            add("<g style=\"--hue:%.0f\">", FamilyHues.of(box.type().family()));
            node(box);
            add("</g>");
        }
        return svg.append("</svg>").toString();
    }

    private void wire(WirePath path) {
        add(
                "<g style=\"--hue:%.0f\"><path class=\"wire%s\" d=\"",
                FamilyHues.of(layout.box(path.wire().from().node()).type().family()),
                path.wire().feedback() ? " loop" : "");
        for (int i = 0; i < path.points().size(); i++) {
            add(
                    "%s%.0f %.0f",
                    i == 0 ? "M" : i == 1 ? "C" : " ",
                    path.points().get(i).x(),
                    path.points().get(i).y());
        }
        add("\"/></g>");
    }

    /** Without the room that the editor's plots take. */
    private static Area body(NodeBox box) {
        Area area = box.area();
        double bottom = box.rows().stream()
                        .mapToDouble(row -> row.area().bottom())
                        .max()
                        .orElse(box.button() == null ? area.y() + NodeBox.HEADER : area.bottom() - 4)
                + 4;
        return new Area(area.x(), area.y(), area.width(), bottom - area.y());
    }

    private void node(NodeBox box) {
        Area area = body(box);
        rectangle("body", area);
        rectangle("head", new Area(area.x(), area.y(), area.width(), NodeBox.HEADER));
        double middle = area.y() + NodeBox.HEADER / 2;
        text("title", area.x() + 10, middle, false, cut(box.id(), LETTERS_IN_A_ROW - 2));
        String type = box.type().name();
        if (!type.equals(box.id()) && box.id().length() + type.length() < LETTERS_IN_A_ROW) {
            text("type", area.right() - 10, middle, true, type);
        }
        box.rows().stream().filter(row -> row.strip() == null).forEach(row -> row(box, row));
        for (Strip strip : box.strips()) {
            String name = box.text("name" + strip.number());
            Position socket = box.inputPoint("in" + strip.number());
            text(
                    "",
                    socket.x() + 10,
                    socket.y(),
                    false,
                    cut(name.isEmpty() ? "in" + strip.number() : name, LETTERS_IN_A_ROW));
            port(socket);
        }
        box.outputs().forEach(output -> port(box.outputPoint(output.name())));
    }

    private void row(NodeBox box, NodeBox.Row row) {
        Input input = row.input();
        Output output = row.output();
        double middle = row.area().centre().y();
        if (input != null) {
            boolean wired = !layout.wiresTo(box.port(input)).isEmpty();
            String name = cut(input.name(), LETTERS_IN_A_ROW / 2 + 2);
            text("", row.area().x() + 10, middle, false, name);
            NodeBox control = layout.tagOn(box.port(input));
            if (control != null) {
                text(
                        "type",
                        row.area().right() - 10,
                        middle,
                        true,
                        cut(PatchLayout.titleOf(control), LETTERS_IN_A_ROW - name.length()));
            } else if (wired) {
                port(box.inputPoint(input.name()));
            } else if (input.kind() != Input.Kind.AUDIO) {
                text(
                        "value",
                        row.area().right() - 10,
                        middle,
                        true,
                        cut(value(box, input), LETTERS_IN_A_ROW - name.length()));
            }
        }
        if (output != null) {
            text("", row.area().right() - 10, middle, true, cut(output.name(), LETTERS_IN_A_ROW / 2));
        }
    }

    private static String value(NodeBox box, Input input) {
        if (!input.takesWires()) {
            return box.text(input.name());
        }
        double value = InputValues.held(input, box.spec().set().get(input.name()));
        return input.isSignal()
                ? Quantities.brief(value, input.unit())
                : input.options().get((int) value);
    }

    private static String cut(String text, int letters) {
        return text.codePointCount(0, text.length()) <= letters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
    }

    private void rectangle(String style, Area area) {
        add(
                "<rect class=\"%s\" x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"6\"/>",
                style, area.x(), area.y(), area.width(), area.height());
    }

    private void port(Position at) {
        add("<circle cx=\"%.0f\" cy=\"%.0f\" r=\"3.5\"/>", at.x(), at.y());
    }

    private void text(String style, double x, double middleY, boolean endsThere, String text) {
        add(
                "<text class=\"%s\" x=\"%.0f\" y=\"%.0f\"%s>%s</text>",
                style, x, middleY + 4, endsThere ? " text-anchor=\"end\"" : "", Quoting.markup(text));
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency of its own.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }
}
