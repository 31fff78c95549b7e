package solder.dsp.sampler;

/** One sound as it plays. */
final class Voice {
    final SharedLowPass.Feed feed = new SharedLowPass.Feed();
    int sound;
    long trigger;

    /** Out of date while it is {@link #shared}. */
    double position;

    int waitFrames;
    boolean follows;

    /** Its own random share and velocity, and the knobs as they were at its trigger. */
    double speed;

    double gain;
    double ratio;
    double level;

    /** Each runs over 0..1, and is heard along an S-curve. */
    double rise;

    double fall;
    double fallStep;

    /** Whether nothing fades or bends it, so that the rest of these hold. */
    boolean steady;

    double steadySpeed;
    double steadyGain;

    /** Whether it is the sound that a blend is nearest to. */
    boolean leads;

    /** Whether it plays through a {@link SharedLowPass}, and for how long it still will. */
    boolean shared;

    long framesLeft;
}
