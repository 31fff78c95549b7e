package solder.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.testing.Rig;
import solder.testing.Signals;

/** A sound that starts on the first sample comes out of every node as it does after silence. */
class FirstSampleTest {
    private static final int FRAMES = 14_400;
    private static final Set<String> SOUND_INPUTS = Set.of("in", "in1");

    /** Whatever runs on its own is stilled, or comes round in the silence; and what would do nothing is set to work. */
    private static final Map<String, Map<String, Object>> SETTINGS = Map.of(
            "fdn", Map.of("modulation", 0.0),
            "frequency-shift", Map.of("shift", 375.0),
            "grains", Map.of("file", "", "spread", 0.0, "width", 0.0, "density", 93.75),
            "pitch-shift", Map.of("pitch", 7.0),
            "spectral-freeze", Map.of("freeze", 1.0),
            "spectral-gate", Map.of("threshold", -45.0),
            "expression", Map.of("formula", "tanh(in)"));

    static Stream<Arguments> effects() {
        return NodePropertiesTest.variants()
                .filter(variant -> NodePropertiesTest.typeOf((NodeSpec) variant.get()[1]).inputs().stream()
                        .anyMatch(input -> SOUND_INPUTS.contains(input.name())));
    }

    /** The two that have no past at first: a gate starts open, and a peak finder waits for a whole frame. */
    private static int settlingFrames(NodeSpec node) {
        if (node.type().equals("peak-finder")) {
            return Integer.parseInt(String.valueOf(node.set().getOrDefault("size", "1024")));
        }
        return node.type().equals("dynamics") && node.set().containsKey("mode") ? FRAMES : 0;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("effects")
    void aHitIsTheSameAsAfterSilence(String name, NodeSpec variant) {
        NodeSpec node = variant;
        for (var setting : SETTINGS.getOrDefault(variant.type(), Map.of()).entrySet()) {
            node = node.with(setting.getKey(), setting.getValue());
        }
        // A whole number of every node's hops, so that frames fall alike.
        int silent = node.type().equals("peak-finder") ? 1 << 16 : 33 << 11;
        int from = settlingFrames(node);
        int to = from + FRAMES;
        float[] noise = Signals.noise(to, 1);
        float[] hit = Signals.of(
                to, i -> 0.4 * noise[i] * Math.exp(-i / 500.0) + 0.4 * Math.cos(i / 30.0) * Math.exp(-i / 30_000.0));
        Patch patch = NodePropertiesTest.wired(node, false);
        float[][] atOnce = Rig.run(patch, Rig.RATE_HZ, hit);
        float[][] later = Rig.run(patch, Rig.RATE_HZ, Signals.of(silent + to, i -> i < silent ? 0 : hit[i - silent]));
        double loudest = 0;
        for (int output = 0; output < later.length; output++) {
            float[] wanted = Arrays.copyOfRange(later[output], silent + from, silent + to);
            float[] got = Arrays.copyOfRange(atOnce[output], from, to);
            double peak = Signals.peak(wanted, 0, FRAMES);
            loudest = Math.max(loudest, peak);
            // An output may rightly be silent, as a limiter's reduction is under its threshold.
            if (peak > 1e-9) {
                assertThat(Signals.errorDb(got, wanted)).as("output %d", output).isLessThan(-80);
            } else {
                assertThat(Signals.peak(got, 0, FRAMES)).as("output %d", output).isLessThan(1e-8);
            }
        }
        assertThat(loudest).isGreaterThan(0.001);
    }
}
