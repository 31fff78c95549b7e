package solder.node;

/** Sums and products that drop terms known to be 0 or 1, and carry their operands' bounds forward. */
final class Arithmetic {
    private Arithmetic() {}

    static Signal add(Circuit circuit, Signal a, Signal b) {
        if (isAlways(a, 0) || isAlways(b, 0)) {
            return isAlways(a, 0) ? b : a;
        }
        return circuit.bounded(a.min() + b.min(), a.max() + b.max(), circuit.apply((x, y) -> x + y, a, b));
    }

    static Signal multiply(Circuit circuit, Signal a, Signal b) {
        if (isAlways(a, 0) || isAlways(b, 1)) {
            return a;
        }
        if (isAlways(b, 0) || isAlways(a, 1)) {
            return b;
        }
        Signal product = circuit.silentWith(circuit.silentWith(circuit.apply((x, y) -> x * y, a, b), a), b);
        return circuit.bounded(leastProduct(a, b), greatestProduct(a, b), product);
    }

    static Signal multiplyAdd(Circuit circuit, Signal a, Signal b, Signal c) {
        if (isAlways(a, 0) || isAlways(b, 0) || isAlways(c, 0) || isAlways(a, 1) || isAlways(b, 1)) {
            return add(circuit, multiply(circuit, a, b), c);
        }
        Signal sum = circuit.silentWith(circuit.silentWith(circuit.apply(FastMath::mulAdd, a, b, c), a, c), b, c);
        return circuit.bounded(leastProduct(a, b) + c.min(), greatestProduct(a, b) + c.max(), sum);
    }

    private static boolean isAlways(Signal signal, double value) {
        return signal.min() == value && signal.max() == value;
    }

    private static double leastProduct(Signal a, Signal b) {
        double least = Math.min(
                Math.min(a.min() * b.min(), a.min() * b.max()), Math.min(a.max() * b.min(), a.max() * b.max()));
        return Double.isNaN(least) ? Double.NEGATIVE_INFINITY : least;
    }

    private static double greatestProduct(Signal a, Signal b) {
        double greatest = Math.max(
                Math.max(a.min() * b.min(), a.min() * b.max()), Math.max(a.max() * b.min(), a.max() * b.max()));
        return Double.isNaN(greatest) ? Double.POSITIVE_INFINITY : greatest;
    }
}
