package solder.editor.gesture;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Objects;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import javafx.scene.input.DataFormat;
import solder.editor.document.Document;
import solder.editor.edit.Alignment;
import solder.editor.edit.Fragments;
import solder.editor.edit.Grouping;
import solder.editor.edit.LookEdits;
import solder.editor.edit.NodeEdits;
import solder.editor.edit.Wiring;
import solder.editor.layout.Area;
import solder.editor.layout.AutoLayout;
import solder.editor.layout.MutedWires;
import solder.editor.layout.Placement;
import solder.editor.palette.UserLibrary;
import solder.editor.shell.Messages;
import solder.format.PatchWriter;
import solder.format.SoundPaths;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Position;
import solder.patch.Wire;
import solder.text.Hints;

/** What the menus and keys do to the selection. */
public final class SelectionActions {
    /** The folder that copied nodes' sounds are relative to. It is kept out of the text, which may go into a chat. */
    private static final DataFormat FOLDER = new DataFormat("application/x-solder-folder");

    private final Document document;
    private final Messages messages;

    public SelectionActions(Document document, Messages messages) {
        this.document = document;
        this.messages = messages;
    }

    public void selectAll() {
        document.select(document.patch().nodes().keySet());
    }

    public void delete() {
        Wire wire = document.selectedWire();
        document.edit(
                wire != null
                        ? Wiring.remove(document.patch(), wire)
                        : NodeEdits.delete(document.layout(), document.selection()));
    }

    /** Bypasses the selected nodes, or mutes the selected wire. */
    public void bypass() {
        Wire wire = document.selectedWire();
        if (wire != null) {
            mute(wire);
        } else {
            document.edit(NodeEdits.toggleBypass(document.patch(), document.selection()));
        }
    }

    void mute(Wire wire) {
        document.edit(Wiring.replace(document.patch(), wire, MutedWires.toggled(document.layout(), wire)));
    }

    public void copy() {
        if (!document.selection().isEmpty()) {
            ClipboardContent content = new ClipboardContent();
            content.putString(PatchWriter.write(fragment()));
            content.put(FOLDER, document.origin().folder().toString());
            Clipboard.getSystemClipboard().setContent(content);
            messages.status().set("Copied as patch text, which you can paste here or into a chat.");
        }
    }

    /** A control that is drawn on a node looks like part of it, and holds the value that is heard, so it goes along. */
    private Patch fragment() {
        return Fragments.cut(document.layout(), NodeEdits.withTags(document.layout(), document.selection()));
    }

    void drawAsTags() {
        document.edit(NodeEdits.asTags(document.layout(), document.selection()));
    }

    public void cut() {
        copy();
        delete();
    }

    public void paste(Position at) {
        String text = Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), "");
        Path folder = document.origin().folder();
        Path source = Clipboard.getSystemClipboard().getContent(FOLDER) instanceof String name ? Path.of(name) : folder;
        addClear(Fragments.paste(
                document.layout(), SoundPaths.rebase(Fragments.parse(text, source), source, folder), at));
    }

    public void duplicate() {
        Area bounds = document.layout().bounds(document.selection());
        addClear(Fragments.paste(document.layout(), fragment(), new Position(bounds.x(), bounds.bottom() + 30)));
    }

    private void addClear(NodeEdits.Added added) {
        document.add(
                new NodeEdits.Added(Placement.clear(document.layout().of(added.patch()), added.ids()), added.ids()));
    }

    public void align(Alignment alignment) {
        document.edit(alignment.apply(document.layout(), document.selection()));
    }

    public void fold() {
        document.edit(LookEdits.toggleFold(document.layout(), document.selection()));
    }

    /** Arranges the selection, or with fewer than two nodes selected, everything. */
    public void arrange(Area view) {
        Collection<String> ids = document.selection().size() > 1
                ? document.selection()
                : document.patch().nodes().keySet();
        Area bounds = document.layout().bounds(ids);
        document.edit(AutoLayout.arrange(document.layout(), ids, new Position(bounds.x(), bounds.y()), view));
    }

    public void group() {
        document.add(Grouping.group(document.layout(), document.selection()));
    }

    public void ungroup() {
        document.add(Grouping.ungroup(document.layout(), theSubpatch()));
    }

    public void saveToLibrary() {
        String name = UserLibrary.save(
                document.layout(), theSubpatch(), document.origin().folder());
        messages.status()
                .set("Saved to your library as " + Hints.quote(name) + ". It is in the palette."
                        + (document.patch().node(theSubpatch()).isNested()
                                ? " Set its voices and oversampling again where you add it."
                                : ""));
    }

    private String theSubpatch() {
        String id = document.selectedNode();
        if (id == null) {
            throw new PatchException("Select one subpatch first.");
        }
        return id;
    }
}
