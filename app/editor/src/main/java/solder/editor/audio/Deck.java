package solder.editor.audio;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
import solder.io.play.BlockPlayer;
import solder.io.play.HostedPatch;
import solder.io.play.OutputMixer;
import solder.io.play.RecentOutput;
import solder.io.source.BufferSource;
import solder.io.source.Source;
import solder.patch.Patch;
import solder.patch.PatchException;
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
    private final JackOutput jack = new JackOutput();
    private int sampleRateHz;

    /** The DAW's track that the front tab plays on, if any. */
    private @Nullable HostedPatch track;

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
        sampleRateHz = settings.sampleRateHz();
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
                session == null ? null : session.route.devices(),
                recording.recorder(),
                trouble(),
                cueing.auditioned());
    }

    private String trouble() {
        if (!jack.trouble().isEmpty() || session == null) {
            return jack.trouble();
        }
        return session.hosted() != null && track == null && !sides.inputs().isEmpty()
                ? "Under JACK a sidechain is heard from its ports, and not from its file."
                : session.route.trouble();
    }

    int sampleRateHz() {
        return sampleRateHz;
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
            session.route.submit(patch, inputChannels, sounds);
        } else {
            Optional.ofNullable(jack.hosted()).ifPresent(waiting -> waiting.setPatch(patch, sounds, inputChannels));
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
        if (is(Switch.PLAY) && session == null && track == null && jack.hosted() == null) {
            source.rewindIfEnded();
            if (JackOutput.isChosenIn(settings)) {
                jack.start(new PatchWithSounds(patch, sounds), inputChannels, new JackListener());
            } else {
                useRate(settings.sampleRateHz());
                Engine engine =
                        new Engine(BundledPatches.scopeOf(patch), snapshot().target(sounds));
                session = PlaybackSession.onCard(
                        engine,
                        sides.newSources(),
                        recent,
                        is(Switch.BYPASS) && !isFired,
                        settings,
                        listener::compiled);
                connectSource();
            }
            Optional.ofNullable(session).ifPresent(started -> awaitOpening(started.mixer));
        }
        applySwitches();
    }

    /** Null gives the sound back to the user's own device, stopped. */
    void link(@Nullable HostedPatch next) {
        track = null;
        stop();
        track = next;
        followTrack();
    }

    /** A track starts afresh when its host's format changes. */
    private void followTrack() {
        BlockPlayer player = track == null ? null : track.player();
        if (track != null && player != null && (session == null || session.engine != player.engine())) {
            listenTo(track, player);
        }
    }

    private void listenTo(HostedPatch hosted, BlockPlayer player) {
        closeSession();
        useRate(player.mixer().sampleRateHz());
        session = PlaybackSession.of(hosted, player, recent);
        connectSource();
    }

    /** A session fades in, which would blunt a hit that came straight away. */
    private void awaitOpening(OutputMixer mixer) {
        long open = mixer.output(0).written() + (long) (OPENING_SECONDS * sampleRateHz());
        for (long began = System.nanoTime();
                mixer.output(0).written() < open && System.nanoTime() - began < MOST_OPENING_NANOS; ) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** A track cannot be stopped from here, and only forgets its sound. */
    void stop() {
        playsOnlyToAudition = false;
        cueing.audition(null);
        if (track == null) {
            jack.stop();
            closeSession();
        } else {
            Optional.ofNullable(track.player()).ifPresent(BlockPlayer::reset);
            recording.finish();
        }
    }

    private void closeSession() {
        PlaybackSession playing = session;
        session = null;
        if (playing != null) {
            playing.close();
        }
        recording.finish();
    }

    void close() {
        link(null);
        jack.close();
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
            playing.mixer.setMuted(track == null && (!is(Switch.PLAY) || (hearsLiveInput() && !is(Switch.MONITOR))));
        }
    }

    private boolean hearsLiveInput() {
        return source.choice().isLive() && !isFired;
    }

    /** Looks after the devices and the recording. Returns whether there is nothing more to hear. */
    boolean supervise() {
        jack.supervise();
        if (session != null && !jack.trouble().isEmpty()) {
            // Meters and figures would otherwise stand still until the server is back.
            restart();
        }
        followTrack();
        PlaybackSession playing = session;
        if (playing == null) {
            return false;
        }
        if (playing.route.supervise()) {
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
        return track == null && !playsOnlyToAudition && playing.mixer.hasRungOut() && PatchInputs.hearsSource(patch);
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
            if (hearsLiveInput() || track != null) {
                heard = playing.route.openCapture();
            } else {
                playing.route.stopCapture();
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
        boolean staysOnCard = !JackOutput.isChosenIn(next) && next.sampleRateHz() == sampleRateHz;
        boolean staysOnJack = JackOutput.isChosenIn(next) && JackOutput.isChosenIn(settings);
        settings = next;
        if (staysOnCard && session != null && session.route instanceof CardRoute card) {
            card.use(next);
            connectSource();
        } else if (!staysOnJack && track == null) {
            stop();
            jack.close();
            useRate(next.sampleRateHz());
            start();
        }
    }

    /** While there is no session. */
    private void useRate(int nextHz) {
        if (nextHz != sampleRateHz) {
            sampleRateHz = nextHz;
            try {
                setSource(InputSource.read(source.choice(), nextHz, listener::failed));
            } catch (AudioFileException unreadable) {
                listener.failed(String.valueOf(unreadable.getMessage()));
            }
            sides = sides.at(nextHz, listener::failed);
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
        if (session == null && track == null) {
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

    private final class JackListener implements HostedPatch.Listener {
        @Override
        public void starting(BlockPlayer player) {
            player.mixer().startWith(Source.SILENCE, true);
            listenTo(requireNonNull(jack.hosted()), player);
        }

        @Override
        public void compiled(@Nullable PatchException failure) {
            listener.compiled(failure);
        }
    }
}
