package solder.cli;

import java.util.Locale;
import solder.catalog.Catalog;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.text.InputValues;
import solder.text.Quantities;

/** Describes node types from their declarations. */
final class NodeReference {
    private NodeReference() {}

    static String family(Family family) {
        return family.name().toLowerCase(Locale.ROOT);
    }

    static String plain(NodeType type) {
        StringBuilder text = new StringBuilder(type.name() + ": " + type.help() + "\n");
        type.inputs()
                .forEach(input -> text.append(row(
                        "in ",
                        input.name(),
                        input.help() + (values(input).isEmpty() ? "" : "\n" + " ".repeat(19) + values(input)))));
        type.outputs()
                .forEach(output -> text.append(row(
                        "out",
                        output.name(),
                        output.help() + (output.unit().isEmpty() ? "" : " In " + output.unit() + "."))));
        return text.toString();
    }

    private static String row(String direction, String name, String rest) {
        return String.format(Locale.ROOT, "\n  %s %-12s %s", direction, name, rest);
    }

    static String markdown() {
        StringBuilder page = new StringBuilder("""
                # Nodes

                <!-- Generated from the declarations: bin/solder nodes --markdown > docs/nodes.md -->

                Every number and choice is an input that a wire can drive. Wired or not, a number is held within the limits
                given here; a frequency is also held under 0.499 of the sample rate. [The equations](equations.md) say exactly
                what the core nodes compute.
                """);
        Family family = null;
        for (NodeType type : Catalog.types()) {
            if (type.family() != family) {
                family = type.family();
                page.append("\n## ")
                        .append(family.name().charAt(0))
                        .append(family(family).substring(1))
                        .append("\n");
            }
            page.append("\n### `")
                    .append(type.name())
                    .append("`\n\n")
                    .append(type.help())
                    .append("\n\n| | port | values | |\n| --- | --- | --- | --- |\n");
            type.inputs().forEach(input -> page.append(tableRow("in", input.name(), values(input), input.help())));
            type.outputs().forEach(output -> page.append(tableRow("out", output.name(), output.unit(), output.help())));
        }
        return page.toString();
    }

    private static String tableRow(String direction, String name, String values, String help) {
        return "| " + direction + " | `" + name + "` | " + values + " | "
                + help.replace("|", "\\|").replace("*", "\\*").replace("<", "&lt;") + " |\n";
    }

    /** The limits or options, and the default. */
    static String values(Input input) {
        return switch (input.kind()) {
            case AUDIO -> "";
            case KNOB ->
                (Double.isFinite(input.max()) ? InputValues.limits(input) : "any number") + " (default "
                        + Quantities.exact(Quantities.rounded(input.initial(), 4)) + ")";
            case CHOICE ->
                String.join(", ", input.options()) + " (default "
                        + input.options().get((int) input.initial()) + ")";
            case TEXT -> input.initialText().isEmpty() ? "text" : "text (default " + input.initialText() + ")";
            case FILE -> "path";
            case FILES -> "list of paths";
        };
    }
}
