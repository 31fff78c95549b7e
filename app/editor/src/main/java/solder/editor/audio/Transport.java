package solder.editor.audio;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.Switches.Switch;
import solder.editor.document.Preferences;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.io.file.error.AudioFileException;
import solder.io.play.HostedPatch;
import solder.io.play.RecentOutput;
import solder.io.play.Recorder;
import solder.io.source.BufferSource;
import solder.node.SettingException;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.thread.DaemonThreads;

/**
 * Play, stop, and what is played. Every method but {@link #keep} returns at once. One thread owns the {@link Deck}: requests
 * go to it in order, and after each it publishes a snapshot, which is all that other threads read. Files are read on
 * another, so that a slow disk holds up no edit.
 */
public final class Transport implements AutoCloseable {
    private static final long SUPERVISE_MILLIS = 100;
    private static final long REPEAT_TICK_MILLIS = 4;

    /** Is told, from any thread, that something has changed or gone wrong. */
    public interface Listener {
        void changed();

        void failed(String message);

        /** The outcome of compiling the latest edit. */
        void compiled(@Nullable PatchException failure);
    }

    private interface Reading {
        /** Returns what the deck is to do with what was read. */
        Runnable at(int sampleRateHz) throws AudioFileException;
    }

    private final ScheduledExecutorService owner = DaemonThreads.scheduler("solder-transport");
    private final ExecutorService reader = DaemonThreads.scheduler("solder-source");
    private final AtomicReference<Switches> switches = new AtomicReference<>(Switches.INITIAL);
    private final AtomicInteger sourceRequests = new AtomicInteger();
    private final Playlist playlist = new Playlist(this::setSource);
    private final RecentOutput recent = new RecentOutput();
    private final KeptSounds kept = new KeptSounds(recent);
    private final Listener listener;
    private final Deck deck;
    private volatile TransportState state;
    private volatile @Nullable HostedPatch track;
    private @Nullable Future<?> repeating;

    public Transport(Preferences.Audio settings, Listener listener) {
        this.listener = listener;
        deck = new Deck(settings, this::switches, recent, listener);
        state = deck.snapshot();
        var unused = owner.scheduleWithFixedDelay(
                this::supervise, SUPERVISE_MILLIS, SUPERVISE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void post(Runnable request) {
        submit(owner, () -> {
            perform(request);
            listener.changed();
        });
    }

    private static void submit(ExecutorService thread, Runnable work) {
        try {
            thread.execute(work);
        } catch (RejectedExecutionException closed) {
            // The window has gone.
        }
    }

    private void perform(Runnable request) {
        try {
            request.run();
        } catch (RuntimeException | OutOfMemoryError failure) {
            report(failure);
            if (deck.snapshot().session() == null) {
                flip(Switch.PLAY, false);
                deck.stop();
            }
        }
        state = deck.snapshot();
    }

    private void report(Throwable failure) {
        listener.failed(
                failure instanceof PatchException
                                || failure instanceof AudioFileException
                                || failure instanceof SettingException
                        ? String.valueOf(failure.getMessage())
                        : "Playing failed: " + failure);
    }

    private void supervise() {
        TransportState before = state;
        perform(() -> {
            if (deck.supervise()) {
                stop();
            }
        });
        if (!state.trouble().equals(before.trouble())
                || state.recorder() != before.recorder()
                || state.session() != before.session()) {
            listener.changed();
        }
    }

    /** If the rate changes while the file is being read, it is read again. */
    private void read(Reading reading) {
        submit(reader, () -> {
            int sampleRateHz = sampleRateHz();
            try {
                Runnable use = reading.at(sampleRateHz);
                post(() -> {
                    if (sampleRateHz == deck.sampleRateHz()) {
                        use.run();
                    } else {
                        read(reading);
                    }
                });
            } catch (AudioFileException | RuntimeException | OutOfMemoryError failure) {
                report(failure);
                listener.changed();
            }
        });
    }

    private void flip(Switch which, boolean on) {
        switches.updateAndGet(before -> before.with(which, on));
        listener.changed();
    }

    private Switches switches() {
        return requireNonNull(switches.get());
    }

    public boolean is(Switch which) {
        return switches().has(which);
    }

    /** For any switch but {@link Switch#PLAY} and {@link Switch#REPEAT}, which have methods of their own. */
    public void set(Switch which, boolean on) {
        flip(which, on);
        post(deck::applySwitches);
    }

    public void toggle(Switch which) {
        set(which, !is(which));
    }

    public void setPatch(PatchWithSounds next) {
        submit(owner, () -> perform(() -> deck.setPatch(next)));
    }

    public void play() {
        flip(Switch.PLAY, true);
        post(deck::play);
    }

    /** Silences the output at once, and forgets every tail and held note. */
    public void stop() {
        flip(Switch.PLAY, false);
        // Not left to the deck, which may be waiting for a device.
        Optional.ofNullable(session())
                .filter(playing -> playing.hosted() == null)
                .ifPresent(playing -> playing.mixer.setMuted(true));
        post(deck::stop);
    }

    /** Listens to a DAW's track, which then plays and stops with the DAW. Null leaves it playing, and stops here. */
    public void link(@Nullable HostedPatch next) {
        if (next != track) {
            track = next;
            flip(Switch.PLAY, false);
            flip(Switch.BYPASS, false);
            post(() -> deck.link(next));
        }
    }

    /** The name of the DAW's track that is listened to, or nothing. */
    public String trackName() {
        HostedPatch now = track;
        return now == null ? "" : now.device().name();
    }
    /** If it is playing, the patch starts afresh. */
    public void restart() {
        post(deck::restart);
    }

    /** Fires triggers of the outermost patch, and plays first if need be. */
    public void fire(List<String> triggers, double velocity) {
        flip(Switch.PLAY, true);
        post(() -> deck.fire(triggers, velocity));
    }

    /** Has a patch with no input fired so often while it plays; 0 ends that. For the window's thread. */
    public void setRepeat(double everyMillis) {
        Optional.ofNullable(repeating).ifPresent(ticks -> ticks.cancel(false));
        flip(Switch.REPEAT, everyMillis > 0);
        repeating = everyMillis <= 0
                ? null
                : owner.scheduleAtFixedRate(
                        () -> deck.repeat((long) (everyMillis * 1e6)), 0, REPEAT_TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Sends one output, by its path from the outermost patch, to the device in place of the mix. Null ends that. */
    public void solo(@Nullable Port output) {
        post(() -> deck.solo(output));
    }

    /** Plays a file once, as it is, in place of the mix. It is not recorded or kept. */
    public void audition(Sound file) {
        read(sampleRateHz -> {
            BufferSource sound = new BufferSource(file.at(sampleRateHz).channels(), false);
            return () -> {
                flip(Switch.PLAY, true);
                deck.audition(sound);
            };
        });
    }

    /** The same for a sound at the transport's rate. One that loops goes on until it is ended, or until Stop. */
    public void audition(BufferSource sound) {
        flip(Switch.PLAY, true);
        post(() -> deck.audition(sound));
    }

    public void endAudition(BufferSource sound) {
        post(() -> deck.endAudition(sound));
    }

    public boolean isAuditioning(BufferSource sound) {
        return state.auditioned() == sound;
    }
    /** Live input starts muted, since it may feed back. If a file cannot be read, the source stays as it was. */
    public void setSource(SourceChoice next) {
        int request = sourceRequests.incrementAndGet();
        read(sampleRateHz -> {
            // Stepping quickly through a folder reads only the file that is stopped at.
            if (request != sourceRequests.get()) {
                return () -> {};
            }
            InputSource source = InputSource.read(next, sampleRateHz, listener::failed);
            return () -> {
                if (!source().choice().isLive()) {
                    flip(Switch.MONITOR, false);
                }
                deck.setSource(source);
            };
        });
    }

    /** Gives an input node its own file, or with null the main source again. The patch starts afresh. */
    public void setSideSource(String node, @Nullable Path file) {
        read(sampleRateHz -> {
            SideSources.Side side =
                    file == null ? null : SideSources.Side.read(node, file, sampleRateHz, listener::failed);
            return () -> deck.changeSides(sides -> side == null ? sides.without(node) : sides.with(side));
        });
    }

    /** Switches devices while playing. Another rate starts the patch afresh. */
    public void setAudio(Preferences.Audio next) {
        post(() -> deck.setAudio(next));
    }

    /** Plays, and records to a new file; null ends the recording. */
    public void record(@Nullable Path file) {
        if (file != null) {
            play();
        }
        post(() -> deck.record(file));
    }

    /** Saves the last two minutes that were played. Unlike the rest, this waits for the disk. */
    public KeptSounds.Kept keep(String patchName) {
        Optional.ofNullable(session()).ifPresent(playing -> playing.monitor().catchUp());
        return kept.keep(patchName);
    }

    public void midi(int status, int data1, int data2) {
        Optional.ofNullable(session()).ifPresent(playing -> playing.engine.midi(status, data1, data2));
    }

    /** What a patch with these sounds is compiled for. */
    public CompileTarget target(CompileTarget.SoundLoader sounds) {
        return state.target(sounds);
    }

    /** Why there is no sound, or nothing. */
    public String trouble() {
        return state.trouble();
    }

    public boolean isPlaying() {
        return is(Switch.PLAY) || track != null;
    }

    public int sampleRateHz() {
        return state.sampleRateHz();
    }

    public InputSource source() {
        return state.source();
    }

    public SideSources sideSources() {
        return state.sides();
    }

    public Playlist playlist() {
        return playlist;
    }

    public @Nullable PlaybackSession session() {
        return state.session();
    }

    public @Nullable DeviceReadings devices() {
        return state.devices();
    }

    public @Nullable Recorder recorder() {
        return state.recorder();
    }

    /** Stops, and waits briefly for a recording to be closed. */
    @Override
    public void close() {
        reader.shutdownNow();
        stop();
        post(deck::close);
        owner.shutdown();
        try {
            var unused = owner.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
