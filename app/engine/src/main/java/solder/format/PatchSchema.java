package solder.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import solder.catalog.Catalog;
import solder.catalog.Control;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.text.InputValues;

/** A JSON Schema (draft 7) of the patch file in its saved spelling, made from the node declarations. */
public final class PatchSchema {
    private static final Map<String, Object> TEXT = object("type", "string");
    private static final Map<String, Object> FLAG = object("type", "boolean");
    private static final Map<String, Object> PAIR =
            object("type", "array", "items", object("type", List.of("number", "string")), "minItems", 2, "maxItems", 2);

    private PatchSchema() {}

    public static String text() {
        Map<String, Object> port = object("type", "string", "pattern", "^.+\\.[^.]+$");
        Map<String, Object> wire = object(
                "type",
                "object",
                "required",
                List.of("from", "to"),
                "properties",
                object(
                        "from",
                        port,
                        "to",
                        port,
                        "range",
                        PAIR,
                        "curve",
                        object("enum", List.of("linear", "exp")),
                        "feedback",
                        FLAG));
        Map<String, Object> properties = object("format", object("enum", List.of(1, PatchReader.FORMAT)));
        Patch.ABOUT_KEYS.forEach(key -> properties.put(key, TEXT));
        properties.putAll(object(
                "nodes", mapOf(object("$ref", "#/definitions/node")),
                "wires", object("type", "array", "items", wire),
                "presets", mapOf(object("type", "object")),
                "midi", mapOf(object("type", "integer", "minimum", 0, "maximum", 127)),
                "layout", mapOf(PAIR),
                "subpatches", mapOf(object("$ref", "#"))));
        return JsonWriter.write(spread(object(
                        "$schema",
                        "http://json-schema.org/draft-07/schema#",
                        "title",
                        "Solder patch",
                        "type",
                        "object",
                        "required",
                        List.of("nodes"),
                        "properties",
                        spread(properties),
                        "definitions",
                        spread(object("node", spread(node()))))))
                + "\n";
    }

    /** Any other type may be a subpatch, whose inputs the schema cannot know. */
    private static Map<String, Object> node() {
        List<String> names = Catalog.types().stream().map(NodeType::name).toList();
        return object(
                "type",
                "object",
                "required",
                List.of("type"),
                "properties",
                object(
                        "type",
                        object("type", "string", "examples", names),
                        "set",
                        object("type", "object"),
                        "bypass",
                        FLAG,
                        "canvas",
                        object("type", "object"),
                        "heading",
                        object("type", "string"),
                        "place",
                        object("type", "number"),
                        "voices",
                        object("type", "integer", "minimum", 1, "maximum", NodeSpec.MOST_VOICES),
                        "oversample",
                        object("enum", NodeSpec.OVERSAMPLING)),
                "allOf",
                spread(Catalog.types().stream()
                        .map(type -> spread(object(
                                "if", object("properties", object("type", object("const", type.name()))),
                                "then",
                                        object(
                                                "description",
                                                type.help(),
                                                "properties",
                                                object("set", settings(type))))))
                        .toList()));
    }

    private static Map<String, Object> settings(NodeType type) {
        Map<String, Object> inputs = new LinkedHashMap<>();
        type.inputs().forEach(input -> inputs.put(input.name(), input(input)));
        boolean portsVary = type.configured(Map.of()) != type && !(type instanceof Control);
        return object("additionalProperties", portsVary, "properties", spread(inputs));
    }

    private static Map<String, Object> input(Input input) {
        Map<String, Object> schema =
                object("description", input.help() + (input.unit().isEmpty() ? "" : " In " + input.unit() + "."));
        if (input.kind() == Input.Kind.CHOICE) {
            List<Object> options =
                    new ArrayList<>(IntStream.range(0, input.options().size())
                            .mapToObj(i -> InputValues.option(input, i))
                            .toList());
            options.addAll(input.options().contains("on") ? List.of(true, false) : List.of());
            schema.putAll(object("enum", options, "default", InputValues.option(input, (int) input.initial())));
        } else if (input.isSignal()) {
            schema.putAll(object("type", List.of("number", "string"), "default", input.initial()));
            schema.putAll(
                    Double.isFinite(input.max()) ? object("minimum", input.min(), "maximum", input.max()) : Map.of());
        }
        return schema;
    }

    private static Map<String, Object> mapOf(Object values) {
        return object("type", "object", "additionalProperties", values);
    }

    private static Object spread(Object collection) {
        return new JsonWriter.Spread(collection);
    }

    private static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }
}
