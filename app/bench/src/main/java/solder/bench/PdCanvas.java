package solder.bench;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a Pure Data patch or subpatch. Objects are known by their number. */
final class PdCanvas {
    private final StringBuilder objects = new StringBuilder();
    private final StringBuilder connections = new StringBuilder();
    private int count;

    /** Adds an object, with the first outlets of {@code sources} wired to its inlets in turn. */
    int add(String text, int... sources) {
        // Inlets of a subpatch are ordered by x.
        objects.append("#X obj ")
                .append(10 * count)
                .append(" 0 ")
                .append(escaped(text))
                .append(";\n");
        return wired(sources);
    }

    int message(String text, int source) {
        objects.append("#X msg 0 0 ").append(escaped(text)).append(";\n");
        return wired(source);
    }

    int subpatch(PdCanvas inner, int... sources) {
        objects.append("#N canvas 0 0 400 300 inner 0;\n")
                .append(inner.objects)
                .append(inner.connections)
                .append("#X restore 0 0 pd inner;\n");
        return wired(sources);
    }

    private int wired(int... sources) {
        for (int inlet = 0; inlet < sources.length; inlet++) {
            connect(sources[inlet], 0, count, inlet);
        }
        return count++;
    }

    void connect(int from, int outlet, int to, int inlet) {
        connections
                .append("#X connect ")
                .append(from)
                .append(' ')
                .append(outlet)
                .append(' ')
                .append(to)
                .append(' ')
                .append(inlet)
                .append(";\n");
    }

    /** A table for tabread4~, which wants a guard point at each end: index 1 holds the value at 0. */
    void table(String name, int steps, DoubleUnaryOperator byShare) {
        add("array define -k " + name + " " + (steps + 3));
        objects.append(IntStream.range(0, steps + 3)
                .mapToObj(i -> String.valueOf((float) byShare.applyAsDouble((i - 1.0) / steps)))
                .collect(Collectors.joining(" ", "#A 0 ", ";\n")));
    }

    private static String escaped(String text) {
        return text.replace("$", "\\$").replace(",", " \\, ").replace(";", " \\; ");
    }

    String text() {
        return "#N canvas 0 0 400 300 12;\n" + objects + connections;
    }
}
