package solder.io.match;

/**
 * Where a sound stands between the speakers, whatever its level and its material.
 *
 * @param balance from −1 on the left to 1 on the right
 * @param width the size of what is left of the difference between the sides, against their mean
 */
record StereoImage(double balance, double width) {
    /** A smaller change of either is not heard. */
    private static final double HEARD = 0.06;

    static StereoImage of(float[][] sound) {
        float[] middle = Samples.mixed(sound);
        float[] right = sound[sound.length - 1];
        double both = 0;
        double sides = 0;
        for (int i = 0; i < middle.length; i++) {
            double side = right[i] - middle[i];
            both += side * middle[i] / middle.length;
            sides += side * side / middle.length;
        }
        double power = Samples.power(middle);
        return new StereoImage(both / power, Math.sqrt(Math.max(0, sides / power - Math.pow(both / power, 2))));
    }

    boolean isLike(StereoImage other) {
        return Math.abs(balance - other.balance) < HEARD && Math.abs(width - other.width) < HEARD + 0.15 * other.width;
    }

    /** The values of {@link Links#IMAGE} that come nearest to another image. Sides that are alike cannot be widened. */
    double[] settingsFor(StereoImage wanted) {
        double widening = width < HEARD / 4 ? 1 : Math.min(4, wanted.width / width);
        return new double[] {wanted.balance - widening * balance, 100 * widening};
    }
}
