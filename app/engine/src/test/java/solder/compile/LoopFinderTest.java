package solder.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.graph.Graphs;

class LoopFinderTest {
    /** Registers reach up to {@code span} ops ahead, so both short loops and long ones are met. */
    @ParameterizedTest
    @ValueSource(ints = {3, 12, 200})
    void itFindsTheLoopsThatJGraphTFindsInTheWholeGraph(int span) {
        Random random = new Random(span);
        int loopsMet = 0;
        for (int graph = 0; graph < 100; graph++) {
            List<Op> ops = IntStream.range(0, 300)
                    .mapToObj(id -> new Op(
                            id,
                            id == 0 || random.nextInt(6) == 0 ? Op.Kind.REGISTER : Op.Kind.CALL,
                            null,
                            null,
                            Op.NO_ARGUMENTS))
                    .toList();
            for (Op op : ops) {
                op.arguments = op.kind == Op.Kind.REGISTER
                        ? new Op[] {ops.get(Math.min(299, op.id + random.nextInt(span)))}
                        : random.ints(2, 1, 6)
                                .mapToObj(back -> ops.get(Math.max(0, op.id - back)))
                                .toArray(Op[]::new);
            }
            Set<Set<Op>> wanted =
                    Graphs.<Op>components(
                                    ops,
                                    (op, sink) -> Arrays.stream(op.arguments).forEach(sink))
                            .stream()
                            .filter(loop -> loop.size() > 1)
                            .collect(Collectors.toSet());

            assertThat(LoopFinder.loopsIn(ops, ops.size()).stream().map(Set::copyOf))
                    .containsExactlyInAnyOrderElementsOf(wanted);
            loopsMet += wanted.size();
        }
        assertThat(loopsMet).isGreaterThan(50);
    }
}
