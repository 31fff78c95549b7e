package solder.editor.audio;

import java.nio.file.Path;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.editor.document.Preferences;
import solder.editor.thread.DaemonThreads;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.io.play.OutputMixer;
import solder.io.play.RecentOutput;
import solder.io.play.Recorder;
import solder.io.source.Source;
import solder.patch.Patch;
import solder.patch.PatchException;

/**
 * Play, stop, and what is played. Every method returns at once: whatever can wait for a device or a disk is done on the
 * transport's own thread, which then tells the listener.
 */
public final class Transport implements AutoCloseable {
    private static final long SUPERVISE_MILLIS = 100;

    /** Is told, from any thread, that something has changed or gone wrong. */
    public interface Listener {
        void changed();

        void failed(String message);

        /** The outcome of compiling the latest edit. */
        void compiled(@Nullable PatchException failure);
    }

    private final ScheduledExecutorService worker = DaemonThreads.scheduler("solder-transport");
    private final Listener listener;
    private final InputSource source;
    private final OutputRecording recording;
    private final SideSources sideSources;
    private final Playlist playlist = new Playlist(this::setSource);
    private final RecentOutput recent = new RecentOutput();
    private final KeptSounds kept = new KeptSounds(recent);
    private final AtomicInteger sourceRequests = new AtomicInteger();
    private volatile boolean matchesLoudness;
    private volatile Preferences.Audio settings;
    private volatile PatchWithSounds played = new PatchWithSounds(Patch.EMPTY, CompileTarget.SoundLoader.NONE);
    private volatile @Nullable PlaybackSession session;
    private volatile int inputChannels = OutputMixer.CHANNELS;
    private volatile boolean wantsToPlay;
    private volatile boolean bypassed;
    private String toldTrouble = "";

    public Transport(Preferences.Audio settings, Listener listener) {
        this.settings = settings;
        this.listener = listener;
        source = new InputSource(listener::failed);
        recording = new OutputRecording(listener::failed);
        sideSources = new SideSources(listener::failed);
    }

    private void later(Runnable work) {
        if (!worker.isShutdown()) {
            worker.execute(() -> {
                try {
                    work.run();
                } catch (RuntimeException | OutOfMemoryError failure) {
                    listener.failed(
                            failure instanceof PatchException
                                    ? String.valueOf(failure.getMessage())
                                    : "Playing failed: " + failure);
                    wantsToPlay = session != null;
                }
                listener.changed();
            });
        }
    }

    public void setPatch(PatchWithSounds next) {
        played = next;
        submit();
    }

    private synchronized void submit() {
        PlaybackSession playing = session;
        if (playing != null) {
            playing.compiler.submit(played.patch(), inputChannels, played.sounds());
        }
    }

    public void play() {
        wantsToPlay = true;
        listener.changed();
        later(this::start);
    }

    private void start() {
        if (!wantsToPlay || session != null) {
            return;
        }
        source.rewindIfEnded();
        Engine engine = new Engine(BundledPatches.scopeOf(played.patch()), target());
        PlaybackSession started =
                new PlaybackSession(engine, sideSources.newSources(), recent, bypassed, settings, listener::compiled);
        session = started;
        connectSource();
        applySwitches();
        supervise(started);
    }

    /** What the patch is compiled for. */
    public CompileTarget target() {
        return new CompileTarget(
                settings.sampleRateHz(),
                inputChannels,
                OutputMixer.CHANNELS,
                true,
                played.sounds(),
                sideSources.inputs());
    }

    /** Silences the output at once, and forgets every tail and held note. */
    public void stop() {
        wantsToPlay = false;
        applySwitches();
        later(this::finish);
    }

    private void finish() {
        PlaybackSession playing = session;
        session = null;
        if (playing != null) {
            playing.close();
        }
        recording.finish();
    }

    private void supervise(PlaybackSession playing) {
        if (session != playing) {
            return;
        }
        // First, so that no failure below ends the supervision.
        var unused = worker.schedule(() -> supervise(playing), SUPERVISE_MILLIS, TimeUnit.MILLISECONDS);
        if (playing.supervise()) {
            connectSource();
        }
        if (recording.hasFailed()) {
            later(recording::finish);
        }
        if (playing.mixer.hasRungOut()
                && !played.patch().idsOf(StructuralNode.INPUT.name()).isEmpty()) {
            stop();
        }
        if (!toldTrouble.equals(playing.trouble())) {
            toldTrouble = playing.trouble();
            listener.changed();
        }
    }

    /** Live input starts muted, since it may feed back. If a file cannot be read, the source stays as it was. */
    public void setSource(SourceChoice next) {
        int request = sourceRequests.incrementAndGet();
        // Stepping quickly through a folder reads only the file that is stopped at.
        later(() -> {
            if (request == sourceRequests.get()) {
                load(next);
            }
        });
    }

    /** Gives an input node its own file, or with null the main source again. The patch starts afresh. */
    public void setSideSource(String node, @Nullable Path file) {
        later(() -> {
            if (sideSources.load(node, file, sampleRateHz())) {
                finish();
                start();
            }
        });
    }

    private void load(SourceChoice next) {
        if (source.load(next, sampleRateHz())) {
            applySwitches();
            connectSource();
        }
    }

    private void connectSource() {
        PlaybackSession playing = session;
        Source heard = source.buffer();
        if (playing != null) {
            if (heard == null) {
                heard = playing.openCapture();
            } else {
                playing.stopCapture();
            }
            playing.mixer.setSource(heard);
        }
        inputChannels = heard == null ? OutputMixer.CHANNELS : heard.channels();
        submit();
    }

    /** Switches devices while playing. Another rate starts the patch afresh. */
    public void setAudio(Preferences.Audio next) {
        later(() -> {
            boolean sameRate = next.sampleRateHz() == sampleRateHz();
            settings = next;
            PlaybackSession playing = session;
            if (!sameRate) {
                finish();
                load(source.choice());
                sideSources.reload(sampleRateHz());
                start();
            } else if (playing != null) {
                playing.use(next);
                connectSource();
            }
        });
    }

    public void setLoops(boolean repeat) {
        source.setLoops(repeat);
        applySwitches();
    }

    public void setBypassed(boolean bypass) {
        bypassed = bypass;
        applySwitches();
    }

    /** Whether the two sides of the bypass switch are made equally loud. */
    public void setMatchesLoudness(boolean matches) {
        matchesLoudness = matches;
        applySwitches();
    }

    public boolean matchesLoudness() {
        return matchesLoudness;
    }

    /** Saves the last two minutes that were played. Unlike the rest, this waits for the disk. */
    public KeptSounds.Kept keep(String patchName) {
        PlaybackSession playing = session;
        if (playing != null) {
            playing.monitor().catchUp();
        }
        return kept.keep(patchName);
    }

    public void setMonitoring(boolean monitor) {
        source.setMonitoring(monitor);
        applySwitches();
    }

    private synchronized void applySwitches() {

        PlaybackSession playing = session;
        if (playing != null) {
            playing.mixer.setBypassed(bypassed);
            playing.monitor().setMatchesLoudness(matchesLoudness);
            playing.mixer.setMuted(!wantsToPlay || source.isMuted());
        }
        listener.changed();
    }

    /** Plays, and records to a new file; null ends the recording. */
    public void record(@Nullable Path file) {
        if (file != null) {
            play();
        }
        later(() -> {
            recording.finish();
            PlaybackSession playing = session;
            if (file != null && playing != null) {
                recording.start(playing.mixer, file);
            }
        });
    }

    public void midi(int status, int data1, int data2) {
        PlaybackSession playing = session;
        if (playing != null) {
            playing.engine.midi(status, data1, data2);
        }
    }

    /** Why there is no sound, or nothing. */
    public String trouble() {
        PlaybackSession playing = session;
        return playing == null ? "" : playing.trouble();
    }

    public boolean isPlaying() {
        return wantsToPlay;
    }

    public boolean isBypassed() {
        return bypassed;
    }

    public int sampleRateHz() {
        return settings.sampleRateHz();
    }

    public PatchWithSounds patch() {
        return played;
    }

    public InputSource source() {
        return source;
    }

    public SideSources sideSources() {
        return sideSources;
    }

    public Playlist playlist() {
        return playlist;
    }

    public @Nullable PlaybackSession session() {
        return session;
    }

    public @Nullable Recorder recorder() {
        return recording.recorder();
    }

    /** Stops, and waits briefly for a recording to be closed. */
    @Override
    public void close() {
        stop();
        worker.shutdown();
        try {
            var unused = worker.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
