package solder.dsp.resample;

import org.jspecify.annotations.Nullable;

/** Reads one channel along a {@link SoundPath}, at any speed, with no click at the seam of its loop. */
public final class PathReader {
    private final SoundPath path;
    private final Varispeed leadIn;
    private final Varispeed repeats;
    private final double naturalSpeed;
    private final @Nullable SincInterpolator upsampler;

    /** @param naturalSpeed the sound's frames for each one that is played, when it is not transposed */
    public PathReader(float[] samples, SoundPath path, double naturalSpeed) {
        this.path = path;
        this.naturalSpeed = naturalSpeed;
        repeats = path.loops() ? Varispeed.ofLoop(samples, path.loopStart, path.loopEnd) : Varispeed.of(samples);
        leadIn = path.isAllLoop() ? repeats : Varispeed.of(samples);
        // Untransposed, a sound keeps all the treble that resampling its file would.
        upsampler = naturalSpeed < 1 ? SincInterpolator.fine() : null;
    }

    /** What all the readers of one channel take between them. */
    public static long bytes(SoundPath path) {
        boolean copiesLoop = path.loops() && !path.isAllLoop();
        return Varispeed.bytes(path.frames) + (copiesLoop ? 2 * Varispeed.bytes(path.loopEnd - path.loopStart) : 0);
    }

    /** Call before the first {@link #read}. */
    public void prepare() {
        leadIn.prepare();
        repeats.prepare();
    }

    public double read(double place, double speed) {
        boolean repeating = path.isRepeating(place);
        Varispeed part = repeating ? repeats : leadIn;
        double position = path.fileFrame(place) - (repeating ? path.loopStart : 0);
        return upsampler != null && speed == naturalSpeed ? part.read(upsampler, position) : part.read(position, speed);
    }
}
