package solder.cli;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import solder.io.device.DeviceException;
import solder.io.device.link.LinkServer;
import solder.io.device.link.LinkTrack;
import solder.io.file.error.AudioFileException;
import solder.io.play.Bank;
import solder.io.play.LinkedPatch;
import solder.io.play.StoredPatch;
import solder.patch.PatchException;
import solder.text.Hints;

/** {@code play} on every track that has the Link plug-in. */
final class LinkPlay implements LinkServer.Listener {
    private record Linked(LinkedPatch patch, LivePatch.Player player) {}

    private final Performance performance;
    private final Map<LinkTrack, Linked> tracks = new ConcurrentHashMap<>();

    private LinkPlay(Performance performance) {
        this.performance = performance;
    }

    static void run(Performance performance) throws AudioFileException, DeviceException, InterruptedException {
        LinkPlay play = new LinkPlay(performance);
        LinkServer server = new LinkServer(play);
        try (server) {
            performance.command().tell("Waiting for a track with the Link plug-in. Ctrl+C stops it.");
            long mostNanos = performance.mostFrames((int) TimeUnit.SECONDS.toNanos(1));
            for (long began = System.nanoTime(); System.nanoTime() - began < mostNanos; performance.rest(null)) {
                play.tracks
                        .values()
                        .forEach(linked -> linked.patch.followHost(moved ->
                                linked.patch.setPatch(linked.patch.loaded().with(moved))));
            }
        }
    }

    /** A patch that the project holds may be its only copy, so it is never replaced from here. */
    @Override
    public void arrived(LinkTrack track) {
        LivePatch live = performance.patch();
        StoredPatch held = null;
        boolean stores;
        try {
            held = StoredPatch.in(track);
            stores = held == null || held.hasPatchOf(StoredPatch.of(live.loaded(), Bank.EMPTY));
        } catch (PatchException unreadable) {
            stores = false;
        }
        LinkedPatch linked = new LinkedPatch(
                track, live.loaded(), held == null ? Bank.EMPTY : held.bank(), stores, false, live::compiled);
        LivePatch.Player player = LivePatch.Player.of(linked.hosted(), linked::setPatch);
        tracks.put(track, new Linked(linked, player));
        live.add(player);
        performance
                .command()
                .tell("Playing " + Hints.quote(track.name()) + "."
                        + (stores
                                ? ""
                                : " Its project keeps the other patch that it holds. The editor opens that one."));
    }

    @Override
    public void left(LinkTrack track) {
        Linked linked = tracks.remove(track);
        if (linked != null) {
            performance.patch().reportFaults();
            performance.patch().remove(linked.player);
            linked.patch.close();
            performance
                    .command()
                    .tell(Hints.quote(track.name()) + " has gone"
                            + (track.dropouts() > 0
                                    ? ". Solder was late for it " + track.dropouts()
                                            + " time(s): try a larger buffer in the DAW."
                                    : "."));
        }
    }

    @Override
    public void warn(String message) {
        performance.command().warn(message);
    }
}
