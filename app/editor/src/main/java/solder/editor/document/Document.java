package solder.editor.document;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solder.editor.edit.NodeEdits;
import solder.editor.layout.PatchLayout;
import solder.patch.Patch;
import solder.patch.Wire;

/** An open patch, as the views see and edit it. Each tab has one. For the window's thread. */
public interface Document {
    /**
     * Where the patch is from.
     *
     * @param file where Save writes; null for a new patch, a bundled one or a bundle
     */
    record Origin(String name, @Nullable Path file, Path folder, boolean hasComments) {}

    void onChange(Runnable listener);

    /** Stands for the open patch through all its edits, so that a view can keep something for each tab. */
    Object identity();

    Origin origin();

    boolean isDirty();

    Patch root();

    /** The patch on the canvas: the root, or a subpatch. */
    Patch patch();

    PatchLayout layout();

    List<String> path();

    /** Replaces the patch on the canvas, as one undo step. */
    void edit(Patch changed);

    /** Edits in a row with equal {@code gesture}s are one undo step. */
    void edit(@Nullable Object gesture, Patch changed);

    void editRoot(@Nullable Object gesture, Patch root);

    /** Makes an edit, and selects the nodes that it added. */
    void add(NodeEdits.Added added);

    /** Takes back the gesture in progress, leaving nothing to redo. */
    void cancel(Object gesture);

    void undo();

    void redo();

    /** Looks inside a subpatch node. Returns false if it is none. */
    boolean enter(String id);

    void leave();

    Set<String> selection();

    /** The selected node, if there is exactly one. */
    @Nullable
    String selectedNode();

    @Nullable
    Wire selectedWire();

    void select(Collection<String> ids);

    void select(Wire wire);
}
