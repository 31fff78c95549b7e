package solder.dsp.filter;

import solder.node.Circuit;
import solder.node.FastMath;
import solder.node.Register;
import solder.node.Signal;

/**
 * Two trapezoidal integrators in a loop that is solved without delay, so no sweep, however fast, adds energy. With
 * s as the frequency over the centre, {@code low} is 1/(s² + ks + 1) and {@code band} is s times that.
 */
public record StateVariableForm(Signal band, Signal low) {
    /** @param g tan(πf/fs) */
    private static StateVariableForm of(Circuit c, Signal x, Signal g, Signal damping) {
        Signal scale = c.apply((w, k) -> 1 / (1 + w * (w + k)), g, damping);
        Register first = c.register();
        Register second = c.register();
        Signal band = c.apply((a, w, v, s1, s2) -> a * FastMath.mulAdd(w, v - s2, s1), scale, g, x, first, second);
        Signal low = c.multiplyAdd(g, c.silentWith(band, x, first, second), second);
        first.store(c.apply(StateVariableForm::nextState, band, first));
        second.store(c.apply(StateVariableForm::nextState, low, second));
        return new StateVariableForm(band, low);
    }

    /** A trapezoidal integrator's state, from its output. */
    public static double nextState(double output, double state) {
        return 2 * output - state;
    }

    /** The responses of {@link BiquadDesign#plain}. */
    public static Signal plain(Circuit c, String mode, Signal x, Signal cyclesPerFrame, Signal q) {
        Signal damping = c.apply(resonance -> 1 / resonance, q);
        StateVariableForm form = of(c, x, c.apply(FastMath::tanPi, cyclesPerFrame), damping);
        return switch (mode) {
            case "lowpass" -> form.low;
            case "bandpass" -> c.multiply(damping, form.band);
            case "highpass" -> c.apply((v, k, b, l) -> v - k * b - l, x, damping, form.band, form.low);
            case "bandreject" -> c.apply((v, k, b) -> v - k * b, x, damping, form.band);
            case "allpass" -> c.apply((v, k, b) -> v - 2 * k * b, x, damping, form.band);
            default -> throw new IllegalArgumentException(mode);
        };
    }

    /** The responses of {@link BiquadDesign#cookbook}. */
    public static Signal cookbook(Circuit c, String mode, Signal x, Signal cyclesPerFrame, Signal q, Signal gainDb) {
        Signal w = c.apply(FastMath::tanPi, cyclesPerFrame);
        Signal a = c.apply(db -> FastMath.fromDb(db / 2), gainDb);
        if (mode.equals("peak")) {
            Signal band = unityBand(c, x, w, c.apply((r, root) -> 1 / (r * root), q, a));
            return c.apply((v, root, b) -> v + (root * root - 1) * b, x, a, band);
        }
        Signal damping = c.apply(resonance -> 1 / resonance, q);
        if (mode.equals("lowshelf")) {
            StateVariableForm form = of(c, x, c.apply((t, root) -> t / Math.sqrt(root), w, a), damping);
            return c.apply(
                    (v, root, k, b, l) -> v + (root - 1) * (k * b + (root + 1) * l),
                    x,
                    a,
                    damping,
                    form.band,
                    form.low);
        }
        StateVariableForm form = of(c, x, c.apply((t, root) -> t * Math.sqrt(root), w, a), damping);
        return c.apply(
                (v, root, k, b, l) -> root * root * (v - k * b - l) + root * k * b + l,
                x,
                a,
                damping,
                form.band,
                form.low);
    }

    /** The response of {@link BiquadDesign#parametricBand}. */
    public static Signal parametricBand(Circuit c, Signal x, Signal cyclesPerFrame, Signal q, Signal mu) {
        Signal w = c.apply(FastMath::tanPi, cyclesPerFrame);
        Signal width = BiquadDesign.parametricWidth(c, cyclesPerFrame, q, mu);
        return unityBand(c, x, w, c.apply((k, t) -> k * (1 + t * t) / t, width, w));
    }

    /** Half of the gain comes before the filter and half after, so that it gains no energy as its damping moves. */
    private static Signal unityBand(Circuit c, Signal x, Signal g, Signal damping) {
        Signal root = c.apply(Math::sqrt, damping);
        return c.multiply(root, of(c, c.multiply(root, x), g, damping).band);
    }
}
