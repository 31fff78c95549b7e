package solder.run;

import java.util.Arrays;

/** Starts a fresh copy of a chain at each trigger, and sums those that sound. A copy's last inlet gets its serial number. */
public final class Voices extends Nested {
    private static final double FADE_SECONDS = 0.005;

    /** −120 dB. A voice may yet be turned up, so it must be quieter than the end of a tail. */
    private static final double SILENT = 1e-6;

    /** Voices fall asleep only at multiples of this, so that when they do does not depend on the block size. */
    private static final int CHECK_FRAMES = 2048;

    private final VoicePool pool;
    private final Timeline timeline;
    private final int fadeFrames;
    private final long patienceFrames;

    public Voices(Parts parts, VoicePool pool, Timeline timeline, int sampleRateHz, double pauseFrames) {
        super(parts);
        this.pool = pool;
        this.timeline = timeline;
        fadeFrames = fadeFrames(sampleRateHz);
        patienceFrames = Tail.patienceFrames(sampleRateHz, pauseFrames) + CHECK_FRAMES;
    }

    /** How long a stolen voice takes to go. */
    public static int fadeFrames(int sampleRateHz) {
        return (int) (FADE_SECONDS * sampleRateHz);
    }

    @Override
    protected void process(int from, int to) {
        for (int at = from; at < to; ) {
            startIfTriggered(at);
            int end = nextTrigger(at, Math.min(to, at + CHECK_FRAMES - (int) (pool.frame % CHECK_FRAMES)));
            playFades(at, end);
            for (int voice = 0; voice < chains.length; voice++) {
                if (pool.awake[voice]) {
                    play(voice, at, end - at);
                }
            }
            pool.frame += end - at;
            if (pool.frame % CHECK_FRAMES == 0) {
                putToSleep();
            }
            at = end;
        }
    }

    private void startIfTriggered(int at) {
        int voice = -1;
        for (int i = 0; i < entries.length; i++) {
            if (entries[i].kind == Crossing.Kind.TRIGGER && in[i][at] > 0 && !entries[i].wasHigh) {
                voice = voice < 0 ? start(at) : voice;
                entries[i].voice = voice;
            }
        }
    }

    private int start(int at) {
        int voice = pool.next();
        if (pool.awake[voice]) {
            fadeOut(voice, at);
        }
        for (Crossing entry : entries) {
            entry.voice = entry.voice == voice ? -1 : entry.voice;
        }
        Chain chain = chains[voice];
        chain.reset();
        timeline.tell(chain.memories, outer.at(at), outer.factor);
        pool.start(voice);
        return voice;
    }

    /** The first frame after {@code at} on which a trigger rises, or else {@code until}. */
    private int nextTrigger(int at, int until) {
        int end = until;
        for (int i = 0; i < entries.length; i++) {
            double[] signal = in[i];
            for (int frame = at + 1; frame < end && entries[i].kind == Crossing.Kind.TRIGGER; frame++) {
                if (signal[frame] > 0 && signal[frame - 1] <= 0) {
                    end = frame;
                }
            }
        }
        for (int i = 0; i < entries.length; i++) {
            entries[i].wasHigh = in[i][end - 1] > 0;
        }
        return end;
    }

    private void play(int voice, int at, int frames) {
        Chain chain = chains[voice];
        for (int i = 0; i < entries.length; i++) {
            if (entries[i].kind == Crossing.Kind.TRIGGER && entries[i].voice != voice) {
                Arrays.fill(chain.inlets[i], 0, frames, 0);
            } else {
                System.arraycopy(in[i], at, chain.inlets[i], 0, frames);
            }
        }
        Arrays.fill(chain.inlets[entries.length], 0, frames, (double) pool.serials[voice]);
        run(chain, at, frames, voice == pool.latest);
        int heard = 0;
        for (int i = 0; i < exits.length; i++) {
            double[] sound = chain.outlets[i];
            add(sound, out[i], at, frames);
            int end = frames;
            while (end > heard && Math.abs(sound[end - 1]) < SILENT) {
                end--;
            }
            heard = end;
        }
        pool.heardUntil[voice] = heard > 0 ? pool.frame + heard : pool.heardUntil[voice];
    }

    private static void add(double[] sound, double[] sum, int at, int frames) {
        if (at == 0) {
            // The JIT vectorizes only a loop whose indices are alike.
            for (int i = 0; i < frames; i++) {
                sum[i] += sound[i];
            }
        } else {
            for (int i = 0; i < frames; i++) {
                sum[at + i] += sound[i];
            }
        }
    }

    /** Plays the voice's last few milliseconds ahead of time, with its inputs held, so that it is free at once. */
    private void fadeOut(int voice, int at) {
        Chain chain = chains[voice];
        for (int done = 0; done < fadeFrames; done += BLOCK_FRAMES) {
            int frames = Math.min(BLOCK_FRAMES, fadeFrames - done);
            for (int i = 0; i < entries.length; i++) {
                Crossing entry = entries[i];
                boolean hears = entry.kind != Crossing.Kind.TRIGGER || (entry.voice == voice && entry.wasHigh);
                Arrays.fill(chain.inlets[i], 0, frames, hears ? in[i][at] : 0);
            }
            Arrays.fill(chain.inlets[entries.length], 0, frames, (double) pool.serials[voice]);
            run(chain, at + done, frames, false);
            for (int i = 0; i < exits.length; i++) {
                Crossing exit = exits[i];
                for (int frame = 0; frame < frames; frame++) {
                    double left = 1 - (double) (done + frame) / fadeFrames;
                    exit.waiting[(exit.next + done + frame) % fadeFrames] +=
                            left * left * (3 - 2 * left) * chain.outlets[i][frame];
                }
            }
        }
        pool.fadeFramesLeft = fadeFrames;
    }

    private void playFades(int from, int to) {
        int fading = Math.min(to - from, pool.fadeFramesLeft);
        pool.fadeFramesLeft -= fading;
        for (int i = 0; i < exits.length; i++) {
            for (int frame = from; frame < from + fading; frame++) {
                out[i][frame] = exits[i].exchange(0);
            }
            Arrays.fill(out[i], from + fading, to, 0);
        }
    }

    private void putToSleep() {
        for (int voice = 0; voice < chains.length; voice++) {
            if (pool.awake[voice] && (isHeld(voice) || chains[voice].isBusy())) {
                pool.heardUntil[voice] = pool.frame;
            }
            pool.awake[voice] &= pool.frame - pool.heardUntil[voice] < patienceFrames;
        }
    }

    /** The end of a gate may still have something to start. */
    private boolean isHeld(int voice) {
        for (Crossing entry : entries) {
            if (entry.kind == Crossing.Kind.TRIGGER && entry.wasHigh && entry.voice == voice) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isBusy() {
        for (int voice = 0; voice < chains.length; voice++) {
            if (pool.awake[voice] && chains[voice].isBusy()) {
                return true;
            }
        }
        return false;
    }

    /** A voice is cleared when it starts. */
    @Override
    public void reset() {
        resetCrossings();
        pool.reset();
    }
}
