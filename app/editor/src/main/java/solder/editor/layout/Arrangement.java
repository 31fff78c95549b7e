package solder.editor.layout;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import solder.patch.Position;

/** Columns of blocks, wrapped into rows. */
record Arrangement(Map<Block, Position> corners, double width, double height, long backWires) {
    static final double SPACING = 26;
    private static final double COLUMN_GAP = 50;
    /** Between rows there is room for the wire that goes back. */
    private static final double ROW_GAP = 56;
    /** ELK takes seconds beyond this. */
    private static final int MOST_FOR_ELK = 200;
    /** A layout is harder to follow for being wrapped or stacked, so it must then be this much larger in the view to win. */
    private static final double WRAPPING_COST = 1.09;

    private static final double STACKING_COST = 1.15;
    private static final double COST_OF_A_BACK_WIRE = 0.03;
    private static final int MOST_COUNTED_WIRES = 10;

    /** Blocks above one another, each with its top. */
    static final class Column {
        private final Map<Block, Double> tops = new LinkedHashMap<>();
        private double width;
        private double top = Double.POSITIVE_INFINITY;
        private double bottom = Double.NEGATIVE_INFINITY;

        void add(Block block, double y) {
            tops.put(block, y);
            width = Math.max(width, block.width());
            top = Math.min(top, y);
            bottom = Math.max(bottom, y + block.height());
        }

        double bottom() {
            return bottom;
        }
    }

    /** The one that is largest when fitted to the view. */
    static Arrangement best(BlockGraph graph, Area view) {
        if (graph.blocks.isEmpty()) {
            return new Arrangement(Map.of(), 0, 0, 0);
        }
        if (graph.isOneChain()) {
            return bestWrapping(graph, StackedColumns.of(graph, 0), view);
        }
        double side = Math.sqrt(graph.blocks.stream()
                        .mapToDouble(block -> (block.width() + COLUMN_GAP) * (block.height() + SPACING))
                        .sum()
                * view.height()
                / view.width());
        Arrangement stacked = DoubleStream.of(1, 1.1, 1.2, 1.3, 1.45, 1.6, 0.65, 0.5, 0.35, 0.2)
                .mapToObj(share -> bestWrapping(graph, StackedColumns.of(graph, share * side), view))
                .max(Comparator.comparingDouble(each -> each.merit(view)))
                .orElseThrow();
        Arrangement layered =
                graph.blocks.size() > MOST_FOR_ELK ? stacked : bestWrapping(graph, LayeredColumns.of(graph), view);
        return stacked.merit(view) > STACKING_COST * layered.merit(view) ? stacked : layered;
    }

    private static Arrangement bestWrapping(BlockGraph graph, List<Column> columns, Area view) {
        Arrangement best = wrapped(graph, columns, columns.size());
        for (int perRow = columns.size() - 1; perRow > 1; perRow = Math.min(perRow - 1, perRow * 19 / 20)) {
            Arrangement next = wrapped(graph, columns, perRow);
            best = next.merit(view) > best.merit(view) ? next : best;
        }
        return best;
    }

    private static Arrangement wrapped(BlockGraph graph, List<Column> columns, int perRow) {
        Map<Block, Position> corners = new LinkedHashMap<>();
        double width = 0;
        double y = 0;

        for (int first = 0; first < columns.size(); first += perRow) {
            List<Column> row = columns.subList(first, Math.min(columns.size(), first + perRow));
            double shift =
                    y - row.stream().mapToDouble(column -> column.top).min().orElseThrow();
            double x = 0;
            for (Column column : row) {
                for (Map.Entry<Block, Double> block : column.tops.entrySet()) {
                    corners.put(block.getKey(), new Position(x, block.getValue() + shift));
                }
                x += column.width + COLUMN_GAP;
                y = Math.max(y, column.bottom + shift + ROW_GAP);
            }
            width = Math.max(width, x - COLUMN_GAP);
        }
        return new Arrangement(
                corners,
                width,
                y - ROW_GAP,
                graph.links.stream()
                        .filter(link -> requireNonNull(corners.get(link.to())).x()
                                <= requireNonNull(corners.get(link.from())).x())
                        .count());
    }

    /** The zoom at which it fits. The canvas fits nothing above 100 %, and wires that go back need a margin. */
    private double merit(Area view) {
        return Math.min(1, Math.min(view.width() / (width + (backWires > 0 ? 70 : 32)), view.height() / (height + 32)))
                / (backWires > 0 ? WRAPPING_COST + COST_OF_A_BACK_WIRE * Math.min(backWires, MOST_COUNTED_WIRES) : 1);
    }
}
