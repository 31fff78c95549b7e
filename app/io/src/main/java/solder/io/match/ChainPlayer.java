package solder.io.match;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;

/** Plays one sound through any chain of links. A trial mostly changes a late link, so what the early ones made is kept. */
final class ChainPlayer {
    private static final long MOST_KEPT_SAMPLES = 10_000_000;

    private record Step(Link link, List<Double> positions) {}

    private record Kind(Link link, int channels) {}

    private final float[][] source;
    private final int sampleRateHz;
    private final int frames;
    private final Map<Kind, Queue<Player>> idle = new ConcurrentHashMap<>();
    private final LinkedHashMap<List<Step>, float[][]> kept = new LinkedHashMap<>(16, 0.75f, true);

    ChainPlayer(float[][] source, int sampleRateHz, int frames) {
        this.source = Arrays.stream(source)
                .map(channel -> Arrays.copyOf(channel, frames))
                .toArray(float[][]::new);
        this.sampleRateHz = sampleRateHz;
        this.frames = frames;
    }

    /** From any thread. The result must not be written to. */
    float[][] play(Map<Link, double[]> chain) {
        List<Step> steps = chain.entrySet().stream()
                .map(entry -> new Step(
                        entry.getKey(), Arrays.stream(entry.getValue()).boxed().toList()))
                .toList();
        float[][] sound = source;
        for (int done = 1; done <= steps.size(); done++) {
            float[][] known = recall(steps.subList(0, done));
            sound = known != null ? known : keep(steps.subList(0, done), through(steps.get(done - 1), sound));
        }
        return sound;
    }

    private float[][] through(Step step, float[][] sound) {
        Link link = step.link;
        Queue<Player> players =
                idle.computeIfAbsent(new Kind(link, sound.length), kind -> new ConcurrentLinkedQueue<>());
        Player player = players.poll();
        if (player == null) {
            player = new Player(
                    BundledPatches.scopeOf(Links.patchOf(Map.of(link, link.positionsOf()), 0)),
                    link.dials(),
                    new CompileTarget(sampleRateHz, sound.length, 0, false, CompileTarget.SoundLoader.NONE));
        }
        float[][] made = player.play(
                IntStream.range(0, step.positions.size())
                        .mapToDouble(i -> link.settings.get(i).dial().valueAt(step.positions.get(i)))
                        .toArray(),
                sound,
                frames);
        players.add(player);
        return made;
    }

    private synchronized float @Nullable [][] recall(List<Step> steps) {
        return kept.get(steps);
    }

    private synchronized float[][] keep(List<Step> steps, float[][] sound) {
        kept.put(steps, sound);
        if (kept.size() > Math.max(12, MOST_KEPT_SAMPLES / 2 / frames)) {
            kept.remove(kept.keySet().iterator().next());
        }
        return sound;
    }
}
