package solder.dsp.filter;

import java.util.function.UnaryOperator;
import solder.node.Circuit;
import solder.node.FastMath;
import solder.node.Register;
import solder.node.Signal;

/** The coefficients of y = b0·x + b1·x₁ + b2·x₂ − a1·y₁ − a2·y₂, which may change at every sample. */
public record DirectForm(Signal b0, Signal b1, Signal b2, Signal a1, Signal a2) {
    /** Divides all by {@code a0}. */
    public static DirectForm normalized(Circuit c, Signal b0, Signal b1, Signal b2, Signal a0, Signal a1, Signal a2) {
        Signal scale = c.apply(divisor -> 1 / divisor, a0);
        return new DirectForm(
                c.multiply(b0, scale),
                c.multiply(b1, scale),
                c.multiply(b2, scale),
                c.multiply(a1, scale),
                c.multiply(a2, scale));
    }

    public Signal filter(Circuit c, Signal x) {
        return filter(c, x, y -> y);
    }

    /** Passes each result through {@code shape} before it is emitted and stored as y₁. */
    public Signal filter(Circuit c, Signal x, UnaryOperator<Signal> shape) {
        Signal x1 = c.previous(x);
        Register y1 = c.register();
        // Negated here, since the JIT would do that again at every sample.
        Signal minusOne = c.constant(-1);
        Signal x2 = c.previous(x1);
        Signal y2 = c.previous(y1);
        Signal older =
                c.silentWith(c.apply(DirectForm::olderTerms, b1, x1, b2, x2, c.multiply(a2, minusOne), y2), x1, x2, y2);
        Signal y = c.apply(DirectForm::newestTerms, older, b0, x, c.multiply(a1, minusOne), y1);
        return y1.store(shape.apply(c.silentWith(y, older, x, y1)));
    }

    // Summed first, so that only one operation lies between one sample's result and the next.
    private static double olderTerms(double b1, double x1, double b2, double x2, double minusA2, double y2) {
        return FastMath.mulAdd(minusA2, y2, FastMath.mulAdd(b1, x1, b2 * x2));
    }

    private static double newestTerms(double older, double b0, double x, double minusA1, double y1) {
        return FastMath.mulAdd(minusA1, y1, FastMath.mulAdd(b0, x, older));
    }
}
