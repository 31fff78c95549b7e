package solder.io.match;

import org.jspecify.annotations.Nullable;

/**
 * How a target lies against the sound that it may have been made from.
 *
 * @param lateFrames by how much the target follows; 0 if by no more than an effect might delay it
 * @param isCopy whether their rhythms are alike enough for the target to be a processed copy
 * @param skippedFrames how much more silence the target had before the part that is listened to
 */
record Pairing(int lateFrames, boolean isCopy, long skippedFrames, int sampleRateHz) {
    /** A target that is off by less is taken to be in time: effects delay by as much. */
    static final double IN_TIME_SECONDS = 0.03;

    /** Rhythms that are less alike than this belong to different recordings. */
    private static final double SAME_MATERIAL = 0.5;

    private static final double SILENT_SHARE = 1e-4;

    /** @param made what a patch makes of the input as it stands, or the input itself if there is no patch yet */
    static Pairing of(@Nullable Listened input, float[] made, Listened target) {
        int rateHz = target.sampleRateHz();
        float[] wet = Samples.mixed(target.sound());
        float[] dry = input == null ? made : Samples.mixed(input.sound());
        Alignment alignment = Alignment.of(dry, wet, rateHz);
        boolean isCopy = input == null || alignment.likeness() > SAME_MATERIAL;
        long skipped = target.skippedFrames() - (input == null ? 0 : input.skippedFrames());
        // A swell's onset says little, but a silence before it is certain.
        int silence = Samples.onset(wet, SILENT_SHARE);
        int onsets = Samples.onset(wet, 0.02) - Samples.onset(made, 0.02);
        int late = input != null && isCopy ? alignment.lateFrames() : Math.max(0, Math.min(onsets, silence));
        if (Math.abs(late) < IN_TIME_SECONDS * rateHz
                && skipped == 0
                && silence - Samples.onset(made, SILENT_SHARE) < rateHz / 500) {
            return new Pairing(0, isCopy, 0, rateHz);
        }
        int exact = input == null ? late : Clues.directSound(dry, wet, late, rateHz);
        return new Pairing(exact, isCopy, skipped, rateHz);
    }

    /** Whether an effect might as well have made it so late. */
    boolean isSlight() {
        return Math.abs(lateSeconds()) < IN_TIME_SECONDS;
    }

    Pairing inTime() {
        return new Pairing(0, isCopy, 0, sampleRateHz);
    }

    /** The first frame of the target that is compared. */
    int targetStart() {
        return Math.max(0, lateFrames);
    }

    /** The frame of a trial's sound that it is compared with. */
    int trialStart() {
        return Math.max(0, -lateFrames);
    }

    /** In the files. */
    double lateSeconds() {
        return (double) (lateFrames + skippedFrames) / sampleRateHz;
    }
}
