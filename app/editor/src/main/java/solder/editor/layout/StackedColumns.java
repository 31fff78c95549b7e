package solder.editor.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Columns of a given height, filled like a page: short chains stay in line, and what does not fit goes on to the right. */
final class StackedColumns {
    private static final int LONGEST_RUN = 4;

    private StackedColumns() {}

    static List<Arrangement.Column> of(BlockGraph graph, double height) {
        List<Arrangement.Column> columns = new ArrayList<>();
        Map<Block, Integer> columnOf = new HashMap<>();
        int lastEnd = 0;
        for (List<Block> run : runs(graph)) {
            int first = graph.feedersOf(run.get(0)).stream()
                    .mapToInt(feeder -> columnOf.getOrDefault(feeder, -1) + 1)
                    .max()
                    .orElse(0);
            first = Math.max(first, lastEnd - run.size());
            double tallest = run.stream().mapToDouble(Block::height).max().orElseThrow();
            while (freeFrom(columns, first, run.size()) > Math.max(0, height - tallest)) {
                first++;
            }
            double top = freeFrom(columns, first, run.size());
            for (int i = 0; i < run.size(); i++) {
                while (columns.size() <= first + i) {
                    columns.add(new Arrangement.Column());
                }
                columns.get(first + i).add(run.get(i), top);
                columnOf.put(run.get(i), first + i);
            }
            // Whatever joins several branches stands beside them, and the next branch may still go under those.
            lastEnd = graph.feedersOf(run.get(0)).size() > 1 && run.size() == 1 ? first : first + run.size();
        }
        return columns;
    }

    private static double freeFrom(List<Arrangement.Column> columns, int first, int count) {
        double top = 0;
        for (int i = first; i < Math.min(columns.size(), first + count); i++) {
            top = Math.max(top, columns.get(i).bottom() + Arrangement.SPACING);
        }
        return top;
    }

    private static List<List<Block>> runs(BlockGraph graph) {
        List<List<Block>> runs = new ArrayList<>();
        List<Block> run = new ArrayList<>();
        for (Block block : graph.inFlowOrder()) {
            if (run.isEmpty()
                    || run.size() == LONGEST_RUN
                    || graph.fedCount(run.get(run.size() - 1)) > 1
                    || !graph.feedersOf(block).equals(List.of(run.get(run.size() - 1)))) {
                run = new ArrayList<>();
                runs.add(run);
            }
            run.add(block);
        }
        return runs;
    }
}
