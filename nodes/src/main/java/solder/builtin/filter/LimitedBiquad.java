package solder.builtin.filter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solder.dsp.filter.BiquadDesign;
import solder.dsp.filter.DirectForm;
import solder.dsp.level.LimiterGain;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.SearchPreset;
import solder.node.Signal;

final class LimitedBiquad extends NodeType {
    private static final double THRESHOLD_DB = 0;
    private static final double KNEE_DB = 6;
    private static final double ATTACK_SECONDS = 0.002;
    private static final double RELEASE_SECONDS = 0.2;
    private static final String MANUAL = "manual";
    private static final String[] DESIGNED = {"lowpass", "bandpass", "highpass"};

    private final Input in = add(Input.audio("in", "The signal to filter."));
    private final Input mode = add(Input.choice(
            "mode", "A designed response, or the coefficients below.", "lowpass", "bandpass", "highpass", MANUAL));
    private final Input frequency =
            add(Input.filterFrequency("Cutoff or centre.").when(mode, DESIGNED));
    private final Input q = add(Input.knob("q", "", 0.01, 100, Math.sqrt(0.5), "Resonance.")
            .logTravel(0.2, 20)
            .when(mode, DESIGNED));
    private final CoefficientInputs coefficients = new CoefficientInputs(knob -> add(knob.when(mode, MANUAL)));
    private final Output out =
            add(Output.audio("out", "The filtered signal, bounded even when the filter is unstable."));
    private final Output reduction =
            add(Output.quantity("reduction", "dB", "How far the limiter has turned the level down."));

    LimitedBiquad() {
        super(
                "limited-biquad",
                Family.FILTER,
                "A biquad with a limiter inside its feedback path.",
                "unstable",
                "self-oscillating");
    }

    /** The coefficient knobs show the design, and touching one switches to manual. */
    @Override
    public Map<String, Object> linkedSettings(Set<String> turned, Map<String, Object> values, int sampleRateHz) {
        Map<String, Object> linked = new LinkedHashMap<>();
        if (values.get(mode.name()) instanceof String response
                && values.get(frequency.name()) instanceof Double hertz
                && values.get(q.name()) instanceof Double resonance) {
            double[] design = design(response, hertz / sampleRateHz, resonance);
            for (int i = 0; i < design.length; i++) {
                linked.put(coefficients.names().get(i), design[i]);
            }
        }
        linked.keySet().removeAll(turned);
        if (coefficients.names().stream().anyMatch(turned::contains)) {
            linked.put(mode.name(), MANUAL);
        }
        return linked;
    }

    /** {@link BiquadDesign#plain} as numbers, from b0 to a2; none for a mode that is not designed. */
    private static double[] design(String response, double cyclesPerFrame, double q) {
        double w = FastMath.tanPi(Math.min(cyclesPerFrame, 0.499));
        double high = q / (w * w * q + w + q);
        double low = w * w * high;
        double a1 = 2 * (low - high);
        double a2 = 2 * (low + high) - 1;
        return switch (response) {
            case "lowpass" -> new double[] {low, 2 * low, low, 1, a1, a2};
            case "highpass" -> new double[] {high, -2 * high, high, 1, a1, a2};
            case "bandpass" -> new double[] {1 - low - high, 0, low + high - 1, 1, a1, a2};
            default -> new double[0];
        };
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.RESPONSE, Display.POLES, Display.REDUCTION);
    }

    @Override
    public List<SearchPreset> searchPresets() {
        return List.of(new SearchPreset("manual", "", Map.of("b0", 0.1, "a1", -0.9), List.of()));
    }

    @Override
    public void build(Circuit c) {
        DirectForm form = c.text(mode).equals(MANUAL)
                ? coefficients.read(c)
                : BiquadDesign.plain(c, c.text(mode), c.cyclesPerFrame(frequency), c.read(q));
        c.write(out, form.filter(c, c.read(in), y -> limit(c, y)));
    }

    private Signal limit(Circuit c, Signal y) {
        Signal gainDb = LimiterGain.gainDb(
                c,
                y,
                c.constant(THRESHOLD_DB),
                c.constant(KNEE_DB),
                c.constant(ATTACK_SECONDS * c.sampleRateHz()),
                c.constant(RELEASE_SECONDS * c.sampleRateHz()));
        c.write(reduction, c.multiply(gainDb, c.constant(-1)));
        return LimiterGain.amplify(c, y, gainDb);
    }
}
