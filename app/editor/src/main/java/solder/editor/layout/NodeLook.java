package solder.editor.layout;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solder.patch.NodeSpec;

/**
 * How a node is drawn. It is saved under one key of the node, which every release keeps and none can hear.
 *
 * @param frame the title of the frame that it is in, or empty
 */
public record NodeLook(Fold fold, boolean decibels, String frame, FrameColour colour) {
    private static final String KEY = "canvas";

    public enum Fold {
        /** Its title and ports. */
        PORTS,
        /** All but the rare settings, and those that have no effect. */
        USUAL,
        ALL
    }

    /** What makes no sense is taken as unset. */
    public static NodeLook of(NodeSpec node) {
        Map<?, ?> keys = keysOf(node);
        return new NodeLook(
                named(Fold.values(), keys.get("show"), Fold.USUAL),
                Boolean.TRUE.equals(keys.get("decibels")),
                keys.get("frame") instanceof String title ? title : "",
                named(FrameColour.values(), keys.get("colour"), FrameColour.BLUE));
    }

    private static Map<?, ?> keysOf(NodeSpec node) {
        return node.extra().get(KEY) instanceof Map<?, ?> keys ? keys : Map.of();
    }

    private static <T extends Enum<T>> T named(T[] values, @Nullable Object name, T otherwise) {
        for (T value : values) {
            if (name instanceof String text && value.name().equalsIgnoreCase(text)) {
                return value;
            }
        }
        return otherwise;
    }

    public NodeLook withFold(Fold newFold) {
        return new NodeLook(newFold, decibels, frame, colour);
    }

    public NodeLook withDecibels(boolean shown) {
        return new NodeLook(fold, shown, frame, colour);
    }

    public NodeLook inFrame(String title, FrameColour newColour) {
        return new NodeLook(fold, decibels, title, newColour);
    }

    /** The node with this look. Keys that a later release has put beside these stay. */
    public NodeSpec on(NodeSpec node) {
        Map<Object, Object> keys = new LinkedHashMap<>(keysOf(node));
        keys.compute(
                "show", (key, old) -> fold == Fold.USUAL ? null : fold.name().toLowerCase(Locale.ROOT));
        keys.compute("decibels", (key, old) -> decibels ? true : null);
        keys.compute("frame", (key, old) -> frame.isEmpty() ? null : frame);
        keys.compute(
                "colour", (key, old) -> frame.isEmpty() ? null : colour.name().toLowerCase(Locale.ROOT));
        Map<String, Object> extra = new LinkedHashMap<>(node.extra());
        extra.compute(KEY, (key, old) -> keys.isEmpty() ? null : Collections.unmodifiableMap(keys));
        return node.withExtra(extra);
    }
}
