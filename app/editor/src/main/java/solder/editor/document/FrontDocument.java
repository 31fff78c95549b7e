package solder.editor.document;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.editor.edit.NodeEdits;
import solder.editor.layout.PatchLayout;
import solder.patch.Patch;
import solder.patch.Wire;

/** The document of whichever tab is in front. It holds nothing of its own, so the views outlive a change of tab. */
public final class FrontDocument implements Document {
    private final List<Runnable> listeners = new ArrayList<>();
    private Document front = new TabDocument();

    /** Passes on a tab's changes, at the times when it is in front. */
    void watch(Document tab) {
        tab.onChange(() -> {
            if (tab == front) {
                changed();
            }
        });
    }

    void show(Document tab) {
        if (tab != front) {
            front = tab;
            changed();
        }
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }

    @Override
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    @Override
    public Object identity() {
        return front.identity();
    }

    @Override
    public Origin origin() {
        return front.origin();
    }

    @Override
    public boolean isDirty() {
        return front.isDirty();
    }

    @Override
    public Patch root() {
        return front.root();
    }

    @Override
    public Patch patch() {
        return front.patch();
    }

    @Override
    public PatchLayout layout() {
        return front.layout();
    }

    @Override
    public List<String> path() {
        return front.path();
    }

    @Override
    public void edit(Patch changed) {
        front.edit(changed);
    }

    @Override
    public void edit(@Nullable Object gesture, Patch changed) {
        front.edit(gesture, changed);
    }

    @Override
    public void editRoot(@Nullable Object gesture, Patch root) {
        front.editRoot(gesture, root);
    }

    @Override
    public void add(NodeEdits.Added added) {
        front.add(added);
    }

    @Override
    public void cancel(Object gesture) {
        front.cancel(gesture);
    }

    @Override
    public void undo() {
        front.undo();
    }

    @Override
    public void redo() {
        front.redo();
    }

    @Override
    public boolean enter(String id) {
        return front.enter(id);
    }

    @Override
    public void leave() {
        front.leave();
    }

    @Override
    public Set<String> selection() {
        return front.selection();
    }

    @Override
    public @Nullable String selectedNode() {
        return front.selectedNode();
    }

    @Override
    public @Nullable Wire selectedWire() {
        return front.selectedWire();
    }

    @Override
    public void select(Collection<String> ids) {
        front.select(ids);
    }

    @Override
    public void select(Wire wire) {
        front.select(wire);
    }
}
