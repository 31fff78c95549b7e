package solder.editor.model;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.node.FastMath;
import solder.patch.Patch;
import solder.patch.Port;
import solder.text.Quantities;

/** Keeps a limited biquad's six coefficients showing its design, and switches it to manual when one is touched. */
public final class CoefficientLink {
    public static final List<String> NAMES = List.of("b0", "b1", "b2", "a0", "a1", "a2");
    private static final String MANUAL = "manual";

    private CoefficientLink() {}

    /** The coefficients of a designed mode, in the order of {@link #NAMES}; null for any other mode. */
    public static double @Nullable [] design(String mode, double hertz, double q, int sampleRateHz) {
        double w = FastMath.tanPi(Math.min(hertz / sampleRateHz, 0.499));
        double high = q / (w * w * q + w + q);
        double low = w * w * high;
        double a1 = 2 * (low - high);
        double a2 = 2 * (low + high) - 1;
        return switch (mode) {
            case "lowpass" -> new double[] {low, 2 * low, low, 1, a1, a2};
            case "highpass" -> new double[] {high, -2 * high, high, 1, a1, a2};
            case "bandpass" -> new double[] {1 - low - high, 0, low + high - 1, 1, a1, a2};
            default -> null;
        };
    }

    /** {@code after} is the board's patch with {@code turned} set. */
    static Patch follow(Board before, Port turned, Patch after, int sampleRateHz) {
        Patch patch = after;
        for (String id : after.idsOf("limited-biquad")) {
            Predicate<String> isTurned =
                    name -> Knobs.owner(before, new Port(id, name)).equals(turned);
            boolean touched = NAMES.stream().anyMatch(isTurned);
            if (touched || Stream.of("mode", "frequency", "q").anyMatch(isTurned)) {
                patch = showDesign(before.of(patch), id, isTurned, sampleRateHz);
            }
            Port mode = new Port(id, "mode");
            if (touched && Knobs.declared(before, mode).options().contains(MANUAL)) {
                patch = Knobs.set(before, patch, mode, MANUAL);
            }
        }
        return patch;
    }

    private static Patch showDesign(Board board, String id, Predicate<String> spared, int sampleRateHz) {
        double[] design = design(
                Knobs.option(board, new Port(id, "mode")),
                Knobs.value(board, new Port(id, "frequency")),
                Knobs.value(board, new Port(id, "q")),
                sampleRateHz);
        Patch patch = board.patch();
        for (int i = 0; design != null && i < design.length; i++) {
            Port port = new Port(id, NAMES.get(i));
            if (!spared.test(port.name()) && Knobs.declared(board, port).isSignal()) {
                patch = Knobs.set(board, patch, port, Quantities.rounded(design[i], 10));
            }
        }
        return patch;
    }
}
