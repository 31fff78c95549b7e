package solder.editor.edit;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import solder.editor.layout.Frame;
import solder.editor.layout.FrameColour;
import solder.editor.layout.NodeBox;
import solder.editor.layout.NodeLook;
import solder.editor.layout.PatchLayout;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.text.Hints;

/** Edits to how nodes are drawn: folds and frames. None changes the sound. */
public final class LookEdits {
    private LookEdits() {}

    public static Patch change(Patch patch, Collection<String> ids, UnaryOperator<NodeLook> change) {
        return patch.edit(draft -> ids.forEach(id -> draft.nodes.computeIfPresent(
                id, (key, node) -> change.apply(NodeLook.of(node)).on(node))));
    }

    /** Folds them all to their titles and ports, unless all are folded already. */
    public static Patch toggleFold(PatchLayout layout, Collection<String> selected) {
        List<String> ids = selected.stream()
                .filter(id -> !layout.box(id).isTag() && !layout.box(id).isNote())
                .toList();
        NodeLook.Fold fold =
                ids.stream().allMatch(id -> layout.box(id).isFolded()) ? NodeLook.Fold.USUAL : NodeLook.Fold.PORTS;
        return change(layout.patch(), ids, look -> look.withFold(fold));
    }

    /** What a click on a node's footer does. */
    public static Patch toggleFooter(Patch patch, String id) {
        return change(
                patch,
                List.of(id),
                look -> look.withFold(look.fold() == NodeLook.Fold.USUAL ? NodeLook.Fold.ALL : NodeLook.Fold.USUAL));
    }

    /** Puts nodes in a frame of their own, or gives their frame another title. */
    public static Patch frame(PatchLayout layout, Collection<String> ids, String typed, FrameColour colour) {
        String title = typed.strip();
        if (title.isEmpty()
                || layout.frames().stream()
                        .anyMatch(frame -> frame.title().equals(title) && !ids.containsAll(frame.members()))) {
            throw new PatchException(Hints.quote(title) + " cannot be its title. Choose one that no other frame has.");
        }
        return change(
                layout.patch(),
                ids.stream().filter(id -> !layout.box(id).isTag()).toList(),
                look -> look.inFrame(title, colour));
    }

    public static Patch unframe(Patch patch, Collection<String> ids) {
        return change(patch, ids, look -> look.inFrame("", look.colour()));
    }

    /** Each of the nodes that is in no frame joins the one that it lies in. */
    public static Patch joinFrames(PatchLayout layout, Collection<String> ids) {
        Patch patch = layout.patch();
        for (Frame frame : layout.frames()) {
            patch = change(
                    patch,
                    ids.stream()
                            .map(layout::box)
                            .filter(box -> !box.isTag()
                                    && box.look().frame().isEmpty()
                                    && frame.area().contains(box.area().centre()))
                            .map(NodeBox::id)
                            .toList(),
                    look -> look.inFrame(frame.title(), frame.colour()));
        }
        return patch;
    }

    /** A fragment whose frames are not its host's: several nodes bring a frame of their own, and one alone brings none. */
    static Patch withOwnFrames(PatchLayout fragment, PatchLayout host) {
        Set<String> taken = host.frames().stream().map(Frame::title).collect(Collectors.toCollection(HashSet::new));
        Set<String> own = fragment.frames().stream().map(Frame::title).collect(Collectors.toSet());
        Patch patch = fragment.patch();
        for (Frame frame : fragment.frames()) {
            if (taken.contains(frame.title())) {
                String title = frame.members().size() == 1
                        ? ""
                        : NodeEdits.unusedName(frame.title(), each -> taken.contains(each) || own.contains(each));
                taken.add(title);
                patch = change(patch, frame.members(), look -> look.inFrame(title, look.colour()));
            }
        }
        return patch;
    }

    static NodeSpec folded(NodeSpec node) {
        return NodeLook.of(node).withFold(NodeLook.Fold.PORTS).on(node);
    }
}
