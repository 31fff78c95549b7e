package solder.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;
import solder.catalog.Scope;
import solder.engine.EditRehearsal;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.io.play.WarmUp;
import solder.patch.Patch;

/** Solder by itself: edits, the worst block, tails, and large patches. */
final class EngineSuite {
    private static final double DEADLINE_NANOS = 1e9 * Work.BLOCK_FRAMES / Work.RATE_HZ;
    private static final float[][] IN = Work.input();
    private static final float[][] OUT = new float[2][IN[0].length];
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private EngineSuite() {}

    static void run() throws RunnerException {
        notch();
        Tools.head("ns per frame", "sounding", "idle", "idle, %");
        idle(Throughput.SUBPATCH_VOICES + " voices of a subpatch", "voices:" + Throughput.SUBPATCH_VOICES, "voices:0");
        for (String patch : List.of("pedalboard", "hall", "monster-voice", "phaser", "chorus", "envelope-follower")) {
            idle("`" + patch + "`", patch, patch + ":tail");
        }
        System.out.println();
        Tools.head(
                "stereo chain",
                "ns per node and frame",
                "the same, in one loop",
                "compile, ms",
                "the same, in one loop");
        for (int nodes : new int[] {100, 1000, 10_000}) {
            int warmUpSeconds = 5 + nodes / 400;
            Tools.row(
                    nodes + " nodes",
                    Throughput.nanosPerFrame("chain:" + nodes, warmUpSeconds) / nodes,
                    Throughput.nanosPerFrame("loop:" + nodes, warmUpSeconds) / nodes,
                    compileMillis(Graph.chain(nodes, false)),
                    compileMillis(Graph.chain(nodes, true)));
        }
    }

    private static void idle(String title, String soundingSubject, String idleSubject) throws RunnerException {
        double sounding = Throughput.nanosPerFrame(soundingSubject, 4);
        double idle = Throughput.nanosPerFrame(idleSubject, 2);
        Tools.row(title, sounding, idle, 100 * idle / sounding);
    }
    /** Each block's processor time, as a percentage of its deadline. Time that other threads took is left out. */
    private static double[] blockShares(Engine engine, int blocks) {
        double[] shares = new double[blocks];
        for (int block = 0; block < blocks; block++) {
            long began = THREADS.getCurrentThreadCpuTime();
            engine.process(IN, OUT, block * Work.BLOCK_FRAMES % IN[0].length, Work.BLOCK_FRAMES);
            shares[block] = 100 * (double) (THREADS.getCurrentThreadCpuTime() - began) / DEADLINE_NANOS;
        }
        return shares;
    }

    /** Inserts a node, deletes it, and so on. Run in a new JVM, the first edits follow the rehearsal, as a user's do. */
    static void edits() {
        Tools.head(
                "edits to a playing, stereo, 200-node chain",
                "ready after, median ms",
                "worst ms",
                "worst block, % of its deadline");
        Patch patch = Graph.chain(200, false);
        Engine engine = Work.engine(patch);
        WarmUp.of(engine);
        long rehearsalBegan = System.nanoTime();
        Thread rehearsal = new Thread(EditRehearsal::run);
        rehearsal.start();
        while (rehearsal.isAlive()) {
            blockShares(engine, 15);
            LockSupport.parkNanos((long) (15 * DEADLINE_NANOS));
        }
        double rehearsalSeconds = (System.nanoTime() - rehearsalBegan) / 1e9;
        Random random = new Random(2);
        for (int[] span : new int[][] {{1, 10}, {11, 100}}) {
            double[] millis = new double[span[1] - span[0] + 1];
            double worstShare = 0;
            for (int edit = 0; edit < millis.length; edit++) {
                Scope edited =
                        BundledPatches.scopeOf(edit % 2 == 0 ? Graph.withInsertion(patch, "new", random) : patch);
                LockSupport.parkNanos(200_000_000);
                long began = System.nanoTime();
                engine.update(edited);
                millis[edit] = (System.nanoTime() - began) / 1e6;
                worstShare = Math.max(worstShare, Tools.quantile(blockShares(engine, 75), 1));
            }
            Tools.row(
                    "edits " + span[0] + " to " + span[1],
                    Tools.quantile(millis, 0.5),
                    Tools.quantile(millis, 1),
                    worstShare);
        }
        System.out.println("\nThe rehearsal took " + Tools.digits(rehearsalSeconds) + " s.");
    }

    private static void notch() {
        Engine engine = Work.engine(Graph.bundled("adaptive-notch"));
        blockShares(engine, 200_000);
        double[] shares = blockShares(engine, 60 * Work.RATE_HZ / Work.BLOCK_FRAMES);
        Tools.head("a block of 128 frames, % of its deadline", "median", "99.9th percentile", "worst in a minute");
        Tools.row(
                "`adaptive-notch`, refined",
                Tools.quantile(shares, 0.5),
                Tools.quantile(shares, 0.999),
                Tools.quantile(shares, 1));
        System.out.println();
    }

    private static double compileMillis(Patch patch) {
        return Tools.quantile(
                IntStream.range(0, 7)
                        .mapToDouble(run -> {
                            long began = System.nanoTime();
                            Work.engine(patch);
                            return (System.nanoTime() - began) / 1e6;
                        })
                        .toArray(),
                0.5);
    }
}
