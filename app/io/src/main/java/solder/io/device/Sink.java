package solder.io.device;

/** Takes stereo audio at the pace at which it is played. */
public interface Sink extends AutoCloseable {
    /** The most frames that one {@link #write} takes. */
    int MOST_FRAMES = 256;

    /** Waits for room, and writes. Returns false if the device has gone or the sink was closed. */
    boolean write(float[][] stereo, int frames);

    String name();

    /** The rate, depth and buffer, in words. */
    String describe();

    int bufferFrames();

    /** How often the device ran out of audio. */
    int dropouts();

    @Override
    void close();
}
