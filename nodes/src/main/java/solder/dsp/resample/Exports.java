package solder.dsp.resample;

/** For a loop whose quickest form on the JVM is a slow one in C. Both forms must give the same result. */
public final class Exports {
    private Exports() {}

    /** The translator makes this true. */
    public static boolean isTranslated() {
        return false;
    }
}
