package solder.editor.gesture;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.control.MenuItem;
import org.jspecify.annotations.Nullable;
import solder.catalog.StructuralNode;
import solder.editor.canvas.CanvasView;
import solder.editor.document.Document;
import solder.editor.edit.EventEdits;
import solder.editor.edit.Knobs;
import solder.editor.edit.SoundPool;
import solder.editor.layout.Hit;
import solder.editor.layout.NodeBox;
import solder.editor.layout.SoundList;
import solder.editor.look.Widgets;
import solder.editor.shell.Dialogs;
import solder.editor.shell.DocumentPlayback;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.Messages;
import solder.format.SoundPaths;
import solder.io.render.BatchPlan;
import solder.node.Input;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Position;
import solder.text.Hints;
import solder.text.Quantities;
import solder.thread.DaemonThreads;

/** What is done to a node's list of sounds, and with sounds that are dropped on the canvas. */
public final class SoundActions {
    private final Document document;
    private final DocumentPlayback playback;
    private final CanvasView view;
    private final Dialogs dialogs;
    private final FileChoosers choosers;
    private final Messages messages;

    public SoundActions(
            Document document,
            DocumentPlayback playback,
            CanvasView view,
            Dialogs dialogs,
            FileChoosers choosers,
            Messages messages) {
        this.document = document;
        this.playback = playback;
        this.view = view;
        this.dialogs = dialogs;
        this.choosers = choosers;
        this.messages = messages;
    }

    /** Whether the canvas has a use for these. One recording is left to become the source of a patch that has an input. */
    public boolean takes(List<Path> dropped, Position at) {
        return holderAt(dropped, at) != null
                || !isOneFile(dropped)
                || document.root().idsOf(StructuralNode.INPUT.name()).isEmpty();
    }

    private static boolean isOneFile(List<Path> dropped) {
        return dropped.size() == 1 && !Files.isDirectory(dropped.get(0));
    }

    /** The input that would take them, of the node at a point. */
    private @Nullable Port holderAt(List<Path> dropped, Position at) {
        NodeBox box = Hit.at(document.layout(), at, false).box();
        return box == null
                ? null
                : box.type().inputs().stream()
                        .filter(input -> input.kind() == Input.Kind.FILES
                                || (input.kind() == Input.Kind.FILE && isOneFile(dropped)))
                        .findFirst()
                        .map(box::port)
                        .orElse(null);
    }

    public void drop(List<Path> dropped, Position at) {
        Port holder = holderAt(dropped, at);
        find(dropped, paths -> {
            if (holder == null) {
                addSampler(dropped.get(0), paths, at);
            } else {
                add(holder, paths);
            }
            view.requestFocus();
        });
    }

    /** Folders are searched in the background, so the patch on the canvas may be another by then. */
    private void find(List<Path> places, Consumer<List<String>> then) {
        List<Object> patch = List.of(document.identity(), document.path());
        DaemonThreads.start("solder-find-sounds", () -> {
            List<Path> found = BatchPlan.audioFilesIn(places);
            Platform.runLater(() -> messages.attempt(() -> {
                if (found.isEmpty()) {
                    throw new PatchException(
                            "There are no audio files in " + places.get(0) + ". Choose another folder.");
                }
                if (!patch.equals(List.of(document.identity(), document.path()))) {
                    throw new PatchException(
                            "Another patch came to the front, so the sounds were not added. Add them again.");
                }
                then.accept(found.stream()
                        .map(file -> SoundPaths.relative(document.origin().folder(), file))
                        .toList());
            }));
        });
    }

    private void addSampler(Path first, List<String> paths, Position at) {
        boolean wasEmpty = EventEdits.isEmpty(document.layout());
        String name = Files.isDirectory(first)
                ? String.valueOf(first.getFileName())
                        .replaceAll("[^\\p{L}\\p{N}_-]+", "-")
                        .replaceAll("^-|-$", "")
                : "";
        document.add(EventEdits.addSampler(
                document.layout(),
                name.isEmpty() ? "sampler" : name,
                paths,
                at.plus(-NodeBox.WIDTH / 2, -NodeBox.HEADER / 2)));
        if (wasEmpty) {
            view.fit();
        }
        messages.status()
                .set("A sampler of " + Quantities.counted(paths.size(), "sound") + ". "
                        + (wasEmpty
                                ? "Click Fire to play it."
                                : "To play sounds through the patch instead, drop them on the bar at the top."));
    }

    private void add(Port holder, List<String> paths) {
        Input input = document.layout().input(holder);
        if (input == null) {
            throw new PatchException(
                    Hints.quote(holder.node()) + " has gone, so the sounds were not added. Add them to another node.");
        }
        if (input.kind() == Input.Kind.FILE) {
            document.edit(document.patch().with(holder, paths.get(0)));
            return;
        }
        SoundPool before = SoundPool.of(document.layout().box(holder.node()));
        SoundPool after = before.added(paths);
        int added = after.entries().size() - before.entries().size();
        document.edit(after.on(document.patch(), holder.node()));
        view.soundLists.scrollTo(
                document.layout().box(holder.node()), before.entries().size());
        messages.status()
                .set("Added " + Quantities.counted(added, "sound") + " to " + holder.node()
                        + (added < paths.size() ? ". It had the rest already." : "."));
    }

    void fire(NodeBox trigger) {
        playback.fire(trigger.id());
    }

    void click(NodeBox box, Position at, boolean isSecondClick) {
        SoundList list = view.soundLists.of(box);
        SoundPool pool = SoundPool.of(box);
        int place = list.placeAt(at);
        switch (list.partAt(at)) {
            case NAME -> playback.audition(pool.entries().get(place).path());
            case WEIGHT -> askWeight(box, place, at);
            case MUTE -> set(box, pool.muteToggled(place));
            case REMOVE -> {
                // The next sound has moved under the pointer by the second click.
                if (!isSecondClick) {
                    set(box, pool.without(each -> each == place));
                }
            }
            case SCROLLBAR -> view.soundLists.scrollTo(box, list.firstAt(at));
            case ADD ->
                choose(box, choosers.open("Add a sound", document.origin().folder()));
            case SUMMARY ->
                IntStream.rangeClosed(1, list.count())
                        .map(step -> (list.first() + step) % list.count())
                        .filter(isMissing(box, pool))
                        .findFirst()
                        .ifPresent(next -> view.soundLists.scrollTo(box, next));
        }
    }

    private IntPredicate isMissing(NodeBox box, SoundPool pool) {
        return place ->
                view.soundLists.missing(box).contains(pool.entries().get(place).path());
    }

    private void set(NodeBox box, SoundPool pool) {
        document.edit(pool.on(document.patch(), box.id()));
    }

    private void choose(NodeBox box, Optional<Path> chosen) {
        chosen.ifPresent(path -> find(List.of(path), paths -> add(new Port(box.id(), SoundList.FILES), paths)));
    }

    /** A shuffle plays every sound alike, so a weight brings the random order with it. */
    private void askWeight(NodeBox box, int place, Position at) {
        SoundPool pool = SoundPool.of(box);
        dialogs.prompt(
                "Weight: how often the random order picks it",
                Quantities.exact(pool.entries().get(place).weight()),
                view.toScene(at),
                typed -> {
                    double weight = Quantities.parse(typed, "");
                    Patch patch = pool.weighted(place, weight).on(document.patch(), box.id());
                    Port order = new Port(box.id(), "order");
                    boolean reorders = weight != 1
                            && document.layout().input(order) != null
                            && document.layout().wiresTo(order).isEmpty()
                            && Knobs.option(document.layout(), order).equals("shuffle");
                    document.edit(reorders ? patch.with(order, "random") : patch);
                    messages.status()
                            .set(
                                    reorders
                                            ? "The order is now random, since a shuffle takes no notice of weights."
                                            : "");
                });
    }

    List<MenuItem> menu(NodeBox box) {
        SoundPool pool = SoundPool.of(box);
        Path folder = document.origin().folder();
        List<MenuItem> items = new ArrayList<>(List.of(
                Widgets.item("Add a sound…", () -> choose(box, choosers.open("Add a sound", folder))),
                Widgets.item("Add a folder…", () -> choose(box, choosers.folder("Add a folder of sounds", folder)))));
        if (IntStream.range(0, pool.entries().size()).anyMatch(isMissing(box, pool))) {
            items.add(Widgets.item("Remove the missing sounds", () -> set(box, pool.without(isMissing(box, pool)))));
        }
        if (pool.entries().stream().anyMatch(SoundPool.Entry::muted)) {
            items.add(Widgets.item(
                    "Remove the muted sounds",
                    () -> set(
                            box, pool.without(place -> pool.entries().get(place).muted()))));
        }
        if (!pool.entries().isEmpty()) {
            items.add(Widgets.item("Remove all sounds", () -> set(box, pool.without(place -> true))));
        }
        return items;
    }

    String hint(NodeBox box, Position at) {
        SoundList list = view.soundLists.of(box);
        return switch (list.partAt(at)) {
            case NAME -> {
                String path = box.sounds().get(list.placeAt(at));
                yield path
                        + (view.soundLists.missing(box).contains(path)
                                ? " is missing or unreadable. The rest play without it."
                                : ": click to hear it.");
            }
            case WEIGHT -> "How often the random order picks it. Click to type a weight.";
            case MUTE -> "Click to leave it out, or bring it back.";
            case REMOVE -> "Click to remove it from the list. The file stays.";
            case SCROLLBAR -> "Drag, or turn the wheel over the list.";
            case SUMMARY, ADD ->
                view.soundLists.missing(box).isEmpty()
                        ? "Drop files or a folder on the node to add them. Right-click for more."
                        : "Click the count to find the next missing sound. Right-click to remove them all.";
        };
    }
}
