package solder.editor.audio;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import solder.catalog.Trigger;
import solder.editor.audio.Switches.Switch;
import solder.editor.document.Preferences;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.graph.CompileTarget;
import solder.io.file.error.AudioFileException;
import solder.io.play.OutputMixer;
import solder.io.play.RecentOutput;
import solder.io.source.BufferSource;
import solder.io.source.Source;
import solder.patch.Patch;
import solder.patch.Port;

/** All that the transport holds and does. It belongs to the transport's thread, and so has no locks. */
final class Deck {
    private static final double OPENING_SECONDS = 0.02;
    private static final long MOST_OPENING_NANOS = 300_000_000;

    private final Supplier<Switches> switches;
    private final RecentOutput recent;
    private final Transport.Listener listener;
    private final OutputRecording recording;
    private final Cueing cueing = new Cueing();
    private Preferences.Audio settings;
    private Patch patch = Patch.EMPTY;
    private CompileTarget.SoundLoader sounds = CompileTarget.SoundLoader.NONE;
    private InputSource source = InputSource.NONE;
    private SideSources sides = SideSources.NONE;
    private @Nullable PlaybackSession session;
    private int inputChannels = OutputMixer.CHANNELS;
    private boolean isFired;
    private boolean playsOnlyToAudition;
    private long firedNanos;

    Deck(Preferences.Audio settings, Supplier<Switches> switches, RecentOutput recent, Transport.Listener listener) {
        this.settings = settings;
        this.switches = switches;
        this.recent = recent;
        this.listener = listener;
        recording = new OutputRecording(listener::failed);
    }

    TransportState snapshot() {
        return new TransportState(
                sampleRateHz(),
                inputChannels,
                source,
                sides,
                session,
                session == null ? null : session.devices(),
                recording.recorder(),
                session == null ? "" : session.trouble(),
                cueing.auditioned());
    }

    int sampleRateHz() {
        return settings.sampleRateHz();
    }

    private boolean is(Switch which) {
        return switches.get().has(which);
    }

    void setPatch(PatchWithSounds next) {
        boolean wasFired = isFired;
        patch = next.patch();
        sounds = next.sounds();
        isFired = PatchInputs.isFired(patch);
        if (isFired == wasFired) {
            submit();
        } else {
            connectSource();
        }
    }

    private void submit() {
        if (session != null) {
            session.compiler.submit(patch, inputChannels, sounds);
        }
    }

    /** Starts, unless it is playing or the user has stopped it since. */
    void play() {
        if (playsOnlyToAudition) {
            playsOnlyToAudition = false;
            cueing.audition(null);
        }
        start();
    }

    private void start() {
        if (is(Switch.PLAY) && session == null) {
            source.rewindIfEnded();
            Engine engine = new Engine(BundledPatches.scopeOf(patch), snapshot().target(sounds));
            PlaybackSession started = new PlaybackSession(
                    engine, sides.newSources(), recent, is(Switch.BYPASS) && !isFired, settings, listener::compiled);
            session = started;
            connectSource();
            awaitOpening(started.mixer);
        }
        applySwitches();
    }

    /** A session fades in, which would blunt a hit that came straight away. */
    private void awaitOpening(OutputMixer mixer) {
        long open = mixer.output(0).written() + (long) (OPENING_SECONDS * sampleRateHz());
        for (long began = System.nanoTime();
                mixer.output(0).written() < open && System.nanoTime() - began < MOST_OPENING_NANOS; ) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    void stop() {
        PlaybackSession playing = session;
        session = null;
        playsOnlyToAudition = false;
        cueing.audition(null);
        if (playing != null) {
            playing.close();
        }
        recording.finish();
    }

    void restart() {
        stop();
        start();
    }

    void applySwitches() {
        BufferSource buffer = source.buffer();
        if (buffer != null) {
            buffer.setLoops(is(Switch.LOOP));
        }
        PlaybackSession playing = session;
        if (playing != null) {
            cueing.applyTo(playing);
            playing.mixer.setBypassed(is(Switch.BYPASS) && !isFired);
            playing.monitor().setMatchesLoudness(is(Switch.EQUAL_LEVEL) && !isFired);
            playing.mixer.setMuted(!is(Switch.PLAY) || (hearsLiveInput() && !is(Switch.MONITOR)));
        }
    }

    private boolean hearsLiveInput() {
        return source.choice().isLive() && !isFired;
    }

    /** Looks after the devices and the recording. Returns whether there is nothing more to hear. */
    boolean supervise() {
        PlaybackSession playing = session;
        if (playing == null) {
            return false;
        }
        if (playing.supervise()) {
            connectSource();
        }
        if (recording.hasFailed()) {
            recording.finish();
        }
        if (cueing.hasAuditionEnded()) {
            if (playsOnlyToAudition) {
                return true;
            }
            cueing.audition(null);
        }
        cueing.applyTo(playing);
        return !playsOnlyToAudition && playing.mixer.hasRungOut() && PatchInputs.hearsSource(patch);
    }

    void setSource(InputSource next) {
        source = next;
        connectSource();
    }

    private void connectSource() {
        // First, so that live input is muted before it is connected.
        applySwitches();
        PlaybackSession playing = session;
        Source heard = source.buffer();
        if (playing != null) {
            if (hearsLiveInput()) {
                heard = playing.openCapture();
            } else {
                playing.stopCapture();
            }
            playing.mixer.setSource(Objects.requireNonNullElse(heard, Source.SILENCE));
        }
        inputChannels = heard == null ? OutputMixer.CHANNELS : heard.channels();
        submit();
    }

    void changeSides(UnaryOperator<SideSources> change) {
        sides = change.apply(sides);
        restart();
    }

    void setAudio(Preferences.Audio next) {
        boolean sameRate = next.sampleRateHz() == sampleRateHz();
        settings = next;
        if (!sameRate) {
            stop();
            try {
                setSource(InputSource.read(source.choice(), sampleRateHz(), listener::failed));
            } catch (AudioFileException unreadable) {
                listener.failed(String.valueOf(unreadable.getMessage()));
            }
            sides = sides.at(sampleRateHz(), listener::failed);
            start();
        } else if (session != null) {
            session.use(next);
            connectSource();
        }
    }

    void record(@Nullable Path file) {
        recording.finish();
        if (file != null && session != null) {
            recording.start(session.mixer, file);
        }
    }

    void fire(List<String> triggers, double velocity) {
        play();
        PlaybackSession playing = session;
        if (playing != null) {
            triggers.forEach(trigger -> playing.engine.fire(trigger, velocity));
            firedNanos = System.nanoTime();
        }
    }

    /** Fires every trigger of a patch that has no input, if the repeat is on and due. */
    void repeat(long everyNanos) {
        long lateNanos = System.nanoTime() - firedNanos - everyNanos;
        if (session != null && isFired && is(Switch.REPEAT) && !playsOnlyToAudition && lateNanos >= 0) {
            fire(Trigger.idsIn(patch), 1);
            firedNanos -= lateNanos < everyNanos ? lateNanos : 0;
        }
    }

    void solo(@Nullable Port output) {
        cueing.solo(output);
        applySwitches();
    }

    /** If it was stopped, the patch is not heard, and it stops again at the sound's end. */
    void audition(BufferSource sound) {
        if (session == null) {
            playsOnlyToAudition = true;
            cueing.audition(Source.SILENCE);
            start();
        }
        cueing.audition(sound);
        applySwitches();
    }

    /** Does nothing if another sound has taken its place. */
    void endAudition(BufferSource sound) {
        if (cueing.auditioned() == sound) {
            // A sound that has ended stops the transport, without the patch being heard first.
            cueing.audition(playsOnlyToAudition ? new BufferSource(new float[1][0], false) : null);
            applySwitches();
        }
    }
}
