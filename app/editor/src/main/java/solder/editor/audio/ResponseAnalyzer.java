package solder.editor.audio;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import solder.analysis.Response;
import solder.analysis.ResponseInTime;
import solder.analysis.TimeInvariantNetwork;
import solder.catalog.Catalog;
import solder.catalog.StructuralNode;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Wire;
import solder.thread.DaemonThreads;

/** Measures the response of the whole chain, and of each filter in view, in the background. */
public final class ResponseAnalyzer implements AutoCloseable {
    private static final int CHAIN_POINTS = 360;
    private static final int CURVE_POINTS = 64;
    private static final int MOST_FRAMES = 1 << 16;

    /** A tail is followed for longer, but only while it is on show. */
    private static final int MOST_TAIL_SECONDS = 12;
    /** It rests for this many times as long as it worked, which keeps it to a share of one core. */
    private static final int REST_FACTOR = 3;

    private static final long LEAST_REST_NANOS = 30_000_000;

    /** The chain's response, and whether that is the whole truth. The decay time is NaN unless the tail was followed. */
    public record Chain(
            ResponsePlot plot, ResponseInTime impulse, double decaySeconds, boolean linear, boolean hearsInput) {}

    private record Curve(NodeSpec node, int sampleRateHz, Response response) {}

    private final ExecutorService worker = DaemonThreads.latestOnly("solder-response");
    private final Map<String, Curve> curves = new ConcurrentHashMap<>();
    private final Runnable onResult;
    private volatile @Nullable Chain chain;
    private @Nullable Network measured;
    private @Nullable Network judged;
    private boolean linear;
    private volatile boolean wantsTail;
    private boolean hasTail;

    public ResponseAnalyzer(Runnable onResult) {
        this.onResult = onResult;
    }

    /** Whether to follow the impulse response far enough for a long decay time. */
    public void followTail(boolean wanted) {
        wantsTail = wanted;
    }

    public @Nullable Chain chain() {
        return chain;
    }

    public @Nullable Response curve(String id) {
        Curve curve = curves.get(id);
        return curve == null ? null : curve.response;
    }

    /** Asks for the filters' curves, and with an engine for its chain's too. What has not changed costs nothing. */
    public void request(@Nullable Engine engine, Map<String, NodeSpec> filters, int sampleRateHz) {
        worker.execute(() -> {
            long began = System.nanoTime();
            boolean changed = false;
            curves.keySet().retainAll(filters.keySet());
            for (Map.Entry<String, NodeSpec> filter : filters.entrySet()) {
                changed |= measureCurve(filter.getKey(), filter.getValue(), sampleRateHz);
            }
            // A reverb's chain takes a while, which the curves need not wait for.
            if (changed) {
                onResult.run();
            }
            changed |= engine != null && measureChain(engine);
            if (changed) {
                onResult.run();
                LockSupport.parkNanos(
                        Math.max(LEAST_REST_NANOS, Math.min(500_000_000, REST_FACTOR * (System.nanoTime() - began))));
            }
        });
    }

    private boolean measureChain(Engine engine) {
        Network source = engine.network();
        Network frozen = TimeInvariantNetwork.of(engine);
        if (measured != null && frozen.hasShapeOf(measured) && source == judged && (hasTail || !wantsTail)) {
            return false;
        }
        hasTail = wantsTail;
        CompileTarget target = engine.target();
        try {
            linear = source == judged ? linear : Response.isLinear(frozen, target);
            ResponseInTime impulse =
                    Response.inTime(frozen, target, hasTail ? MOST_TAIL_SECONDS * target.sampleRateHz() : MOST_FRAMES);
            chain = new Chain(
                    ResponsePlot.of(impulse, Response.audible(CHAIN_POINTS, target.sampleRateHz())),
                    impulse,
                    hasTail ? impulse.decaySeconds() : Double.NaN,
                    linear,
                    frozen.readsInput());
        } catch (PatchException soundHasGone) {
            chain = null;
        }
        judged = source;
        measured = frozen;
        return true;
    }

    private boolean measureCurve(String id, NodeSpec node, int sampleRateHz) {
        Curve known = curves.get(id);
        if (known != null && known.node.equals(node) && known.sampleRateHz == sampleRateHz) {
            return false;
        }
        // A crossover has no output of that name, and shows its first band.
        NodeType type = Catalog.find(node.type());
        String output = type == null || type.output("out") != null
                ? "out"
                : type.outputs().get(0).name();
        Patch alone = Patch.EMPTY.edit(draft -> {
            draft.nodes.putAll(Map.of(
                    "in",
                    new NodeSpec(StructuralNode.INPUT.name()),
                    "it",
                    node,
                    "out",
                    new NodeSpec(StructuralNode.OUTPUT.name())));
            draft.wires.add(new Wire(new Port("in", "out"), new Port("it", "in")));
            draft.wires.add(new Wire(new Port("it", output), new Port("out", "in")));
        });
        CompileTarget target = new CompileTarget(sampleRateHz, 1, 1, false, CompileTarget.SoundLoader.NONE);
        try {
            Network network = Network.of(BundledPatches.scopeOf(alone), target);
            ResponseInTime impulse = Response.inTime(network, target, MOST_FRAMES);
            double[] hertz = NarrowPeaks.caught(impulse, Response.audible(CURVE_POINTS, sampleRateHz));
            curves.put(id, new Curve(node, sampleRateHz, Response.of(impulse, hertz)));
            return true;
        } catch (PatchException cannotRunAlone) {
            return curves.remove(id) != null;
        }
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
