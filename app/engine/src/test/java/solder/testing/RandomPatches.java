package solder.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import solder.node.Range;
import solder.patch.Patch;

/** Seeded patches with nested loops, scaled wires and several channels. Each loop loses, so none is chaotic. */
public final class RandomPatches {
    private final SplittableRandom random;
    private final Sketch sketch = new Sketch();
    private final List<String> sources = new ArrayList<>(List.of("in.out"));

    private RandomPatches(long seed) {
        random = new SplittableRandom(seed);
    }

    public static Patch of(long seed, int nodes) {
        RandomPatches maker = new RandomPatches(seed);
        List<String> mixers = new ArrayList<>();
        for (int i = 0; i < nodes; i++) {
            maker.add("n" + maker.random.nextInt(100) + "_" + i, mixers, i < 6);
        }
        for (String mixer : mixers) {
            maker.sketch.wire(maker.any(), mixer + ".in3", new Range(0.01, 0.2, false), true);
        }
        return maker.sketch
                .wire(maker.sources.get(maker.sources.size() - 1), "out")
                .wire(maker.any(), "out")
                .patch();
    }

    private void add(String id, List<String> mixers, boolean mayWiden) {
        String output = id + ".out";
        switch (random.nextInt(14)) {
            case 0, 1, 2 -> {
                sketch.node(id, "mixer", "gain1", random.nextDouble(-0.6, 0.6), "gain2", 0.3, "gain3", 0.5)
                        .wire(recent(), id + ".in1")
                        .wire(any(), id + ".in2");
                mixers.add(id);
            }
            case 3 -> swept(sketch.node(id, "allpass"), id);
            case 4 ->
                swept(
                        sketch.node(
                                id,
                                "biquad",
                                "mode",
                                pick("lowpass", "highpass", "bandpass", "peak", "lowshelf", "parametric"),
                                "gain",
                                -3),
                        id);
            case 5 ->
                sketch.node(id, "delay", "time", random.nextDouble(3), "feedback", 0.3, "mix", 0.5)
                        .wire(recent(), id);
            case 6 ->
                sketch.node(id, "clip", "mode", pick("hard", "tanh"), "limit", 0.5)
                        .wire(recent(), id);
            case 7 ->
                sketch.node(id, "limiter", "threshold", -20, "knee", 6, "attack", 1)
                        .wire(recent(), id);
            case 8 -> {
                sketch.node(id + "e", "envelope", "mode", "rms").wire(any(), id + "e");
                sketch.node(id, "multiply")
                        .wire(recent(), id + ".in1")
                        .wire(id + "e", id + ".in2", new Range(1, 0.5, false), random.nextBoolean());
            }
            case 9 -> {
                // Merges come before any mixer, so none is in a loop, where it would widen without end.
                if (mayWiden && mixers.isEmpty()) {
                    sketch.node(id, "merge").wire(recent(), id + ".in1").wire("in", id + ".in2");
                } else {
                    sketch.node(id, "mono").wire(recent(), id);
                }
            }
            case 10 -> {
                sketch.node(id, "split").wire(recent(), id);
                output = id + ".out" + random.nextInt(1, 4);
            }
            case 12 ->
                sketch.node(id, pick("frequency-shift", "spectral-gate", "spectral-freeze", "pitch-shift"))
                        .wire(recent(), id);
            case 11 ->
                sketch.node(id, "grains", "size", 3, "density", 900, "spread", 0, "pitch", -3)
                        .wire(recent(), id);
            default ->
                sketch.node(
                        id,
                        "oscillator",
                        "waveform",
                        pick("sine", "saw", "triangle"),
                        "frequency",
                        random.nextDouble(50, 3000),
                        "level",
                        0.3);
        }
        sources.add(output);
    }

    private void swept(Sketch filter, String id) {
        filter.wire(recent(), id);
        if (random.nextBoolean()) {
            filter.node(id + "l", "lfo", "rate", random.nextDouble(1, 50), "waveform", pick("sine", "triangle"))
                    .wire(
                            id + "l." + pick("out", "quad"),
                            id + ".frequency",
                            new Range(200, 30_000, random.nextBoolean()),
                            false);
        }
    }

    private String recent() {
        return sources.get(sources.size() - 1 - random.nextInt(Math.min(2, sources.size())));
    }

    private String any() {
        return sources.get(random.nextInt(sources.size()));
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
