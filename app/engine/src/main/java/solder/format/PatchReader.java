package solder.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import solder.catalog.Catalog;
import solder.catalog.Scope;
import solder.node.NodeType;
import solder.node.Range;
import solder.node.SettingException;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Position;
import solder.patch.Problem;
import solder.patch.Wire;
import solder.text.Hints;
import solder.text.InputValues;
import solder.text.Quantities;

/**
 * Builds a patch from parsed JSON, in its canonical spelling. It refuses only what the model cannot hold: unknown
 * types, ports and values are kept, for the editor to show and the compiler to report.
 */
final class PatchReader {
    /** Format 2 adds voices and oversampling, which an older release would play wrongly. */
    static final int FORMAT = 2;

    final List<Problem> warnings = new ArrayList<>();
    private final Function<String, @Nullable Patch> includes;

    /** @param includes reads a patch file that a node names as its type */
    PatchReader(Function<String, @Nullable Patch> includes) {
        this.includes = includes;
    }

    Patch read(Object json) {
        return patch(json, "", new Scope(Patch.EMPTY, BundledPatches::find));
    }

    private Patch patch(Object json, String place, Scope outer) {
        JsonFields members = new JsonFields(json, place, place.isEmpty() ? "The patch" : "The subpatch");
        checkFormat(members);
        Patch.Draft draft = new Patch.Draft();
        for (String key : Patch.ABOUT_KEYS) {
            String text = members.takeText(key);
            if (text != null) {
                draft.about.put(key, text);
            }
        }
        // Each subpatch sees those before it, through a view: a copy for each would take quadratic time.
        Scope earlier = outer.enclosing(
                new Patch(Map.of(), Map.of(), List.of(), Map.of(), Map.of(), Map.of(), draft.subpatches, Map.of()));
        members.takeMap("subpatches")
                .forEach((name, inner) ->
                        draft.subpatches.put(name, patch(inner, place + "/subpatches/" + name, earlier)));
        Object nodes = members.take("nodes");
        if (nodes == null) {
            throw members.failure("nodes", "is missing, so this is no patch. Add \"nodes\": {}.");
        }
        JsonFields.map(nodes, place + "/nodes", "\"nodes\"")
                .forEach((id, node) -> draft.nodes.put(id, node(id, node, place, draft, earlier)));
        Scope scope = outer.enclosing(draft.done());
        draft.nodes.replaceAll((id, node) -> CanonicalSpelling.of(id, node, scope, place));
        Object wires = Objects.requireNonNullElse(members.take("wires"), List.of());
        if (!(wires instanceof List<?> list)) {
            throw members.failure("wires", "must be a list. Write it between [ and ].");
        }
        Scope spelled = outer.enclosing(draft.done());
        for (Object wire : list) {
            draft.wires.add(wire(wire, place + "/wires/" + draft.wires.size(), spelled));
        }
        members.takeMap("presets")
                .forEach((name, values) -> draft.presets.put(
                        name,
                        Collections.unmodifiableMap(
                                JsonFields.map(values, place + "/presets/" + name, "Preset " + Hints.quote(name)))));
        members.takeMap("midi").forEach((name, number) -> draft.midi.put(name, controller(name, number, place)));
        members.takeMap("layout").forEach((id, at) -> {
            double[] xy = pair(at, "", place + "/layout/" + id, "The position of " + Hints.quote(id));
            draft.layout.put(id, new Position(xy[0], xy[1]));
        });
        draft.extra.putAll(members.unknown(warnings));
        return draft.done();
    }

    private static void checkFormat(JsonFields members) {
        String format =
                Objects.requireNonNullElse(members.takeText("format"), "1").strip();
        if (format.matches("[1-9]\\d*(\\.\\d+)?") && Double.parseDouble(format) > FORMAT) {
            throw members.failure(
                    "format",
                    "is " + format + ", so a newer Solder saved it; this one reads up to format " + FORMAT
                            + ". Update Solder to open it.");
        }
        if (!format.matches("[12](\\.0+)?")) {
            throw members.failure(
                    "format", "is " + Hints.quote(format) + ", which is no format of Solder's. Write \"format\": 1.");
        }
    }

    private NodeSpec node(String id, Object json, String patchPlace, Patch.Draft draft, Scope scope) {
        String place = patchPlace + "/nodes/" + id;
        if (id.isBlank()) {
            throw new PatchException(place, "A node has an empty id. Give it a name.");
        }
        JsonFields members = new JsonFields(json, place, "Node " + Hints.quote(id));
        String type = members.require("type", "biquad");
        if (type.endsWith(PatchFiles.EXTENSION) && !draft.subpatches.containsKey(type)) {
            Patch included = includes.apply(type);
            if (included != null) {
                draft.subpatches.put(type, included);
            }
        }
        NodeType known = Catalog.find(type.toLowerCase(Locale.ROOT));
        boolean isSubpatch = known == null || scope.hasSubpatch(type);
        int voices = isSubpatch
                ? count(members, "voices", 0, n -> n >= 1 && n <= NodeSpec.MOST_VOICES, "1 to " + NodeSpec.MOST_VOICES)
                : 0;
        int oversample = isSubpatch ? count(members, "oversample", 1, NodeSpec.OVERSAMPLING::contains, "2, 4 or 8") : 1;
        NodeSpec node = new NodeSpec(
                type,
                members.takeMap("set"),
                members.takeFlag("bypass"),
                voices,
                oversample,
                members.unknown(warnings));
        for (String key : node.extra().keySet()) {
            if (known != null && known.input(key) != null) {
                warnings.add(new Problem(
                        place + "/" + key,
                        "Node " + Hints.quote(id) + ": " + Hints.quote(key)
                                + " has no effect here. Did you mean \"set\": {" + Hints.quote(key) + ": ...}?"));
            }
        }
        return node;
    }

    private static int count(JsonFields members, String key, int otherwise, IntPredicate allowed, String choices) {
        String text = members.takeText(key);
        if (text == null) {
            return otherwise;
        }
        if (!text.strip().matches("\\d{1,4}") || !allowed.test(Integer.parseInt(text.strip()))) {
            throw members.failure(key, "cannot be " + Hints.quote(text) + ". Use " + choices + ".");
        }
        return Integer.parseInt(text.strip());
    }

    private Wire wire(Object json, String place, Scope scope) {
        JsonFields members = new JsonFields(json, place, "A wire");
        Port from = CanonicalSpelling.output(port(members, "from", "lfo.out"), scope);
        Port to = CanonicalSpelling.input(port(members, "to", "filter.in"), scope);
        Object ends = members.take("range");
        String curve = Objects.requireNonNullElse(members.takeText("curve"), "linear")
                .strip()
                .toLowerCase(Locale.ROOT);
        List<String> curves = List.of("linear", "exp");
        if (!curves.contains(curve)) {
            throw members.failure(
                    "curve", "cannot be " + Hints.quote(curve) + ". " + Hints.choose(curve, curves, "curves"));
        }
        if (ends == null && curve.equals("exp")) {
            throw members.failure("curve", "needs a range. Add one, such as \"range\": [100, 4000].");
        }
        Range range = null;
        if (ends != null) {
            double[] pair = pair(
                    ends,
                    CanonicalSpelling.unit(to, scope),
                    place + "/range",
                    "The range of the wire " + Hints.plain(from + " -> " + to));
            range = new Range(pair[0], pair[1], curve.equals("exp"));
        }
        return new Wire(from, to, range, members.takeFlag("feedback"), members.unknown(warnings));
    }

    private static Port port(JsonFields members, String key, String example) {
        String text = members.require(key, example);
        Port port = Port.parse(text);
        if (port == null) {
            throw members.failure(
                    key,
                    "is " + Hints.quote(text) + ", but must be NODE.PORT. Did you mean "
                            + Hints.quote(text.replace(".", "") + example.substring(example.indexOf('.'))) + "?");
        }
        return port;
    }

    private static double[] pair(Object json, String unit, String place, String subject) {
        if (!(json instanceof List<?> items) || items.size() != 2) {
            throw new PatchException(place, subject + " must be two numbers. Write it like [100, 400].");
        }
        try {
            return items.stream()
                    .mapToDouble(item ->
                            item instanceof Number n ? n.doubleValue() : Quantities.parse(InputValues.text(item), unit))
                    .toArray();
        } catch (SettingException unusable) {
            throw new PatchException(place, subject + ": " + unusable.getMessage());
        }
    }

    private static int controller(String name, Object json, String place) {
        if (json instanceof Double number && number >= 0 && number <= 127 && number == Math.rint(number)) {
            return number.intValue();
        }
        throw new PatchException(
                place + "/midi/" + name,
                "The MIDI controller of " + Hints.quote(name) + " must be a whole number from 0 to 127.");
    }
}
