package solder.editor.daw;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import solder.editor.document.PatchTabs;
import solder.format.LoadedPatch;
import solder.io.device.link.LinkTrack;
import solder.io.play.Bank;
import solder.io.play.HostedPatch;
import solder.io.play.LinkedPatch;
import solder.io.play.StoredPatch;
import solder.patch.PatchException;
import solder.text.Hints;

/** Gives each of the DAW's tracks a tab, and keeps the two in step. For the window's thread. */
final class LinkedTabs {
    /**
     * The window's side of it.
     *
     * @param blank a patch that passes its input on
     * @param leavePatch is run before another tab is brought to the front
     * @param listenTo gets the front tab's track, or null if it is on none
     * @param compiled gets why the front tab's patch cannot play on its track, or null, on any thread
     */
    record Host(
            Supplier<LoadedPatch> blank,
            Runnable leavePatch,
            Consumer<@Nullable HostedPatch> listenTo,
            Consumer<@Nullable PatchException> compiled,
            Consumer<String> warn) {}

    /** One track. It has a tab, or else the project may hold a patch for it that has not been opened. */
    private static final class Link {
        final LinkTrack track;

        @Nullable
        StoredPatch held;

        boolean isOffered;
        PatchTabs.@Nullable Tab tab;

        @Nullable
        LinkedPatch playing;

        volatile @Nullable PatchException failure;

        Link(LinkTrack track) {
            this.track = track;
        }
    }

    private final PatchTabs tabs;
    private final Host host;
    private final List<Link> links = new ArrayList<>();
    private final Set<PatchTabs.Tab> watched = Collections.newSetFromMap(new WeakHashMap<>());

    /** The track that each tab was last on, with what its project was last given. */
    private final Map<PatchTabs.Tab, Link> former = new HashMap<>();

    /** Tabs that were opened from a project, which until they are saved is their only other copy. */
    private final Set<PatchTabs.Tab> fromProject = Collections.newSetFromMap(new WeakHashMap<>());

    private final StringProperty offer = new SimpleStringProperty("");
    private volatile @Nullable Link front;

    LinkedTabs(PatchTabs tabs, Host host) {
        this.tabs = tabs;
        this.host = host;
        tabs.onChange(this::tabsChanged);
    }

    /** Names the tracks whose patches wait to be opened; empty if there are none. */
    ReadOnlyStringProperty offer() {
        return offer;
    }

    List<LinkTrack> tracks() {
        return links.stream().map(link -> link.track).toList();
    }

    /** The name of what a track plays, or of what its project holds. */
    public String patchOn(LinkTrack track) {
        return linkOf(track)
                .map(link -> link.tab != null
                        ? link.tab.origin().name()
                        : link.held != null ? Hints.plain(link.held.name()) : "")
                .orElse("");
    }
    /** That of the front tab. */
    Optional<LinkTrack> frontTrack() {
        return linkOf(tabs.front()).map(link -> link.track);
    }

    private Optional<Link> linkOf(PatchTabs.Tab tab) {
        return links.stream().filter(link -> link.tab == tab).findFirst();
    }

    private Optional<Link> linkOf(LinkTrack track) {
        return links.stream().filter(link -> link.track == track).findFirst();
    }

    /** A project's patch is data from outside, so it plays unasked only if a tab has it already. */
    void arrived(LinkTrack track) {
        tracks().stream().filter(track::continues).forEach(this::left);
        Link link = new Link(track);
        links.add(link);
        try {
            link.held = StoredPatch.in(track);
        } catch (PatchException unreadable) {
            host.warn.accept(String.valueOf(unreadable.getMessage()));
            return;
        }
        StoredPatch held = link.held;
        List<PatchTabs.Tab> free =
                tabs.all().stream().filter(tab -> linkOf(tab).isEmpty()).toList();
        Optional<PatchTabs.Tab> own = free.stream()
                .filter(tab -> former.containsKey(tab)
                        && track.continues(former.get(tab).track)
                        && (held == null || held.equals(former.get(tab).held)))
                .findFirst()
                .or(() -> free.stream()
                        .filter(tab -> held != null && held.hasPatchOf(StoredPatch.of(loaded(tab), Bank.EMPTY)))
                        .findFirst());
        if (own.isPresent()) {
            join(link, own.get());
        } else if (held != null) {
            link.isOffered = true;
            refresh();
        } else if (free.contains(tabs.front())) {
            join(link, tabs.front());
        } else {
            host.leavePatch.run();
            LoadedPatch blank = host.blank.get();
            join(link, tabs.create(LoadedPatch.of(blank.patch(), track.name(), blank.folder())));
        }
    }

    void renamed(LinkTrack track) {
        linkOf(track).map(link -> link.tab).ifPresent(tab -> tab.setTrackName(track.name()));
        refresh();
    }

    /** Its tab stays open. */
    void left(LinkTrack track) {
        linkOf(track).ifPresent(link -> {
            links.remove(link);
            part(link);
            refresh();
        });
    }

    /** Gives a tab to each track whose project holds a patch that is not open. Returns how many that was. */
    int openHeld() {
        List<Link> waiting = links.stream()
                .filter(link -> link.tab == null && link.held != null)
                .toList();
        for (Link link : waiting) {
            try {
                join(link, open(link));
            } catch (PatchException damaged) {
                host.warn.accept("The project's patch for " + Hints.quote(link.track.name()) + " cannot be opened. "
                        + damaged.getMessage());
            }
        }
        declineOffer();
        return waiting.size();
    }

    private PatchTabs.Tab open(Link link) {
        LoadedPatch loaded = requireNonNull(link.held).open();
        host.leavePatch.run();
        PatchTabs.Tab tab = tabs.create(loaded);
        fromProject.add(tab);
        return tab;
    }

    void declineOffer() {
        links.forEach(link -> link.isOffered = false);
        refresh();
    }

    /** Puts the front tab on a track. The patch that the track had keeps a tab, or gets one, so that it is not lost. */
    void playFrontOn(LinkTrack track) {
        PatchTabs.Tab tab = tabs.front();
        Link link = linkOf(track)
                .orElseThrow(() -> new PatchException(Hints.quote(track.name()) + " has gone. Choose another track."));
        if (link.tab == tab) {
            return;
        }
        PatchTabs.Tab displaced = link.tab;
        if (displaced == null && link.held != null) {
            try {
                displaced = open(link);
                tabs.show(tab);
            } catch (PatchException damaged) {
                // There is nothing in it to keep.
            }
        }
        linkOf(tab).ifPresent(other -> {
            part(other);
            other.isOffered = true;
        });
        part(link);
        link.held = null;
        join(link, tab);
        if (displaced != null && displaced.origin().file() == null && fromProject.contains(displaced)) {
            displaced.document().markUnsaved();
        }
    }

    private void join(Link link, PatchTabs.Tab tab) {
        link.tab = tab;
        link.isOffered = false;
        link.playing = new LinkedPatch(
                link.track, loaded(tab), link.held == null ? Bank.EMPTY : link.held.bank(), true, true, failure -> {
                    link.failure = failure;
                    if (link == front) {
                        host.compiled.accept(failure);
                    }
                });
        if (watched.add(tab)) {
            tab.document()
                    .onChange(() ->
                            linkOf(tab).map(now -> now.playing).ifPresent(playing -> playing.setPatch(loaded(tab))));
        }
        tab.setTrackName(link.track.name());
    }

    private void part(Link link) {
        PatchTabs.Tab tab = link.tab;
        LinkedPatch playing = link.playing;
        link.tab = null;
        link.playing = null;
        if (tab != null && playing != null) {
            playing.close();
            link.held = playing.stored() == null ? link.held : playing.stored();
            former.put(tab, link);
            tab.setTrackName("");
        }
    }

    private static LoadedPatch loaded(PatchTabs.Tab tab) {
        return LoadedPatch.of(
                tab.document().root(), tab.origin().name(), tab.origin().folder());
    }

    /** Call often: shows what the DAW's automation has moved. */
    void followHosts() {
        for (Link link : links) {
            if (link.playing != null && link.tab != null) {
                link.playing.followHost(link.tab.document()::follow);
            }
        }
    }

    private void tabsChanged() {
        for (Link link : List.copyOf(links)) {
            if (link.tab != null && !tabs.all().contains(link.tab)) {
                link.isOffered = true;
                part(link);
            }
        }
        former.keySet().retainAll(tabs.all());
        refresh();
    }

    private void refresh() {
        Link now = linkOf(tabs.front()).orElse(null);
        boolean hasChanged = now != front;
        front = now;
        host.listenTo.accept(now == null || now.playing == null ? null : now.playing.hosted());
        if (hasChanged && now != null) {
            host.compiled.accept(now.failure);
        }
        List<String> waiting = links.stream()
                .filter(link -> link.isOffered && link.held != null)
                .map(link -> Hints.quote(link.track.name()))
                .toList();
        offer.set(
                waiting.isEmpty()
                        ? ""
                        : "The DAW's project holds " + (waiting.size() == 1 ? "a patch" : "patches") + " for "
                                + Hints.list(waiting) + ". Until you open "
                                + (waiting.size() == 1 ? "it, that track is" : "them, those tracks are") + " dry.");
    }

    void close() {
        tracks().forEach(this::left);
    }
}
