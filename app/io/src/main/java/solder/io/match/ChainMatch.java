package solder.io.match;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.io.file.error.AudioFileException;
import solder.node.FastMath;

/** Builds a chain: it adds the link that helps most, turns all the knobs together, drops what no longer earns its place, and so on. */
final class ChainMatch {
    /** A link must take this share off the loss, and so many dB, for each of its knobs. */
    private static final double KNOB_PRICE = 0.008;

    private static final double KNOB_PRICE_DB = 0.008;
    private static final double GROWING_SHARE = 0.85;
    private static final int FINALISTS = 3;

    private record Chain(Map<Link, double[]> links, double loss, double distanceDb) {
        /** What a search makes least. */
        double cost() {
            int knobs = links.values().stream()
                    .mapToInt(positions -> positions.length)
                    .sum();
            return loss * Math.pow(1 + KNOB_PRICE, knobs) + KNOB_PRICE_DB * knobs;
        }
    }

    private final Budget budget;
    private final SplittableRandom random;
    private final Listened input;
    private final Listened target;
    private final int lateFrames;
    private final Comparison comparison;
    private final ChainPlayer player;

    /** First guesses at the first knob of a link. */
    private final Map<String, double[]> clues = new HashMap<>();

    private final Map<Set<Link>, Chain> tried = new LinkedHashMap<>();
    private Chain best;

    ChainMatch(Path inputFile, Path targetFile, long seed, Budget budget) throws AudioFileException {
        this.budget = budget;
        random = new SplittableRandom(seed);
        input = Listened.read(inputFile, 0, Match.MOST_SECONDS);
        int rateHz = input.sampleRateHz();
        target = Listened.read(targetFile, rateHz, Match.MOST_SECONDS);
        float[] dry = Bands.mixed(input.sound());
        float[] wet = Bands.mixed(target.sound());
        Alignment alignment = Alignment.of(dry, wet, rateHz);
        boolean isCopy = alignment.likeness() > Match.SAME_MATERIAL;
        lateFrames = isCopy && Math.abs(alignment.lateFrames()) > Match.IN_TIME_SECONDS * rateHz
                ? alignment.lateFrames()
                : 0;
        int start = Math.max(0, lateFrames);
        int early = Math.max(0, -lateFrames);
        int frames = Math.max(
                1,
                !isCopy
                        ? input.frames()
                        : Math.min(target.frames() - start, input.frames() - early + (input.isCut() ? 0 : 3 * rateHz)));
        comparison = new Comparison(target, 0.45 * target.ownRateHz(), start, frames, isCopy, false);
        // Every link treats its channels alike, and only their mean is compared.
        player = new ChainPlayer(new float[][] {dry}, rateHz, early + frames);
        if (isCopy) {
            clues.put(
                    "pitch-shift",
                    Arrays.stream(Clues.pitches(dry, wet, lateFrames, rateHz))
                            .filter(semitones -> Math.abs(semitones) > 0.1)
                            .toArray());
            clues.put("delay", Clues.echoes(dry, wet, lateFrames, rateHz));
        }
        best = judged(Map.of());
    }

    private Comparison.Verdict judge(Map<Link, double[]> links) {
        return comparison.judge(player.play(links), Math.max(0, -lateFrames));
    }

    private Chain judged(Map<Link, double[]> links) {
        Comparison.Verdict verdict = judge(links);
        return new Chain(links, verdict.loss(), verdict.distanceDb());
    }

    Match run() {
        double beforeDb = best.distanceDb;
        note(best);
        budget.until(GROWING_SHARE, this::grow);
        budget.until(1, () -> {
            prune();
            tune(best.links, 30);
        });
        List<Match.Candidate> candidates = tried.values().stream()
                .sorted(Comparator.comparingDouble(Chain::cost))
                .limit(Match.MOST_CANDIDATES)
                .map(chain -> new Match.Candidate(Link.patchOf(chain.links, gainDb(chain)), chain.distanceDb))
                .toList();
        double lateSeconds = comparison.isAligned
                ? (double) (lateFrames + target.skippedFrames() - input.skippedFrames()) / input.sampleRateHz()
                : 0;
        return Match.of(
                beforeDb,
                candidates,
                comparison,
                target.isCut() || input.isCut(),
                lateSeconds,
                "It may have been made with other kinds of effect, or need more time.");
    }

    private void grow() {
        for (int idleRounds = 0; idleRounds < 4 && best.loss > Search.EXACT_DB; ) {
            Chain base = best;
            // When nothing more helps, a link may be standing in a better one's way.
            Map<Link, double[]> links = idleRounds % 2 == 1 && !base.links.isEmpty()
                    ? without(base.links, List.copyOf(base.links.keySet()).get(random.nextInt(base.links.size())))
                    : base.links;
            List<Chain> offers = Link.ALL.stream()
                    .filter(link -> !base.links.containsKey(link) && isOffered(link, links))
                    .flatMap(link -> Stream.ofNullable(offer(links, link)))
                    .sorted(Comparator.comparingDouble(Chain::cost))
                    .toList();
            for (Chain offer : offers.subList(0, Math.min(FINALISTS, offers.size()))) {
                // What helps the old chain mostly helps the new one too, and it saves a round.
                Map<Link, double[]> joined = new HashMap<>(offer.links);
                joined.putAll(best == base ? Map.of() : best.links);
                tune(ordered(joined), 5);
            }
            prune();
            idleRounds = best.cost() < 0.99 * base.cost() ? 0 : idleRounds + 1;
        }
    }

    /** A second link of a kind waits for the first, and a link that works on moments needs a copy to follow. */
    private boolean isOffered(Link link, Map<Link, double[]> links) {
        Predicate<String> has =
                id -> links.keySet().stream().anyMatch(other -> other.id().equals(id));
        return switch (link.id()) {
            case "steep-low-cut-filter" -> has.test("low-cut-filter");
            case "focus-band", "dc-cut" -> has.test("saturator");
            case "dull-filter" -> has.test("saturator") || has.test("high-cut-filter");
            case "bite-band" -> has.test("body-band");
            case "second-echo" -> has.test("echo");
            case "shifter", "tremolo", "flanger", "phaser", "echo" -> comparison.isAligned;
            default -> true;
        };
    }

    /** The chain with one more link, set as well as a few trials can. */
    private @Nullable Chain offer(Map<Link, double[]> links, Link link) {
        Function<double[], Map<Link, double[]>> with = positions -> {
            Map<Link, double[]> more = new HashMap<>(links);
            more.put(link, positions);
            return ordered(more);
        };
        Search search = new Search(link.dials(), positions -> judge(with.apply(positions)), budget, random);
        int[] all = IntStream.range(0, link.settings().size()).toArray();
        double[] hints = clues.getOrDefault(link.node().type(), new double[0]);
        boolean isNarrow = link.tries() > 16;
        List<double[]> points = new ArrayList<>(search.scattered(
                link.start(), isNarrow ? new int[] {0} : all, link.tries() / (hints.length > 0 ? 4 : 1)));
        for (double hint : hints) {
            points.add(link.start());
            points.get(points.size() - 1)[0] = link.dials().get(0).positionOf(hint);
        }
        if (link.tries() > 0) {
            points.add(link.start());
        }
        if (points.isEmpty()) {
            return null;
        }
        Search.Point found = search.descend(search.tryAll(points).get(0), all, 3);
        return note(new Chain(with.apply(found.positions()), found.loss(), found.distanceDb()), false);
    }

    /** Turns all the knobs together. */
    private void tune(Map<Link, double[]> links, int steps) {
        List<Dial> dials =
                links.keySet().stream().flatMap(link -> link.dials().stream()).toList();
        Function<double[], Map<Link, double[]>> parted = positions -> {
            Map<Link, double[]> parts = new LinkedHashMap<>();
            int from = 0;
            for (Link link : links.keySet()) {
                parts.put(
                        link,
                        Arrays.copyOfRange(
                                positions, from, from + link.settings().size()));
                from += link.settings().size();
            }
            return parts;
        };
        Search search = new Search(dials, positions -> judge(parted.apply(positions)), budget, random);
        Search.Point start = search.startAt(
                links.values().stream().flatMapToDouble(Arrays::stream).toArray());
        try {
            search.descend(start, IntStream.range(0, dials.size()).toArray(), steps);
        } finally {
            note(new Chain(
                    parted.apply(search.best().positions()),
                    search.best().loss(),
                    search.best().distanceDb()));
        }
    }

    /** Tries the chain without the link that it misses least. */
    private void prune() {
        for (Chain before = null; before != best && !best.links.isEmpty(); ) {
            before = best;
            Map<Link, double[]> links = best.links;
            Chain shorter = Collections.min(
                    budget.map(List.copyOf(links.keySet()), link -> judged(without(links, link))),
                    Comparator.comparingDouble(Chain::cost));
            if (shorter.cost() < 1.3 * best.cost()) {
                tune(shorter.links, 4);
            }
        }
    }

    private static Map<Link, double[]> without(Map<Link, double[]> links, Link dropped) {
        Map<Link, double[]> rest = new LinkedHashMap<>(links);
        rest.remove(dropped);
        return rest;
    }

    private static Map<Link, double[]> ordered(Map<Link, double[]> links) {
        Map<Link, double[]> sorted = new LinkedHashMap<>();
        Link.ALL.stream().filter(links::containsKey).forEach(link -> sorted.put(link, links.get(link)));
        return sorted;
    }

    private void note(Chain chain) {
        note(chain, true);
    }

    private Chain note(Chain chain, boolean mayLead) {
        tried.merge(Set.copyOf(chain.links.keySet()), chain, (one, other) -> other.loss < one.loss ? other : one);
        best = mayLead && chain.cost() < best.cost() ? chain : best;
        return chain;
    }

    /** What makes the chain as loud as the target. */
    private double gainDb(Chain chain) {
        int early = Math.max(0, -lateFrames);
        int start = Math.max(0, lateFrames);
        float[][] made =
                new ChainPlayer(input.sound(), input.sampleRateHz(), early + comparison.frames).play(chain.links);
        double db = 10
                * Math.log10(
                        power(target.sound(), start, comparison.isAligned ? start + comparison.frames : target.frames())
                                / power(made, early, early + comparison.frames));
        return Math.abs(db) < 0.1 ? 0 : Math.rint(10 * FastMath.clamp(db, -140, 140)) / 10;
    }

    private static double power(float[][] sound, int from, int to) {
        return 1e-30
                + Arrays.stream(sound)
                        .mapToDouble(channel -> IntStream.range(from, Math.min(to, channel.length))
                                .mapToDouble(i -> (double) channel[i] * channel[i])
                                .average()
                                .orElse(0))
                        .average()
                        .orElse(0);
    }
}
