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
    private static final double SHORTEST_OPENING_SECONDS = 0.13;
    private static final double NEAR_DB = 0.3;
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
        double[] values = IntStream.range(0, dials.size())
                .mapToDouble(i -> dials.get(i).valueAt(positions[i]))
                .toArray();
        return Samples.folded(players.get().play(values, source, frames));
    }

    Match run() {
        Pairing pairing = Pairing.of(input, Samples.mixed(play(present, target.frames())), target);
        Attempt attempt = new Attempt(pairing, true);
        if (pairing.lateFrames() != 0 && pairing.skippedFrames() == 0) {
            // The patch itself may be what makes it late.
            Attempt inTime = new Attempt(pairing.inTime(), true);

            Attempt first = pairing.isSlight() ? inTime : attempt;
            Attempt second = pairing.isSlight() ? attempt : inTime;
            budget.until(0.25, first::search);
            budget.until(first.search.best().distanceDb() < NEAR_DB ? 0 : 0.4, second::search);
            attempt = attempt.search.best().loss() < 0.9 * inTime.search.best().loss() ? attempt : inTime;
        }
        budget.until(pairing.isCopy() ? 1 : 0.6, attempt::search);
        if (!pairing.isCopy()
                && attempt.search.best().distanceDb() > Math.max(2, 0.5 * attempt.beforeDb)
                && !budget.isSpent()) {
            budget.report(Double.NaN);
            attempt = new Attempt(pairing.inTime(), false);
        }
        budget.until(1, attempt::search);
        return attempt.result();
    }

    /** Gives times, tempos and pitches the values that the two sounds suggest. */
    private List<Dial> hinted(Pairing pairing) {
        List<Dial> hinted = new ArrayList<>(dials);
        if (source[0].length == 0) {
            return hinted;
        }
        int rateHz = target.sampleRateHz();
        float[] dry = Samples.mixed(source);
        double[] echoes = null;
        for (int i = 0; i < dials.size(); i++) {
            Dial dial = dials.get(i);
            Input knob = inputs.get(i).input();
            if (!dial.isNarrow() || knob.unit().equals("Hz")) {
                continue;
            }
            if (knob.unit().equals("st")) {
                hinted.set(
                        i,
                        dial.hinted(Clues.pitches(dry, Samples.mixed(target.sound()), pairing.lateFrames(), rateHz)));
                continue;
            }
            echoes = echoes != null
                    ? echoes
                    : Arrays.stream(target.sound())
                            .flatMapToDouble(
                                    side -> Arrays.stream(Clues.echoes(dry, side, pairing.lateFrames(), rateHz)))
                            .toArray();
            hinted.set(i, dial.hinted(knob.unit().equals("ms") ? echoes : Clues.tempos(echoes)));
        }
        return hinted;
    }

    /** One way of comparing. If the target is late, by exactly how much is one more dial. */
    private final class Attempt {
        private final Pairing pairing;
        private final int slackFrames;
        private final Comparison comparison;
        private final Search search;
        private final Exploration exploration;
        private final double beforeDb;
        private final Search.Point before;

        Attempt(Pairing pairing, boolean isAligned) {
            this.pairing = pairing;
            slackFrames = pairing.lateFrames() == 0 ? 0 : (int) (Pairing.IN_TIME_SECONDS * target.sampleRateHz());
            int start = pairing.targetStart();
            int frames = isAligned || input == null ? Math.max(1, target.frames() - start) : input.frames();
            frames = input != null && input.isCut()
                    ? Math.max(1, Math.min(frames, input.frames() - pairing.trialStart() - slackFrames))
                    : frames;
            comparison = new Comparison(target, start, frames, isAligned, true);
            List<Dial> all = hinted(pairing);
            if (slackFrames > 0) {
                all.add(new Dial("lateness", new Range(-1, 1, false), 0).hinted(new double[] {0}));
            }
            search = new Search(all, positions -> judge(comparison, positions), budget, random);
            List<Search> parts = new ArrayList<>();
            int onset = Math.max(0, Samples.onset(Samples.mixed(target.sound()), 0.02) - start);
            for (int heard = (int) (SHORTEST_OPENING_SECONDS * target.sampleRateHz());
                    isAligned && onset + heard < 0.7 * frames;
                    heard *= 2) {
                Comparison part = new Comparison(target, start, onset + heard, true, true);
                parts.add(new Search(all, positions -> judge(part, positions), budget, random)
                        .hearing((double) part.frames / frames));
            }
            exploration =
                    new Exploration(all, search, new Openings(all, parts, widened(present), random), starts(), random);
            before = search.startAt(widened(present));
            beforeDb = before.distanceDb();
        }

        private double[] widened(double[] positions) {
            return slackFrames == 0
                    ? positions
                    : DoubleStream.concat(Arrays.stream(positions), DoubleStream.of(0.5))
                            .toArray();
        }

        private Comparison.Verdict judge(Comparison comparison, double[] positions) {
            int early = pairing.trialStart();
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

        private List<double[]> starts() {
            List<double[]> starts = new ArrayList<>(List.of(widened(present)));
            for (String preset : patch.patch().presets().keySet()) {
                try {
                    starts.add(widened(positionsIn(Assignments.recall(patch.scope(), preset))));
                } catch (PatchException stale) {
                    // A preset may name a control that has gone.
                }
            }
            return starts;
        }

        void search() {
            exploration.run();
        }

        Match result() {
            List<Match.Candidate> candidates = Stream.concat(
                            search.valleys().stream().filter(point -> point.distanceDb() < beforeDb), Stream.of(before))
                    .limit(Match.MOST_CANDIDATES)
                    .map(point -> new Match.Candidate(turnedTo(point.positions(), search), point.distanceDb()))
                    .toList();

            return Match.of(
                    beforeDb,
                    candidates,
                    comparison,
                    target.isCut(),
                    pairing.lateSeconds(),
                    "Try another patch or more time, or have a chain built.");
        }
    }

    private Patch turnedTo(double[] positions, Search search) {
        Patch turned = patch.patch();
        for (int i = 0; i < dials.size(); i++) {
            Dial dial = dials.get(i);
            if (positions[i] != present[i]) {
                turned = turned.with(
                        inputs.get(i).port(),
                        dial.isChoice()
                                ? InputValues.option(inputs.get(i).input(), (int) dial.valueAt(positions[i]))
                                : (Object) dial.roundedAt(positions[i], search.digitsOf(i)));
            }
        }
        return turned;
    }
}
