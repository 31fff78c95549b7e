package solder.editor.model;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solder.catalog.Catalog;
import solder.catalog.Scope;
import solder.catalog.Subpatch;
import solder.format.PatchFiles;
import solder.patch.Limits;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Position;

/** Parts of patches, as they are copied, pasted and duplicated. A fragment is itself a patch. */
public final class Fragments {
    private Fragments() {}

    /** Some nodes, the wires among them, and the subpatches that they use. */
    public static Patch cut(Board board, Collection<String> ids) {
        Patch kept = NodeEdits.renamed(board.patch(), id -> ids.contains(id) ? id : null);
        return Patch.EMPTY.edit(draft -> {
            draft.nodes.putAll(kept.nodes());
            draft.wires.addAll(kept.wires());
            draft.layout.putAll(kept.layout());
            collectSubpatches(board.scope(), kept.nodes().values(), draft.subpatches);
        });
    }

    private static void collectSubpatches(Scope scope, Collection<NodeSpec> nodes, Map<String, Patch> found) {
        for (NodeSpec node : nodes) {
            if (scope.lenientTypeOf(node) instanceof Subpatch subpatch
                    && found.putIfAbsent(node.type(), subpatch.inside().patch()) == null) {
                Patch inner = subpatch.inside().patch();
                collectSubpatches(
                        subpatch.inside(),
                        inner.nodes().values().stream()
                                .filter(each -> !inner.subpatches().containsKey(each.type()))
                                .toList(),
                        found);
            }
        }
    }

    /** Patch text as a chat may have passed it on: in a code fence, or with words round it. */
    public static Patch parse(String text, Path folder) {
        int start = text.indexOf('{');
        int end = text.lastIndexOf('}');
        if (start < 0 || end < start || text.length() > Limits.FILE_BYTES) {
            throw new PatchException("The clipboard holds no patch text. Copy some nodes first.");
        }
        String json = text.substring(start, end + 1);
        return PatchFiles.parse(json.contains("\"") ? json : json.replaceAll("[“”]", "\""), "The pasted text", folder)
                .patch();
    }

    /** Adds a fragment with its top left corner at a place. The new ids are in the order of the fragment's nodes. */
    public static NodeEdits.Added paste(Board board, Patch fragment, Position at) {
        Patch host = board.patch();
        Board laidOut = board.of(AutoLayout.complete(board.scope().enclosing(fragment)));
        Area bounds = laidOut.bounds(fragment.nodes().keySet());
        Map<String, String> ids = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>(host.nodes().keySet());
        for (String id : fragment.nodes().keySet()) {
            ids.put(id, NodeEdits.unusedName(id, taken::contains));
            taken.add(ids.get(id));
        }
        Map<String, String> types = new HashMap<>();
        fragment.subpatches().forEach((name, inner) -> types.put(name, nameFor(host, name, inner)));
        Patch renamed = retyped(NodeEdits.renamed(laidOut.patch(), ids::get), types);
        Patch pasted = host.edit(draft -> {
            draft.nodes.putAll(renamed.nodes());
            draft.wires.addAll(renamed.wires());
            renamed.layout()
                    .forEach((id, place) ->
                            draft.layout.put(id, Board.snapped(place.plus(at.x() - bounds.x(), at.y() - bounds.y()))));
            renamed.subpatches().forEach((name, inner) -> draft.subpatches.put(types.getOrDefault(name, name), inner));
        });
        return new NodeEdits.Added(pasted, List.copyOf(ids.values()));
    }

    /** A name for a subpatch in a host: the wanted one, unless a node type or a different subpatch has it. */
    public static String nameFor(Patch host, String wanted, Patch inner) {
        return NodeEdits.unusedName(
                wanted,
                name -> Catalog.find(name) != null
                        || !host.subpatches().getOrDefault(name, inner).equals(inner));
    }

    private static Patch retyped(Patch patch, Map<String, String> types) {
        return patch.edit(draft -> {
            draft.nodes.replaceAll((id, node) -> node.withType(types.getOrDefault(node.type(), node.type())));
            draft.subpatches.replaceAll((name, inner) -> {
                Map<String, String> visible = new HashMap<>(types);
                visible.keySet().removeAll(inner.subpatches().keySet());
                return retyped(inner, visible);
            });
        });
    }
}
