package solder.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import solder.catalog.Scope;
import solder.engine.Engine;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.patch.PatchException;
import solder.run.Schedule;
import solder.run.Stage;
import solder.run.StagePart;

/**
 * Where a patch spends its time, measured on a copy of it that hears bursts of noise and a chord. Nodes that share a
 * loop share its time by their number of operations. Measuring takes a few seconds.
 *
 * @param nanosByNode per frame, dearest first; a subpatch has the sum of what is in it. Nodes that cost nothing are absent
 * @param worstBlockShare of the deadline of 128 frames, from 0 up
 */
public record NodeCosts(Map<String, Double> nanosByNode, double worstBlockShare) {
    private static final int BLOCK_FRAMES = 128;

    /** Long enough to hold several of any node's rarest, largest pieces of work. */
    private static final int ROUND_FRAMES = 1 << 16;

    /** Measuring ends once the JIT has found nothing faster for this long. */
    private static final long SETTLED_NANOS = 700_000_000;

    private static final long LONGEST_NANOS = 8_000_000_000L;

    /** Throws a {@link PatchException} if the patch cannot run. */
    public static NodeCosts measure(Scope patch, CompileTarget target) {
        Network network = Network.of(patch, target);
        float[][] input = {bursts(1), bursts(2)};
        Schedule schedule = started(network, target).schedule();
        List<Stage> stages = schedule.stages();
        long[] nanos = fastestRounds(schedule, stages.size(), input);
        Map<String, Double> byNode = new HashMap<>();
        for (int i = 0; i < nanos.length; i++) {
            List<String> workers = workersIn(stages.get(i));
            for (String node : workers) {
                byNode.merge(node.split("/", 2)[0], (double) nanos[i] / ROUND_FRAMES / workers.size(), Double::sum);
            }
        }
        Map<String, Double> sorted = new LinkedHashMap<>();
        byNode.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .forEach(each -> sorted.put(each.getKey(), each.getValue()));
        return new NodeCosts(Collections.unmodifiableMap(sorted), worstBlockShare(network, target, input));
    }

    public double nanosPerFrame() {
        return nanosByNode.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Of the whole patch's time, from 0 to 1. */
    public double shareOf(String node) {
        return nanosByNode.getOrDefault(node, 0.0) / Math.max(1e-9, nanosPerFrame());
    }

    private static Engine started(Network network, CompileTarget target) {
        Engine engine = new Engine(network, target);
        for (int note : new int[] {48, 55, 64, 67}) {
            engine.events().midi(0, 0x90, note, 100);
        }
        engine.events().deliverTo(engine.schedule());
        return engine;
    }

    private static float[] bursts(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] samples = new float[ROUND_FRAMES];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (random.nextDouble(-0.5, 0.5) * Math.exp(-(i % (ROUND_FRAMES / 4)) / 3000.0));
        }
        return samples;
    }

    /** Each stage's least time for a round, which is the one that nothing else interrupted. */
    private static long[] fastestRounds(Schedule schedule, int stages, float[][] input) {
        long[] least = new long[stages];
        Arrays.fill(least, Long.MAX_VALUE);
        long began = System.nanoTime();
        long improved = began;
        double best = Double.POSITIVE_INFINITY;
        do {
            long[] nanos = new long[stages];
            for (int offset = 0; offset < ROUND_FRAMES; offset += Schedule.BLOCK_FRAMES) {
                schedule.time(input, offset, nanos);
            }
            Arrays.setAll(least, i -> Math.min(least[i], nanos[i]));
            long total = Arrays.stream(least).sum();
            if (total < 0.97 * best) {
                best = (double) total;
                improved = System.nanoTime();
            }
        } while (System.nanoTime() - improved < SETTLED_NANOS
                && System.nanoTime() - began < LONGEST_NANOS
                && !Thread.currentThread().isInterrupted());
        return least;
    }

    /** A node for each operation; or, in a stage that only moves samples, for each move. */
    private static List<String> workersIn(Stage stage) {
        List<String> movers = new ArrayList<>();
        List<String> workers = new ArrayList<>();
        for (StagePart part : stage.parts()) {
            StagePart.Contents contents = part.contents();
            for (int i = 0; i < contents.program().length; i++) {
                (contents.program()[i].formula() == null ? movers : workers).add(contents.owners()[i].node());
            }
        }
        return workers.isEmpty() ? movers : workers;
    }

    /** Every run does the same work in the same block, so a block's least time over a few runs is its own. */
    private static double worstBlockShare(Network network, CompileTarget target, float[][] input) {
        long[] least = new long[ROUND_FRAMES / BLOCK_FRAMES];
        Arrays.fill(least, Long.MAX_VALUE);
        float[][] output = new float[network.outputs().size()][ROUND_FRAMES];
        for (int run = 0; run < 4; run++) {
            Engine engine = started(network, target);
            for (int block = 0; block < least.length; block++) {
                long began = System.nanoTime();
                engine.process(input, output, block * BLOCK_FRAMES, BLOCK_FRAMES);
                least[block] = Math.min(least[block], System.nanoTime() - began);
            }
        }
        return Arrays.stream(least).max().orElseThrow() / (1e9 * BLOCK_FRAMES / target.sampleRateHz());
    }
}
