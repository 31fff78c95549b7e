package solder.editor.audio;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Preferences;
import solder.engine.Engine;
import solder.io.play.BlockPlayer;
import solder.io.play.HostedPatch;
import solder.io.play.OutputMixer;
import solder.io.play.OutputMonitor;
import solder.io.play.RecentOutput;
import solder.io.play.WarmUp;
import solder.io.source.BufferSource;
import solder.io.source.Source;
import solder.patch.PatchException;

/**
 * One run of the patch, as the editor hears it: an engine, its mixer, and their route. It belongs to the transport's
 * thread. Others may use only its public methods, which give what never changes.
 */
public final class PlaybackSession {
    final Engine engine;
    final OutputMixer mixer;
    final Route route;
    private final OutputMonitor monitor;

    private PlaybackSession(Engine engine, OutputMixer mixer, RecentOutput recent, Supplier<Route> opener) {
        this.engine = engine;
        this.mixer = mixer;
        monitor = new OutputMonitor(mixer, recent);
        route = opener.get();
    }

    /** Starts muted; {@code compiled} is told the outcome of each later edit. */
    static PlaybackSession onCard(
            Engine engine,
            List<BufferSource> sideSources,
            RecentOutput recent,
            boolean bypassed,
            Preferences.Audio settings,
            Consumer<@Nullable PatchException> compiled) {
        WarmUp.of(engine);
        OutputMixer mixer = new OutputMixer(engine, Source.SILENCE, sideSources, bypassed, true, 1);
        return new PlaybackSession(engine, mixer, recent, () -> new CardRoute(engine, mixer, settings, compiled));
    }

    static PlaybackSession of(HostedPatch hosted, BlockPlayer player, RecentOutput recent) {
        return new PlaybackSession(player.engine(), player.mixer(), recent, () -> new HostedRoute(hosted, player));
    }

    /** Mutes, and gives that time to be heard: stopping in mid-wave would click. */
    static void fadeOut(OutputMixer mixer, int bufferFrames) {
        mixer.setMuted(true);
        LockSupport.parkNanos((long) (1e9 * (0.01 + (double) bufferFrames / mixer.sampleRateHz())));
    }

    public OutputMixer mixer() {
        return mixer;
    }

    public OutputMonitor monitor() {
        return monitor;
    }

    public Engine engine() {
        return engine;
    }

    /** Null on a sound card. */
    public @Nullable HostedPatch hosted() {
        return route instanceof HostedRoute known ? known.hosted() : null;
    }

    void close() {
        route.close();
        monitor.close();
    }
}
