package solder.editor.document;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.catalog.Scope;
import solder.catalog.Subpatch;
import solder.editor.edit.NodeEdits;
import solder.editor.edit.SubpatchEdits;
import solder.editor.edit.SubpatchInstance;
import solder.editor.layout.AutoLayout;
import solder.editor.layout.PatchLayout;
import solder.editor.layout.Placement;
import solder.format.BundledPatches;
import solder.patch.Limits;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Wire;

/** One tab's patch: a stack of immutable versions, the subpatch being looked at, and the selection. */
public final class TabDocument implements Document {
    private static final int MOST_UNDO_STEPS = 1000;
    private static final Origin UNTITLED =
            new Origin("Untitled", null, Path.of("").toAbsolutePath(), false);

    /** A version of the whole patch, and the ids of the subpatch nodes entered. */
    private record State(Patch root, List<String> path) {}

    private final Deque<State> past = new ArrayDeque<>();
    private final Deque<State> future = new ArrayDeque<>();
    private final List<Runnable> listeners = new ArrayList<>();

    private Object identity = new Object();
    private State state = new State(Patch.EMPTY, List.of());
    private PatchLayout layout = new PatchLayout(BundledPatches.scopeOf(Patch.EMPTY));
    private Origin origin = UNTITLED;
    private @Nullable Patch saved = Patch.EMPTY;
    private @Nullable Credit credit;
    private boolean fileIntact = true;
    private @Nullable Object lastGesture;
    private Set<String> selection = Set.of();
    private @Nullable Wire selectedWire;

    @Override
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }

    @Override
    public Object identity() {
        return identity;
    }

    /** Starts afresh. {@code isSaved} is false for recovered work. */
    public void open(Patch patch, Origin from, boolean isSaved) {
        past.clear();
        future.clear();
        origin = from;
        credit = Credit.of(from);
        identity = new Object();
        selection = Set.of();
        Patch placed = AutoLayout.opened(BundledPatches.scopeOf(patch));
        saved = isSaved ? placed : null;
        fileIntact = true;
        show(new State(placed, List.of()));
    }

    /** Notes a save. Every version's paths move to the new folder, so that undo still finds its sounds. */
    void savedAs(Origin to, UnaryOperator<Patch> relocate) {
        // Relocating may copy sounds and fail, so nothing changes until all of it is done.
        List<State> movedPast = relocated(past, relocate);
        List<State> movedFuture = relocated(future, relocate);
        Patch written = relocate.apply(state.root);
        past.clear();
        past.addAll(movedPast);
        future.clear();
        future.addAll(movedFuture);
        origin = to;
        saved = written;
        fileIntact = true;
        show(new State(written, state.path));
    }

    private static List<State> relocated(Deque<State> stack, UnaryOperator<Patch> relocate) {
        return stack.stream()
                .map(each -> new State(relocate.apply(each.root), each.path))
                .toList();
    }

    /** Notes whether the file still holds what was last read or saved. While it does not, the document is unsaved. */
    void setFileIntact(boolean intact) {
        if (intact != fileIntact) {
            fileIntact = intact;
            changed();
        }
    }

    boolean isFileIntact() {
        return fileIntact;
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public boolean isDirty() {
        return !fileIntact || !state.root.equals(saved);
    }

    @Override
    public Patch root() {
        return state.root;
    }

    @Override
    public Patch patch() {
        return layout.patch();
    }

    @Override
    public PatchLayout layout() {
        return layout;
    }

    @Override
    public List<String> path() {
        return state.path;
    }

    @Override
    public void edit(Patch changed) {
        edit(null, changed);
    }

    @Override
    public void edit(@Nullable Object gesture, Patch changed) {
        if (!changed.equals(patch())) {
            editRoot(gesture, SubpatchEdits.writtenBack(state.root, state.path, Placement.settled(layout, changed)));
        }
    }

    @Override
    public void editRoot(@Nullable Object gesture, Patch root) {
        if (root.equals(state.root)) {
            return;
        }
        if (gesture == null || !gesture.equals(lastGesture)) {
            past.push(state);
            if (past.size() > MOST_UNDO_STEPS) {
                past.removeLast();
            }
        }
        future.clear();
        show(new State(credit == null ? root : credit.applied(state.root, root), state.path));
        lastGesture = gesture;
    }

    @Override
    public void add(NodeEdits.Added added) {
        edit(added.patch());
        select(added.ids());
    }

    @Override
    public void cancel(Object gesture) {
        if (gesture.equals(lastGesture)) {
            show(past.pop());
        }
    }

    @Override
    public void undo() {
        travel(past, future);
    }

    @Override
    public void redo() {
        travel(future, past);
    }

    private void travel(Deque<State> from, Deque<State> to) {
        if (!from.isEmpty()) {
            to.push(state);
            show(from.pop());
        }
    }

    @Override
    public boolean enter(String id) {
        if (!(layout.scope().lenientTypeOf(patch().node(id)) instanceof Subpatch)
                || state.path.size() >= Limits.SUBPATCH_DEPTH) {
            return false;
        }
        selection = Set.of();
        show(new State(
                state.root, Stream.concat(state.path.stream(), Stream.of(id)).toList()));
        return true;
    }

    @Override
    public void leave() {
        if (!state.path.isEmpty()) {
            selection = Set.of(state.path.get(state.path.size() - 1));
            show(new State(state.root, List.copyOf(state.path.subList(0, state.path.size() - 1))));
        }
    }

    private void show(State next) {
        Scope scope = BundledPatches.scopeOf(next.root);
        List<String> path = new ArrayList<>();
        Set<String> driven = Set.of();
        for (String id : next.path) {
            NodeSpec node = scope.patch().nodes().get(id);
            if (node == null || !(scope.lenientTypeOf(node) instanceof Subpatch subpatch)) {
                break;
            }
            SubpatchInstance instance = new SubpatchInstance(scope.patch(), id, subpatch);
            driven = instance.drivenControls(driven);
            scope = instance.shown();
            path.add(id);
        }
        state = new State(next.root, List.copyOf(path));
        layout = layout.next(scope, driven);
        Patch placed = AutoLayout.complete(layout);
        layout = placed == scope.patch() ? layout : layout.next(scope.replaced(placed), driven);
        lastGesture = null;
        selection = Collections.unmodifiableSet(new LinkedHashSet<>(
                selection.stream().filter(placed.nodes()::containsKey).toList()));
        Wire was = selectedWire;
        selectedWire = was == null
                ? null
                : layout.wiresTo(was.to()).stream()
                        .filter(wire -> wire.from().equals(was.from()))
                        .findFirst()
                        .orElse(null);
        changed();
    }

    @Override
    public Set<String> selection() {
        return selection;
    }

    @Override
    public @Nullable String selectedNode() {
        return selection.size() == 1 ? selection.iterator().next() : null;
    }

    @Override
    public @Nullable Wire selectedWire() {
        return selectedWire;
    }

    @Override
    public void select(Collection<String> ids) {
        selection = Collections.unmodifiableSet(new LinkedHashSet<>(ids));
        selectedWire = null;
        changed();
    }

    @Override
    public void select(Wire wire) {
        selection = Set.of();
        selectedWire = wire;
        changed();
    }

    /** Takes values that a DAW's automation has set. That is no step to undo, and ends no gesture. */
    public void follow(Patch root) {
        Object gesture = lastGesture;
        show(new State(root, state.path));
        lastGesture = gesture;
    }

    /** For a patch whose other copy has gone, as a DAW's project's does when its track is given another. */
    public void markUnsaved() {
        saved = null;
        changed();
    }
}
