package solder.io.match;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.catalog.Assignments;
import solder.catalog.Control;
import solder.catalog.Scope;
import solder.format.BundledPatches;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.io.file.error.AudioFileException;
import solder.io.source.Demo;
import solder.node.Input;
import solder.node.Range;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.Hints;
import solder.text.InputValues;

/** Turns the knobs of one patch towards a target. */
final class KnobMatch {
    private final LoadedPatch patch;
    private final Budget budget;
    private final SplittableRandom random;
    private final List<Assignments.NamedInput> inputs = new ArrayList<>();
    private final List<Dial> dials = new ArrayList<>();
    private final double[] present;
    private final Listened target;
    private final @Nullable Listened input;
    private final float[][] source;
    private final ThreadLocal<Player> players;

    @SuppressWarnings("ThreadLocalUsage") // The threads end with the search.
    KnobMatch(
            LoadedPatch patch,
            CompileTarget.SoundLoader sounds,
            @Nullable Path inputFile,
            Path targetFile,
            List<String> free,
            long seed,
            Budget budget)
            throws AudioFileException {
        this.patch = patch;
        this.budget = budget;
        random = new SplittableRandom(seed);
        Scope turnable = BundledPatches.scopeOf(withControls(free));
        present = positionsIn(patch.patch());
        input = inputFile == null ? null : Listened.read(inputFile, 0, Match.MOST_SECONDS);
        target = Listened.read(targetFile, input == null ? 0 : input.sampleRateHz(), Match.MOST_SECONDS);
        CompileTarget plain = new CompileTarget(target.sampleRateHz(), 2, 0, false, sounds);
        boolean listens = patch.located(() -> Network.of(patch.scope(), plain)).readsInput();
        source = input != null
                ? input.sound()
                : listens ? Demo.of(patch.patch()).synthesize(target.sampleRateHz()) : new float[2][0];
        CompileTarget compiled = new CompileTarget(target.sampleRateHz(), source.length, 0, false, sounds);
        players = ThreadLocal.withInitial(() -> patch.located(() -> new Player(turnable, dials, compiled)));
    }

    /** The patch with a control, whose limits are the search's, for each input that is free. */
    private Patch withControls(List<String> free) {
        Scope scope = patch.scope();
        Patch own = patch.patch();
        Predicate<Port> isWired =
                port -> own.wires().stream().anyMatch(wire -> wire.to().equals(port));
        List<String> names = !free.isEmpty()
                ? free
                : scope.controls().keySet().stream()
                        .filter(id -> !own.node(id).bypassed()
                                && !isWired.test(new Port(id, Control.VALUE))
                                && own.wires().stream()
                                        .anyMatch(wire -> wire.from().node().equals(id)))
                        .toList();
        Patch turnable = own.edit(draft -> {
            for (String name : names) {
                Assignments.NamedInput found = Assignments.find(scope, name);
                Port port = found.port();
                Input knob = found.input();
                if (isWired.test(port)
                        || !(knob.kind() == Input.Kind.KNOB
                                || (knob.kind() == Input.Kind.CHOICE && knob.isWirable()))) {
                    throw new PatchException(Hints.quote(name)
                            + (isWired.test(port)
                                    ? " is driven by a wire. Free the control that drives it."
                                    : " is no knob or choice that can be turned. Free another."));
                }
                Dial dial = Dial.of(
                        scope.controls().containsKey(port.node()) ? port.node() : "free " + dials.size(),
                        knob,
                        valueIn(own, found));
                if (inputs.stream().anyMatch(other -> other.port().equals(port))
                        || dial.travel().low() == dial.travel().high()) {
                    continue;
                }
                NodeSpec control = dial.isChoice()
                        ? new NodeSpec(Control.TYPE).with("options", knob.options())
                        : Dial.control(
                                valueIn(own, found),
                                dial.travel().low(),
                                dial.travel().high(),
                                false,
                                "");
                if (!dial.name().equals(port.node())) {
                    draft.wires.add(new Wire(new Port(dial.name(), "out"), port));
                }
                draft.nodes.put(dial.name(), control);
                inputs.add(found);
                dials.add(dial);
            }
        });
        if (dials.isEmpty()) {
            throw new PatchException(
                    patch.origin() + " has no control to turn. Add one, or free a knob by its name, as NODE.INPUT.");
        }
        return turnable;
    }

    private static double valueIn(Patch patch, Assignments.NamedInput named) {
        return InputValues.held(
                named.input(),
                patch.node(named.port().node()).set().get(named.port().name()));
    }

    private double[] positionsIn(Patch some) {
        return IntStream.range(0, dials.size())
                .mapToDouble(i -> dials.get(i).positionOf(valueIn(some, inputs.get(i))))
                .toArray();
    }

    private float[][] play(double[] positions, int frames) {
        return players.get()
                .play(
                        IntStream.range(0, dials.size())
                                .mapToDouble(i -> dials.get(i).valueAt(positions[i]))
                                .toArray(),
                        source,
                        frames);
    }

    Match run() {
        int rateHz = target.sampleRateHz();
        float[] wanted = Bands.mixed(target.sound());
        float[] made = Bands.mixed(play(present, target.frames()));
        Alignment alignment = Alignment.of(input == null ? made : Bands.mixed(source), wanted, rateHz);
        int onsets = Listened.onset(wanted, 0.02) - Listened.onset(made, 0.02);
        // A swell's onset says little, but a silence before it is certain.
        int late = input != null && alignment.likeness() > Match.SAME_MATERIAL
                ? alignment.lateFrames()
                : Math.max(0, Math.min(onsets, Listened.onset(wanted, 1e-4)));
        late = Math.abs(late) < Match.IN_TIME_SECONDS * rateHz
                        && target.skippedFrames() == 0
                        && (input == null || input.skippedFrames() == 0)
                        && Listened.onset(wanted, 1e-4) - Listened.onset(made, 1e-4) < rateHz / 500
                ? 0
                : late;
        boolean mayBeOther = input != null && alignment.likeness() < Match.SAME_MATERIAL;
        Attempt attempt = new Attempt(late, true);
        budget.until(mayBeOther ? 0.6 : 1, attempt::search);
        if (mayBeOther
                && attempt.search.best().distanceDb() > Math.max(2, 0.5 * attempt.beforeDb)
                && !budget.isSpent()) {
            budget.report(Double.NaN);
            attempt = new Attempt(0, false);
        }
        budget.until(1, attempt::search);
        return attempt.result();
    }

    /** One way of comparing. If the target is late, by exactly how much is one more dial. */
    private final class Attempt {
        private final int lateFrames;
        private final int slackFrames;
        private final Comparison comparison;
        private final Search search;
        private final double beforeDb;
        private final Search.Point before;

        Attempt(int lateFrames, boolean isAligned) {
            this.lateFrames = lateFrames;
            slackFrames = lateFrames == 0 ? 0 : (int) (Match.IN_TIME_SECONDS * target.sampleRateHz());
            int start = Math.max(0, lateFrames);
            int frames = isAligned || input == null ? Math.max(1, target.frames() - start) : input.frames();
            frames = input != null && input.isCut()
                    ? Math.max(1, Math.min(frames, input.frames() - (start - lateFrames) - slackFrames))
                    : frames;
            comparison = new Comparison(target, 0.45 * target.ownRateHz(), start, frames, isAligned, true);
            List<Dial> all = new ArrayList<>(dials);
            if (slackFrames > 0) {
                all.add(new Dial("lateness", new Range(-1, 1, false), 0));
            }
            search = new Search(all, this::judge, budget, random);
            before = search.startAt(widened(present));
            beforeDb = before.distanceDb();
        }

        private double[] widened(double[] positions) {
            return slackFrames == 0
                    ? positions
                    : DoubleStream.concat(Arrays.stream(positions), DoubleStream.of(0.5))
                            .toArray();
        }

        private Comparison.Verdict judge(double[] positions) {
            int early = Math.max(0, -lateFrames);
            float[][] sound = play(positions, early + slackFrames + comparison.frames);
            double start = early + (slackFrames == 0 ? 0 : slackFrames * (2 * positions[dials.size()] - 1));
            int whole = (int) Math.floor(start);
            Comparison.Verdict verdict = comparison.judge(sound, whole);
            if (start == whole) {
                return verdict;
            }
            // Between two frames the differences lie on a line, which gives this dial a slope.
            double[] next = comparison.judge(sound, whole + 1).differences();
            Arrays.setAll(next, i -> verdict.differences()[i] + (start - whole) * (next[i] - verdict.differences()[i]));
            return new Comparison.Verdict(next, verdict.loss(), verdict.distanceDb());
        }

        void search() {
            List<double[]> starts = new ArrayList<>(List.of(search.best().positions()));
            for (String preset : patch.patch().presets().keySet()) {
                try {
                    starts.add(widened(positionsIn(Assignments.recall(patch.scope(), preset))));
                } catch (PatchException stale) {
                    // A preset may name a control that has gone.
                }
            }
            search.explore(starts);
        }

        Match result() {
            List<Match.Candidate> candidates = Stream.concat(
                            search.valleys().stream().filter(point -> point.distanceDb() < beforeDb), Stream.of(before))
                    .limit(Match.MOST_CANDIDATES)
                    .map(point -> new Match.Candidate(turnedTo(point.positions()), point.distanceDb()))
                    .toList();
            long skipped = target.skippedFrames() - (input == null ? 0 : input.skippedFrames());
            return Match.of(
                    beforeDb,
                    candidates,
                    comparison,
                    target.isCut(),
                    comparison.isAligned ? (double) (lateFrames + skipped) / target.sampleRateHz() : 0,
                    "Try another patch, or have a chain built.");
        }
    }

    private Patch turnedTo(double[] positions) {
        Patch turned = patch.patch();
        for (int i = 0; i < dials.size(); i++) {
            Dial dial = dials.get(i);
            if (positions[i] != present[i]) {
                turned = turned.with(
                        inputs.get(i).port(),
                        dial.isChoice()
                                ? InputValues.option(inputs.get(i).input(), (int) dial.valueAt(positions[i]))
                                : (Object) dial.roundedAt(positions[i]));
            }
        }
        return turned;
    }
}
