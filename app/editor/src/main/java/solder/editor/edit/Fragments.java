package solder.editor.edit;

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
import solder.editor.layout.Area;
import solder.editor.layout.AutoLayout;
import solder.editor.layout.PatchLayout;
import solder.format.PatchFiles;
import solder.patch.Limits;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Position;

/** Parts of patches, as they are copied, pasted and duplicated. A fragment is itself a patch. */
public final class Fragments {
    private Fragments() {}

    /** Some nodes, the wires among them, their share of the presets and mappings, and the subpatches that they use. */
    public static Patch cut(PatchLayout layout, Collection<String> ids) {
        Patch kept = NodeEdits.renamed(layout.patch(), id -> ids.contains(id) ? id : null);
        return SubpatchDefinitions.selfContained(layout.scope().enclosing(Patch.EMPTY.edit(draft -> {
            draft.nodes.putAll(kept.nodes());
            draft.wires.addAll(kept.wires());
            draft.layout.putAll(kept.layout());
            draft.presets.putAll(kept.presets());
            draft.presets.values().removeIf(Map::isEmpty);
            draft.midi.putAll(kept.midi());
            // A subpatch with a faulty control resolves to nothing, but is still the user's work.
            layout.patch().subpatches().forEach((name, inner) -> {
                if (!kept.idsOf(name).isEmpty() && SubpatchDefinitions.find(layout.scope(), name) == null) {
                    draft.subpatches.put(name, inner);
                }
            });
        })));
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
    public static NodeEdits.Added paste(PatchLayout layout, Patch fragment, Position at) {
        Patch host = layout.patch();
        PatchLayout laidOut = layout.of(AutoLayout.opened(layout.scope().enclosing(fragment)));
        Area bounds = laidOut.bounds(fragment.nodes().keySet());
        Map<String, String> ids = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>(host.nodes().keySet());
        for (String id : fragment.nodes().keySet()) {
            ids.put(id, NodeEdits.unusedName(id, taken::contains));
            taken.add(ids.get(id));
        }
        Map<String, String> types = new HashMap<>();
        fragment.subpatches()
                .keySet()
                .forEach(name -> types.put(name, nameFor(layout.scope(), fragment, name, types.values())));
        Patch renamed = SubpatchDefinitions.retyped(
                NodeEdits.renamed(LookEdits.withOwnFrames(laidOut, layout), ids::get)
                        .edit(draft -> draft.subpatches.clear()),
                types);
        Patch pasted = host.edit(draft -> {
            draft.nodes.putAll(renamed.nodes());
            draft.wires.addAll(renamed.wires());
            renamed.layout()
                    .forEach((id, place) -> draft.layout.put(
                            id, PatchLayout.snapped(place.plus(at.x() - bounds.x(), at.y() - bounds.y()))));
            fragment.subpatches()
                    .forEach((name, inner) -> draft.subpatches.putIfAbsent(
                            types.getOrDefault(name, name), SubpatchDefinitions.retyped(inner, types)));
            renamed.presets().forEach((name, values) -> {
                Map<String, Object> merged = new LinkedHashMap<>(host.presets().getOrDefault(name, Map.of()));
                merged.putAll(values);
                draft.presets.put(name, merged);
            });
            addFreeMappings(renamed, draft);
        });
        return new NodeEdits.Added(pasted, List.copyOf(ids.values()));
    }

    /** A controller that already turns something keeps to that. */
    static void addFreeMappings(Patch from, Patch.Draft to) {
        Set<Integer> taken = Set.copyOf(to.midi.values());
        from.midi().forEach((name, controller) -> {
            if (!taken.contains(controller)) {
                to.midi.putIfAbsent(name, controller);
            }
        });
    }

    /** A name in the host for one of a fragment's subpatches: its own, unless that means something else there. */
    public static String nameFor(Scope host, Patch fragment, String wanted, Collection<String> taken) {
        Subpatch incoming = SubpatchDefinitions.find(host.enclosing(fragment), wanted);
        return NodeEdits.unusedName(wanted, name -> {
            if (Catalog.find(name) != null
                    || taken.contains(name)
                    || (!name.equals(wanted) && SubpatchDefinitions.mentions(fragment, name))) {
                return true;
            }
            Subpatch present = SubpatchDefinitions.find(host, name);
            return present == null
                    ? host.patch().subpatches().containsKey(name)
                            || SubpatchDefinitions.usedTypes(host.patch()).contains(name)
                    : incoming == null || !SubpatchDefinitions.areAlike(present, incoming);
        });
    }
}
