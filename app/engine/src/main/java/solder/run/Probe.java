package solder.run;

import org.jspecify.annotations.Nullable;

/** A meter on one channel of one output. It outlives schedules. */
public final class Probe {
    // Not volatile: a display can bear a stale or lost reading, and the audio thread should not pay for fences.
    private double last;
    private double peak;
    private volatile @Nullable SampleRing ring;

    public double last() {
        return last;
    }

    /** The largest magnitude since the previous call. */
    public double takePeak() {
        double taken = peak;
        peak = 0;
        return taken;
    }

    /** Copies every sample into {@code destination} from now on; null stops that. */
    public void recordInto(@Nullable SampleRing destination) {
        ring = destination;
    }

    void observe(double[] buffer, int frames) {
        double largest = peak;
        for (int i = 0; i < frames; i++) {
            double magnitude = Math.abs(buffer[i]);
            if (magnitude > largest) {
                largest = magnitude;
            }
        }
        peak = largest;
        last = buffer[frames - 1];
        SampleRing destination = ring;
        if (destination != null) {
            destination.write(buffer, 1, 0, frames);
        }
    }

    void observeSteady(double[] values, int slot, int frames) {
        last = values[slot];
        peak = Math.abs(last);
        SampleRing destination = ring;
        if (destination != null) {
            destination.write(values, 0, slot, frames);
        }
    }
}
