package solder.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class FastMathTest {
    private static double worst(double from, double to, DoubleUnaryOperator error) {
        return new SplittableRandom(1)
                .doubles(200_000, from, to)
                .map(x -> Math.abs(error.applyAsDouble(x)))
                .max()
                .orElseThrow();
    }

    @Test
    void eachFunctionIsAsCloseToTheJdksAsItClaims() {
        assertThat(worst(1e-7, 0.499, u -> FastMath.tanPi(u) / Math.tan(Math.PI * u) - 1))
                .isLessThan(5e-10);
        assertThat(worst(-100, 100, c -> FastMath.sinCycles(c) - Math.sin(2 * Math.PI * c)))
                .isLessThan(2e-11);
        assertThat(worst(-FastMath.EXP_NEAR_LIMIT, FastMath.EXP_NEAR_LIMIT, x -> FastMath.expNear(x) / Math.exp(x) - 1))
                .isLessThan(1e-9);
        assertThat(worst(-705, 705, x -> FastMath.exp(x) / Math.exp(x) - 1)).isLessThan(1e-11);
        assertThat(worst(-700, 700, x -> FastMath.log(Math.exp(x)) - x)).isLessThan(1e-10);
        assertThat(worst(-12, 12, x -> FastMath.atan(Math.sinh(x)) / Math.atan(Math.sinh(x)) - 1))
                .isLessThan(1e-10);
        assertThat(worst(-30, 30, x -> FastMath.tanh(x) - Math.tanh(x))).isLessThan(1e-11);
        assertThat(worst(-0.1, 0.1, x -> FastMath.tanh(x) / Math.tanh(x) - 1)).isLessThan(1e-8);
    }

    @Test
    void unityGainAndThePeaksOfASineAreExact() {
        assertThat(new double[] {
                    FastMath.fromDb(0),
                    FastMath.exp(0),
                    FastMath.sinCycles(0.25),
                    FastMath.sinCycles(0),
                    FastMath.sinCycles(0.75)
                })
                .containsExactly(1, 1, 1, 0, -1);
    }
}
