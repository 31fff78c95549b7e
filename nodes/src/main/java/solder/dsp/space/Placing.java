package solder.dsp.space;

/** A node type that places one sound among speakers. It hears the mean of a wire's channels, and is as wide as its layout. */
public interface Placing {
    /** The name of its choice of {@link Speakers}. */
    String LAYOUT = "layout";
}
