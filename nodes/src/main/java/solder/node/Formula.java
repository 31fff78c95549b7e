package solder.node;

/**
 * Per-sample arithmetic. Unless it is a {@link Memory}, a formula depends on its arguments alone, so the compiler may
 * run it once per knob change, once for several channels, or in a vector loop. It must not allocate, lock or log.
 */
public interface Formula {
    /** Calls {@code at} with the first elements of {@code arguments}. */
    double evaluate(double[] arguments);

    @FunctionalInterface
    interface Of1 extends Formula {
        double at(double a);

        @Override
        default double evaluate(double[] x) {
            return at(x[0]);
        }
    }

    @FunctionalInterface
    interface Of2 extends Formula {
        double at(double a, double b);

        @Override
        default double evaluate(double[] x) {
            return at(x[0], x[1]);
        }
    }

    @FunctionalInterface
    interface Of3 extends Formula {
        double at(double a, double b, double c);

        @Override
        default double evaluate(double[] x) {
            return at(x[0], x[1], x[2]);
        }
    }

    @FunctionalInterface
    interface Of4 extends Formula {
        double at(double a, double b, double c, double d);

        @Override
        default double evaluate(double[] x) {
            return at(x[0], x[1], x[2], x[3]);
        }
    }

    @FunctionalInterface
    interface Of5 extends Formula {
        double at(double a, double b, double c, double d, double e);

        @Override
        default double evaluate(double[] x) {
            return at(x[0], x[1], x[2], x[3], x[4]);
        }
    }

    @FunctionalInterface
    interface Of6 extends Formula {
        double at(double a, double b, double c, double d, double e, double f);

        @Override
        default double evaluate(double[] x) {
            return at(x[0], x[1], x[2], x[3], x[4], x[5]);
        }
    }
}
