package solder.io.device;

import java.util.concurrent.atomic.AtomicLong;

/** Notices from outside that a thread which talks to a device has stopped getting anywhere. */
public final class StallWatch {
    private static final long PATIENCE_NANOS = 2_500_000_000L;
    /** A longer gap between two looks means that the whole process slept, which is not the device's fault. */
    private static final long LONGEST_LOOK_NANOS = 300_000_000;

    private final AtomicLong steps = new AtomicLong();
    private long stepsSeen;
    private long lookedNanos = System.nanoTime();
    private long stalledNanos;

    /** For the watched thread. */
    public void progress() {
        steps.incrementAndGet();
    }

    /** For the one thread that watches, several times a second. */
    public boolean hasStalled() {
        long now = System.nanoTime();
        long stepsNow = steps.get();
        stalledNanos = stepsNow == stepsSeen ? stalledNanos + Math.min(now - lookedNanos, LONGEST_LOOK_NANOS) : 0;
        stepsSeen = stepsNow;
        lookedNanos = now;
        return stalledNanos > PATIENCE_NANOS;
    }
}
