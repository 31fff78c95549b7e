package solder.io.match;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.io.file.error.AudioFileException;
import solder.node.FastMath;

/** Builds a chain: it adds the link that helps most, turns all the knobs together, drops what no longer earns its place, and so on. */
final class ChainMatch {
    /** A link must take this share off the loss, and so many dB, for each of its knobs. */
    private static final double KNOB_PRICE = 0.008;

    private static final double KNOB_PRICE_DB = 0.012;
    private static final double GROWING_SHARE = 0.88;
    private static final int FINALISTS = 3;
    private static final int MOST_IDLE_ROUNDS = 12;
    private static final int MOST_TAIL_SECONDS = 3;

    /** So near, only a shorter chain is still looked for. */
    private static final double NEAR_DB = 0.1;

    /** Dearer, where a knob may only be fitting what this one recording happens to do. */
    private static final double MOMENTS_PRICE = 2;

    private static final double OTHER_MATERIAL_PRICE = 4;

    private record Chain(Map<Link, double[]> links, double loss, double distanceDb) {}

    private final Budget budget;
    private final SplittableRandom random;
    private final Listened input;
    private final Listened target;
    private final Pairing pairing;
    private final Comparison comparison;
    private final ChainPlayer player;
    private final Guesses guesses;
    private final Map<Set<Link>, Chain> tried = new LinkedHashMap<>();
    private final Nudges nudges = new Nudges();
    private Chain best;

    ChainMatch(Path inputFile, Path targetFile, long seed, Budget budget) throws AudioFileException {
        this.budget = budget;
        random = new SplittableRandom(seed);
        input = Listened.readAudible(inputFile, Match.MOST_SECONDS);
        int rateHz = input.sampleRateHz();
        target = Listened.read(targetFile, rateHz, Match.MOST_SECONDS);
        float[] dry = Samples.mixed(input.sound());
        Pairing found = Pairing.of(input, dry, target);
        pairing = found.isCopy() && !found.isSlight() ? found : found.inTime();
        int frames = !pairing.isCopy()
                ? input.frames()
                : Math.min(
                        target.frames() - pairing.targetStart(),
                        input.frames() - pairing.trialStart() + (input.isCut() ? 0 : MOST_TAIL_SECONDS * rateHz));
        comparison = new Comparison(target, pairing.targetStart(), Math.max(1, frames), pairing.isCopy(), false);
        // Links are chosen by the mean of the channels. The stereo image is worked out last, and leaves that mean
        // alone.
        player = new ChainPlayer(new float[][] {dry}, rateHz, pairing.trialStart() + comparison.frames);
        guesses = new Guesses(dry, Samples.mixed(target.sound()), pairing, random);
        best = judged(Map.of());
    }

    /** What the search makes least. */
    private double cost(Chain chain) {
        double knobs = chain.links.keySet().stream()
                .mapToDouble(link -> link.settings.size()
                        * (!pairing.isCopy() ? OTHER_MATERIAL_PRICE : link.needsCopy ? MOMENTS_PRICE : 1))
                .sum();
        return chain.loss * Math.pow(1 + KNOB_PRICE, knobs) + KNOB_PRICE_DB * knobs;
    }

    private Comparison.Verdict judge(Map<Link, double[]> links) {
        return comparison.judge(player.play(links), pairing.trialStart());
    }

    private Chain judged(Map<Link, double[]> links) {
        Comparison.Verdict verdict = judge(links);
        return new Chain(links, verdict.loss(), verdict.distanceDb());
    }

    Match run() {
        double beforeDb = best.distanceDb;
        note(best, true);
        budget.until(GROWING_SHARE, this::grow);
        // A search that is stopped may have an offer in hand that it had no time to take.
        note(Collections.min(tried.values(), Comparator.comparingDouble(this::cost)), true);
        budget.until(1, () -> {
            prune();
            tune(best.links, 30, true);
        });
        ChainPlayer stereo =
                new ChainPlayer(input.sound(), input.sampleRateHz(), pairing.trialStart() + comparison.frames);
        List<Match.Candidate> candidates = Stream.concat(
                        Stream.of(best),
                        tried.values().stream()
                                .filter(chain -> !chain.links.keySet().equals(best.links.keySet()))
                                .sorted(Comparator.comparingDouble(this::cost)))
                .limit(Match.MOST_CANDIDATES)
                .map(chain -> {
                    Map<Link, double[]> links = placed(chain.links, stereo);
                    return new Match.Candidate(Links.patchOf(links, gainDb(stereo.play(links))), chain.distanceDb);
                })
                .toList();
        Match match = Match.of(
                beforeDb,
                candidates,
                comparison,
                target.isCut() || input.isCut(),
                pairing.lateSeconds(),
                "It may have been made with other kinds of effect, or need more time.");
        return target.sound().length == 1
                        || StereoImage.of(stereo.play(placed(best.links, stereo)))
                                .isLike(StereoImage.of(target.sound()))
                ? match
                : match.remarking(
                        "The target is wider than the chain can make it. The distance is that of the two sides' mean.");
    }

    private void grow() {
        for (int idleRounds = 0; idleRounds < (best.loss > NEAR_DB ? MOST_IDLE_ROUNDS : best.links.size() - 1); ) {
            Chain base = best;
            // When nothing more helps, a link may be set wrongly, or be standing in a better one's way.
            Map<Link, double[]> links = idleRounds > 0 && !base.links.isEmpty()
                    ? without(base.links, List.copyOf(base.links.keySet()).get(random.nextInt(base.links.size())).id)
                    : base.links;
            List<Chain> offers = Links.ALL.stream()
                    .filter(link -> isOffered(link, links))
                    .flatMap(link -> offer(links, link).stream())
                    .sorted(Comparator.comparingDouble(this::cost))
                    .toList();
            for (Chain offer : offers.subList(0, Math.min(FINALISTS, offers.size()))) {
                // What helps the old chain mostly helps the new one too, and it saves a round.
                Map<Link, double[]> joined = best == base ? offer.links : best.links;
                for (Link link : offer.links.keySet()) {
                    joined = links.containsKey(link)
                            ? joined
                            : with(joined, link, requireNonNull(offer.links.get(link)));
                }
                tune(joined, 4, false);
            }
            prune();
            idleRounds = cost(best) < 0.99 * cost(base) ? 0 : idleRounds + 1;
        }
    }

    private boolean isOffered(Link link, Map<Link, double[]> links) {
        return !links.containsKey(link)
                && (comparison.isAligned || !link.needsCopy)
                && (link.after.isEmpty() || links.keySet().stream().anyMatch(other -> link.after.contains(other.id)));
    }

    /** The chain with one more link, or with one in its rival's place, set as well as a few trials can. */
    private Optional<Chain> offer(Map<Link, double[]> links, Link link) {
        Search search = new Search(link.dials(), positions -> judge(with(links, link, positions)), budget, random)
                .sharing(nudges);
        int[] all = IntStream.range(0, link.settings.size()).toArray();
        List<double[]> points = new ArrayList<>();
        links.forEach((other, positions) -> {
            if (other.id.equals(link.id)) {
                points.add(positions);
            }
        });
        if (points.isEmpty() && !budget.isSpent()) {
            points.addAll(search.scattered(link.positionsOf(), all, link.tries));
            points.addAll(guesses.at(link, () -> Samples.mixed(player.play(links))));
        }
        if (points.isEmpty()) {
            return Optional.empty();
        }
        Search.Point first = search.tryAll(points).get(0);
        Chain offered;
        try {
            search.descend(first, all, 3);
        } finally {
            Search.Point found = search.best();
            offered = note(new Chain(with(links, link, found.positions()), found.loss(), found.distanceDb()), false);
        }
        return Optional.of(offered);
    }

    /** Turns all the knobs together. */
    private void tune(Map<Link, double[]> links, int steps, boolean polishes) {
        List<Dial> dials =
                links.keySet().stream().flatMap(link -> link.dials().stream()).toList();
        Function<double[], Map<Link, double[]>> parted = positions -> {
            Map<Link, double[]> parts = new LinkedHashMap<>();
            int from = 0;
            for (Link link : links.keySet()) {
                parts.put(link, Arrays.copyOfRange(positions, from, from + link.settings.size()));
                from += link.settings.size();
            }
            return parts;
        };
        Search search = new Search(dials, positions -> judge(parted.apply(positions)), budget, random).sharing(nudges);
        Search.Point start = search.startAt(
                links.values().stream().flatMapToDouble(Arrays::stream).toArray());
        int[] all = IntStream.range(0, dials.size()).toArray();
        try {
            search.descend(start, all, steps);
            if (polishes) {
                search.polish(all);
            }
        } finally {
            Search.Point lowest = search.best();
            note(new Chain(parted.apply(lowest.positions()), lowest.loss(), lowest.distanceDb()), true);
        }
    }

    /** Tries the chain without each of the two links that it misses least, in case the others can make up for it. */
    private void prune() {
        for (Chain before = null; before != best && !best.links.isEmpty(); ) {
            before = best;
            Map<Link, double[]> links = best.links;
            for (Chain shorter :
                    budget.map(List.copyOf(links.keySet()), link -> judged(without(links, link.id))).stream()
                            .sorted(Comparator.comparingDouble(this::cost))
                            .limit(2)
                            .toList()) {
                if (best == before && cost(shorter) < 1.1 * cost(best) + 0.3) {
                    tune(shorter.links, 4, false);
                }
            }
        }
    }

    private static Map<Link, double[]> without(Map<Link, double[]> links, String id) {
        Map<Link, double[]> rest = new LinkedHashMap<>(links);
        rest.keySet().removeIf(link -> link.id.equals(id));
        return rest;
    }

    /** In its place in the chain, and its rival's. */
    private static Map<Link, double[]> with(Map<Link, double[]> links, Link added, double[] positions) {
        Map<Link, double[]> sorted = new LinkedHashMap<>();
        for (Link link : Links.ALL) {
            double[] own = link == added ? positions : link.id.equals(added.id) ? null : links.get(link);
            if (own != null) {
                sorted.put(link, own);
            }
        }
        return sorted;
    }

    private Chain note(Chain chain, boolean mayLead) {
        tried.merge(Set.copyOf(chain.links.keySet()), chain, (one, other) -> other.loss < one.loss ? other : one);
        best = mayLead && cost(chain) < cost(best) ? chain : best;
        return chain;
    }

    /** With the balance and the width of a stereo target, if it has not got them. */
    private Map<Link, double[]> placed(Map<Link, double[]> links, ChainPlayer stereo) {
        StereoImage made = StereoImage.of(stereo.play(links));
        StereoImage wanted = StereoImage.of(target.sound());
        double[] values = made.settingsFor(wanted);
        if (target.sound().length == 1
                || made.isLike(wanted)
                || (values[1] == 100 && made.isLike(new StereoImage(wanted.balance(), made.width())))) {
            return links;
        }
        Map<Link, double[]> more = new LinkedHashMap<>(links);
        more.put(Links.IMAGE, Links.IMAGE.positionsOf(values));
        return more;
    }

    /** What makes the chain's sound as loud as the target. */
    private double gainDb(float[][] made) {
        int start = pairing.targetStart();
        double db = 10
                * Math.log10(Samples.power(
                                target.sound(),
                                start,
                                comparison.isAligned ? start + comparison.frames : target.frames())
                        / Samples.power(made, pairing.trialStart(), made[0].length));
        return Math.abs(db) < 0.1 ? 0 : Math.rint(10 * FastMath.clamp(db, -140, 140)) / 10;
    }
}
