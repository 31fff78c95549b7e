package solder.node;

/** A span of values, walked in equal steps or, if exponential, in equal ratios. */
public record Range(double low, double high, boolean exponential) {
    /** The value at {@code position}: 0 gives {@code low} and 1 gives {@code high}. Not clamped. */
    public double at(double position) {
        return exponential ? low * Math.pow(high / low, position) : low + position * (high - low);
    }

    /** The inverse of {@link #at}, held within 0..1. */
    public double positionOf(double value) {
        double position = exponential ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
        return Double.isNaN(position) ? 0 : Math.max(0, Math.min(1, position));
    }
}
