package solder.run;

/** What is shown a signal after each block. */
public interface Observer {
    /** Its samples are at {@code first}, and then every {@code stride} elements. */
    void observe(double[] samples, int first, int stride, int frames);
}
