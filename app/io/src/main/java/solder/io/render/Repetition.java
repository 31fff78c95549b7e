package solder.io.render;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import solder.format.Drafts;
import solder.io.file.error.AudioFileException;
import solder.run.Tail;

/** Makes a loop by repeating the input and the cues until the patch has forgotten that they ever began. */
final class Repetition {
    /** The least time that passes first: for an effect's envelopes, and for a sound from nothing to build up. */
    private static final double SETTLING_SECONDS = 2;

    private static final double BUILDING_SECONDS = 5;

    /** An effect only has its modulation to hide, while wind must get from one gust to another. */
    private static final double EFFECT_FADE_SECONDS = 0.5;

    private static final double SOURCE_FADE_SECONDS = 2;

    private final Playthrough run;
    private final RenderInput source;
    private final boolean listens;
    private long lengthFrames;

    Repetition(Playthrough run, RenderInput source) {
        this.run = run;
        this.source = source;
        listens = run.engine.network().readsInput();
    }

    /** For a sound that was set off once and has not died away. What was made begins with that. */
    static Seam seamOfEndless(Spool made, long lengthFrames, int sampleRateHz) throws AudioFileException {
        return Seam.find(
                made,
                Math.round(BUILDING_SECONDS * sampleRateHz),
                lengthFrames,
                fadeFrames(SOURCE_FADE_SECONDS, lengthFrames, sampleRateHz),
                true);
    }

    private static int fadeFrames(double seconds, long lengthFrames, int sampleRateHz) {
        return (int) Math.min(seconds * sampleRateHz, lengthFrames / 2.0);
    }

    /** Fills {@code made} with the loop and a little on each side, and says how to close it, unless {@code known} does. */
    Seam make(Spool made, @Nullable Seam known, DoubleConsumer progress) throws AudioFileException {
        try (Spool heard = new Spool(Drafts.systemFolder(), run.in.length)) {
            for (int got; (got = source.read()) > 0; lengthFrames += got) {
                progress.accept(0);
                heard.write(run.in, 0, listens ? got : 0);
            }
            if (lengthFrames == 0) {
                throw new AudioFileException("There is no sound to loop. Give an input or a length that is not empty.");
            }
            int rateHz = source.sampleRateHz;
            double settling = listens
                    ? Math.max(SETTLING_SECONDS * rateHz, (double) ringFrames(heard, progress))
                    : BUILDING_SECONDS * rateHz + Math.min(run.engine.pauseFrames(), 60.0 * rateHz);
            // Whole passes, so that the loop starts on the input's first sample, or on a rhythm's first beat.
            long skipped = (long) Math.ceil(settling / lengthFrames) * lengthFrames
                    + run.engine.network().latencyFrames()
                    - Seam.TAPS;
            int fade = fadeFrames(
                    listens || run.isPlayed() ? EFFECT_FADE_SECONDS : SOURCE_FADE_SECONDS, lengthFrames, rateHz);
            long total = skipped + Seam.TAPS + lengthFrames + Seam.overrun(lengthFrames, fade);
            for (long done = 0; done < total; ) {
                progress.accept((double) done / total);
                if (run.position == lengthFrames) {
                    run.rewind();
                }
                int count = next(run, heard);
                int from = (int) Math.max(0, Math.min(count, skipped - done));
                made.write(run.out, from, count - from);
                done += count;
            }
            return known != null ? known : Seam.find(made, Seam.TAPS, lengthFrames, fade, !listens && !run.isPlayed());
        }
    }

    private int next(Playthrough played, Spool heard) throws AudioFileException {
        int count = (int) Math.min(Spool.BLOCK_FRAMES, lengthFrames - played.position);
        heard.read(played.position, played.position + count, played.in);
        played.process(count);
        return count;
    }

    /** For how long the patch sounds on after one pass. */
    private long ringFrames(Spool heard, DoubleConsumer progress) throws AudioFileException {
        Playthrough trial = run.rehearsal();
        while (trial.position < lengthFrames) {
            progress.accept(0);
            next(trial, heard);
        }
        Arrays.stream(trial.in).forEach(channel -> Arrays.fill(channel, 0));
        Tail tail = new Tail();
        while (!tail.hasDiedAway(trial.engine.schedule()) && !tail.isEndless(trial.engine.schedule())) {
            progress.accept(0);
            trial.process(Spool.BLOCK_FRAMES);
            tail.hear(trial.engine.schedule(), trial.out, 0, Spool.BLOCK_FRAMES);
        }
        return tail.soundFrames();
    }
}
