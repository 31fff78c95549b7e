package solder.io.render;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import solder.io.file.FileNames;
import solder.patch.Limits;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Wire;
import solder.text.Hints;
import solder.text.InputValues;

/** One strip of a {@code layers} node, and the patch in which the other strips are muted. */
public record Stem(String name, Patch patch) {
    private static final String TYPE = "layers";
    private static final Pattern STRIP = Pattern.compile("in(\\d)");

    /** Those of the patch and of the subpatches that it uses. Throws a {@link PatchException} if there are none, or two have one name. */
    public static List<Stem> of(Patch patch) {
        List<Stem> stems = within(patch, patch, 0);
        if (stems.isEmpty()) {
            throw new PatchException(
                    "There are no stems, since the patch has no layers node with a wire to it. Add one, or render without stems.");
        }
        Set<String> names = new HashSet<>();
        for (Stem stem : stems) {
            if (!names.add(stem.name.toLowerCase(Locale.ROOT))) {
                throw new PatchException("Two layers would both be the stem " + Hints.quote(stem.name)
                        + ". Give one of them another name.");
            }
        }
        return stems;
    }

    public static int countIn(Patch patch) {
        return within(patch, patch, 0).size();
    }

    private static List<Stem> within(Patch patch, Patch root, int depth) {
        List<Stem> stems = new ArrayList<>();
        List<String> mixers = root.subpatches().containsKey(TYPE) ? List.of() : patch.idsOf(TYPE);
        for (String id : mixers) {
            for (String strip : stripsOf(patch, id)) {
                String name = InputValues.text(patch.node(id).set().getOrDefault("name" + strip, ""))
                        .replaceAll(FileNames.FORBIDDEN, "")
                        .strip();
                stems.add(new Stem(
                        name.isEmpty() ? (mixers.size() > 1 ? BatchPlan.stemOf(id) + "-" : "") + "in" + strip : name,
                        alone(patch, mixers, id, strip)));
            }
        }
        patch.subpatches().forEach((type, inner) -> {
            if (depth < Limits.SUBPATCH_DEPTH && !patch.idsOf(type).isEmpty()) {
                within(inner, root, depth + 1)
                        .forEach(stem -> stems.add(
                                new Stem(stem.name, patch.edit(draft -> draft.subpatches.put(type, stem.patch)))));
            }
        });
        return stems;
    }

    private static List<String> stripsOf(Patch patch, String id) {
        return patch.wires().stream()
                .filter(wire -> wire.to().node().equals(id))
                .map(wire -> STRIP.matcher(wire.to().name()))
                .filter(Matcher::matches)
                .map(port -> port.group(1))
                .distinct()
                .sorted()
                .toList();
    }

    /** A strip stays on if this one's sound comes from it or passes through it. */
    private static Patch alone(Patch patch, List<String> mixers, String id, String strip) {
        Port heard = new Port(id, "in" + strip);
        return patch.edit(draft ->
                mixers.forEach(other -> stripsOf(patch, other).forEach(each -> {
                    Port port = new Port(other, "in" + each);
                    boolean stays = other.equals(id)
                            ? each.equals(strip)
                            : feeds(patch, other, heard) || feeds(patch, id, port);
                    if (!stays) {
                        draft.nodes.computeIfPresent(other, (key, node) -> node.with("mute" + each, 1.0));
                        draft.wires.removeIf(wire -> wire.to().equals(new Port(other, "mute" + each)));
                    }
                })));
    }

    private static boolean feeds(Patch patch, String source, Port input) {
        Set<String> upstream = new HashSet<>();
        for (int before = -1; before != upstream.size(); ) {
            before = upstream.size();
            for (Wire wire : patch.wires()) {
                if (wire.to().equals(input) || upstream.contains(wire.to().node())) {
                    upstream.add(wire.from().node());
                }
            }
        }
        return upstream.contains(source);
    }

    /** Beside the mix. */
    public Path pathFor(Path mix) {
        return FileNames.withStem(mix, stem -> stem + "_" + name);
    }
}
