package solder.editor.daw;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import solder.editor.document.PatchTabs;
import solder.editor.look.Widgets;
import solder.editor.panel.Banners;
import solder.editor.shell.Dialogs;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.Messages;
import solder.editor.shell.SearchDialog;
import solder.editor.shell.SearchList;
import solder.export.LinkPlugin;
import solder.format.LoadedPatch;
import solder.io.device.CallbackDevice;
import solder.io.device.DeviceException;
import solder.io.device.link.LinkServer;
import solder.io.device.link.LinkTrack;
import solder.io.play.OutputMixer;
import solder.patch.PatchException;
import solder.thread.DaemonThreads;

/** The window's side of Link: listening for tracks, and the DAW menu's commands. */
public final class DawActions implements AutoCloseable {
    private static final long TICK_MILLIS = 30;
    private static final long RETRY_MILLIS = 2000;
    private static final String NO_TRACK = "No track is linked. Put the plug-in Solder Link on one, in your DAW.";

    private final LinkedTabs linked;
    private final Dialogs dialogs;
    private final SearchDialog search;
    private final Messages messages;
    private final ScheduledExecutorService background = DaemonThreads.scheduler("solder-daw");

    /** Automation is an edit, and an edit clears the usual banner. */
    private final StringProperty warning = new SimpleStringProperty("");

    /** News of tracks waits while a dialog is open, since it may bring another tab to the front. */
    private final Queue<Runnable> news = new ConcurrentLinkedQueue<>();

    private final AtomicBoolean isTicking = new AtomicBoolean();
    private volatile @Nullable LinkServer server;
    private volatile String refusal = "";

    public DawActions(
            PatchTabs tabs,
            DocumentPlayback playback,
            Supplier<LoadedPatch> blank,
            Runnable leavePatch,
            Dialogs dialogs,
            SearchDialog search,
            Messages messages) {
        this.dialogs = dialogs;
        this.search = search;
        this.messages = messages;
        linked = new LinkedTabs(
                tabs,
                new LinkedTabs.Host(blank, leavePatch, playback.transport()::link, playback::compiled, warning::set));
    }

    /** Keeps trying if another Solder has the tracks, and says so only if {@code isAskedFor}. */
    public void listen(boolean isAskedFor) {
        later(() -> open(isAskedFor), 0);
    }

    private synchronized void open(boolean isAskedFor) {
        try {
            server = background.isShutdown() ? null : new LinkServer(new Listener());
        } catch (DeviceException refused) {
            refusal = String.valueOf(refused.getMessage());
            if (isAskedFor) {
                Platform.runLater(() -> warning.set(refusal));
            }
            later(() -> open(false), RETRY_MILLIS);
        }
    }

    private void later(Runnable work, long millis) {
        try {
            var unused = background.schedule(work, millis, TimeUnit.MILLISECONDS);
        } catch (RejectedExecutionException closed) {
            // The window has gone.
        }
    }

    private void tell(Runnable item) {
        news.add(item);
        if (!isTicking.getAndSet(true)) {
            Platform.runLater(this::tick);
        }
    }

    private void tick() {
        try {
            while (!dialogs.isOpen() && !news.isEmpty() && !background.isShutdown()) {
                news.remove().run();
            }
            linked.followHosts();
        } finally {
            isTicking.set(false);
            if ((!news.isEmpty() || !linked.tracks().isEmpty()) && !isTicking.getAndSet(true)) {
                later(() -> Platform.runLater(this::tick), TICK_MILLIS);
            }
        }
    }

    public void addTo(Banners banners) {
        banners.add(linked.offer(), "offer", linked::declineOffer, Widgets.button("Open", this::openHeld));
        banners.add(warning, "danger", () -> warning.set(""));
    }

    public void install() {
        messages.status().set("Installing the Link plug-in…");
        DaemonThreads.start("solder-install", () -> {
            try {
                String places =
                        LinkPlugin.install().stream().map(Path::toString).collect(Collectors.joining(" and "));
                Platform.runLater(
                        () -> messages.status().set("Installed " + places + ". Rescan the plug-ins in your DAW."));
            } catch (PatchException failure) {
                messages.showError(String.valueOf(failure.getMessage()));
            }
        });
    }

    private void requireTracks() {
        if (linked.tracks().isEmpty()) {
            throw new PatchException(server == null && !refusal.isEmpty() ? refusal : NO_TRACK);
        }
    }

    public void chooseTrack() {
        requireTracks();
        search.pick(
                "Play this patch on",
                linked.tracks().stream()
                        .map(track -> new SearchList.Entry<>(track.name(), linked.patchOn(track), track))
                        .toList(),
                "",
                null,
                entry -> linked.playFrontOn(entry.value()));
    }

    public void openHeld() {
        requireTracks();
        if (linked.openHeld() == 0) {
            messages.status().set("All the project's patches are open.");
        }
    }

    /** How many channels the front tab's track has, or 2. */
    public int trackChannels() {
        return linked.frontTrack()
                .map(LinkTrack::format)
                .map(CallbackDevice.Format::inputs)
                .orElse(OutputMixer.CHANNELS);
    }

    @Override
    public synchronized void close() {
        background.shutdownNow();
        linked.close();
        Optional.ofNullable(server).ifPresent(LinkServer::close);
    }

    private final class Listener implements LinkServer.Listener {
        @Override
        public void arrived(LinkTrack track) {
            tell(() -> {
                if (messages.error().get().equals(NO_TRACK)) {
                    messages.error().set("");
                }
                linked.arrived(track);
            });
        }

        @Override
        public void renamed(LinkTrack track) {
            tell(() -> linked.renamed(track));
        }

        @Override
        public void left(LinkTrack track) {
            tell(() -> linked.left(track));
        }

        @Override
        public void warn(String message) {
            Platform.runLater(() -> warning.set(message));
        }
    }
}
