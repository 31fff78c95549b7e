package solder.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.engine.Engine;
import solder.export.model.ExportablePatch;
import solder.export.model.Parameter;
import solder.graph.CompileTarget;
import solder.patch.Patch;
import solder.patch.Port;
import solder.run.Tail;

/** Measures for how long a patch can go on after its input has stopped, so that a host does not cut it short. */
final class TailLength {
    private static final int RATE_HZ = 48_000;
    private static final int CHUNK_FRAMES = 4800;

    /** All the trials together hear no more than this; a patch that needs more counts as endless. */
    private static final int MOST_SECONDS = 240;

    private int framesLeft = MOST_SECONDS * RATE_HZ;

    private TailLength() {}

    /** The longest of the defaults, all knobs up, and each control at either end. */
    static double seconds(Scope scope, CompileTarget.SoundLoader sounds, List<Parameter> parameters, Runnable waiting) {
        List<Patch> trials = new ArrayList<>(List.of(scope.patch()));
        Patch allUp = scope.patch();
        for (Parameter parameter : parameters) {
            allUp = parameter.options().isEmpty() ? with(allUp, parameter, parameter.max()) : allUp;
            trials.addAll(List.of(
                    with(scope.patch(), parameter, parameter.min()), with(scope.patch(), parameter, parameter.max())));
        }
        trials.add(1, allUp);
        TailLength meter = new TailLength();
        double longest = 0;
        for (Patch trial : trials) {
            waiting.run();
            double seconds =
                    meter.seconds(new Engine(scope.replaced(trial), new CompileTarget(RATE_HZ, 1, 0, false, sounds)));
            if (seconds == ExportablePatch.ENDLESS) {
                return seconds;
            }
            longest = Math.max(longest, seconds);
        }
        return longest;
    }

    private static Patch with(Patch patch, Parameter parameter, double value) {
        return patch.with(
                new Port(parameter.id(), Control.VALUE),
                parameter.options().isEmpty()
                        ? (Object) value
                        : parameter.options().get((int) value));
    }

    private double seconds(Engine engine) {
        float[][] in = new float[1][CHUNK_FRAMES];
        float[][] out = new float[engine.outputChannels()][CHUNK_FRAMES];
        SplittableRandom random = new SplittableRandom(0);
        IntStream.range(0, CHUNK_FRAMES).forEach(i -> in[0][i] = random.nextFloat(-1, 1));
        engine.process(in, out, 0, CHUNK_FRAMES);
        Arrays.fill(in[0], 0);
        Tail tail = new Tail();
        while (!tail.hasDiedAway(engine.schedule())) {
            framesLeft -= CHUNK_FRAMES;
            if (tail.isEndless(engine.schedule()) || framesLeft < 0) {
                return ExportablePatch.ENDLESS;
            }
            engine.process(in, out, 0, CHUNK_FRAMES);
            tail.hear(engine.schedule(), out, 0, CHUNK_FRAMES);
        }
        return (double) tail.soundFrames() / RATE_HZ;
    }
}
