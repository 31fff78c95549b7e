package solder.io.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The order in which a search of a patch's knobs tries its moves. No one move suits every patch, so they take turns. */
final class Exploration {
    private static final int SWEEP_POINTS = 16;
    private static final int MOST_OPTIONS = 6;
    private static final int FRESH_STARTS = 5;

    private final List<Dial> dials;
    private final Search search;
    private final Openings openings;

    /** For rough work: it hears only the sound's first part, if it is long enough to have one. */
    private final Search early;

    private final List<double[]> starts;
    private final double[] start;
    private final SplittableRandom random;
    private final int[] all;
    private boolean hasBegun;
    private int movesMade;

    /** @param starts the positions as they are, and then those of any presets */
    Exploration(List<Dial> dials, Search search, Openings openings, List<double[]> starts, SplittableRandom random) {
        this.dials = dials;
        this.search = search;
        this.openings = openings;
        this.starts = starts;
        this.random = random;
        early = openings.early().orElse(search);
        start = starts.get(0);
        all = IntStream.range(0, dials.size()).toArray();
    }

    /** Goes on until it is exact or the budget is spent. Called again, it carries on. */
    void run() {
        int[] choices =
                Arrays.stream(all).filter(dial -> dials.get(dial).isChoice()).toArray();
        if (!hasBegun) {
            early.startAt(start);
            try {
                roughly();
            } finally {
                search.startAt(early.best().positions());
            }
            search.tryAll(starts);
            search.remember(search.descend(hinted(search.best()), all, 10));
            hasBegun = true;
        }
        Runnable look = () -> search.tryAll(openings.look(search.best().positions()))
                .forEach(seen -> search.remember(search.descend(seen, all, 8)));
        Runnable afresh = () -> search.tryAll(bottoms()).stream()
                .limit(2)
                .forEach(low ->
                        search.remember(search.best().loss() > Search.EXACT_DB ? search.descend(low, all, 8) : low));
        List<Runnable> moves = List.of(
                look,
                afresh,
                this::tidy,
                () -> search.remember(search.descend(search.sweep(search.best(), all, SWEEP_POINTS / 2), all, 10)),
                () -> search.polish(all),
                look,
                () -> tryOptions(choices),
                afresh,
                look,
                this::tidy,
                () -> search.polish(all),
                this::restart);
        while (search.best().loss() > Search.EXACT_DB) {
            moves.get(movesMade++ % moves.size()).run();
        }
    }

    private void roughly() {
        List<double[]> first = new ArrayList<>(starts);
        first.addAll(early.scattered(start, all, 4 * all.length + 8));
        early.descend(early.tryAll(first).get(0), all, 8);
    }

    /** Tries each dial alone at its hints. */
    private Search.Point hinted(Search.Point from) {
        Search.Point point = from;
        for (int dial = 0; dial < dials.size(); dial++) {
            for (Search.Point other : search.tryAll(search.atHints(point.positions(), dial))) {
                point = other.loss() < point.loss() ? other : point;
            }
        }
        return point;
    }

    /** Where descents from anywhere end. Two cuts can pass for two boosts, and no move of one dial leads from the one to the other. */
    private List<double[]> bottoms() {
        return early.tryAll(early.scattered(start, all, 2 * FRESH_STARTS)).stream()
                .limit(FRESH_STARTS)
                .map(point -> early.descend(point, all, 7).positions())
                .toList();
    }

    /**
     * Tries what a person would have done: each dial at a round value or as it was, and two like dials changed round. A
     * dial that steers something random is near only when it is exact, and no slope leads there.
     */
    private void tidy() {
        double before = search.best().loss();
        for (int dial : all) {
            Dial own = dials.get(dial);
            double[] from = search.best().positions();
            if (own.isChoice() || search.best().loss() <= Search.EXACT_DB) {
                continue;
            }
            DoubleStream around = search.valleyWidth(dial) > 2 * Search.RIPPLE_WIDTH
                    ? DoubleStream.of(from[dial])
                    : DoubleStream.concat(DoubleStream.of(from[dial]), random.doubles(SWEEP_POINTS));
            List<double[]> points = new ArrayList<>(Search.moved(
                    from,
                    dial,
                    DoubleStream.concat(DoubleStream.of(start[dial]), around.flatMap(each -> own.roundNear(each, 1)))
                            .distinct()));
            for (int other = 0; other < dial; other++) {
                if (own.isNarrow() && dials.get(other).travel().equals(own.travel())) {
                    double[] swapped = from.clone();
                    swapped[dial] = from[other];
                    swapped[other] = from[dial];
                    points.add(swapped);
                }
            }
            search.tryAll(points);
        }
        if (search.best().loss() < before) {
            search.remember(search.descend(search.best(), all, 8));
        }
    }

    /** Another option gives the knobs other meanings, so each gets a few steps downhill before it is judged. */
    private void tryOptions(int[] choices) {
        if (choices.length == 0) {
            return;
        }
        int choice = choices[random.nextInt(choices.length)];
        Search.Point from = search.best();
        Dial dial = dials.get(choice);
        List<double[]> others = search.scattered(from.positions(), new int[] {choice}, dial.options()).stream()
                .filter(other -> dial.valueAt(other[choice]) != dial.valueAt(from.positions()[choice]))
                .toList();
        for (Search.Point other :
                search.tryAll(others).stream().limit(MOST_OPTIONS).toList()) {
            search.remember(search.best().loss() > Search.EXACT_DB ? search.descend(other, all, 5) : other);
        }
    }

    /** From anywhere, or from a valley with a few dials thrown, as when two bands have taken each other's place. */
    private void restart() {
        int[] narrow =
                Arrays.stream(all).filter(dial -> dials.get(dial).isNarrow()).toArray();
        Search.Point point = search.tryAll(
                        random.nextInt(3) == 0
                                ? search.scattered(start, all, 8)
                                : search.scattered(
                                        search.valleys()
                                                .get(
                                                        random.nextBoolean()
                                                                ? random.nextInt(search.valleys()
                                                                        .size())
                                                                : 0)
                                                .positions(),
                                        random.ints(2 + random.nextInt(2), 0, all.length)
                                                .toArray(),
                                        8))
                .get(0);
        // At a wrong rate the way down is to turn the effect off, and then no rate is better than another.
        point = search.descend(search.sweep(point, narrow, SWEEP_POINTS / 2), all, 8);
        for (double before = Double.MAX_VALUE;
                point.loss() < 0.95 * before
                        && point.loss() < 1.3 * search.best().loss()
                        && point.loss() > Search.EXACT_DB; ) {
            before = point.loss();
            point = search.descend(search.sweep(point, all, SWEEP_POINTS), all, 12);
        }
        search.remember(point);
    }
}
