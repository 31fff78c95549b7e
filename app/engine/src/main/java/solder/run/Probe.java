package solder.run;

import org.jspecify.annotations.Nullable;

/** A meter on one channel of one output. It outlives schedules. */
public final class Probe implements Observer {
    // Not volatile: a display can bear a stale or lost reading, and the audio thread should not pay for fences.
    private double last;
    private double peak;
    private volatile @Nullable SampleRing ring;
    private volatile @Nullable SampleRing listener;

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

    /** As {@link #recordInto}, for one who listens while a display records. */
    public void listenInto(@Nullable SampleRing destination) {
        listener = destination;
    }

    @Override
    public void observe(double[] samples, int first, int stride, int frames) {
        double largest = stride == 0 ? Math.abs(samples[first]) : peak;
        for (int i = 0; i < frames * stride; i += stride) {
            double magnitude = Math.abs(samples[first + i]);
            if (magnitude > largest) {
                largest = magnitude;
            }
        }
        peak = largest;
        last = samples[first + (frames - 1) * stride];
        SampleRing destination = ring;
        if (destination != null) {
            destination.write(samples, stride, first, frames);
        }
        SampleRing ear = listener;
        if (ear != null) {
            ear.write(samples, stride, first, frames);
        }
    }
}
