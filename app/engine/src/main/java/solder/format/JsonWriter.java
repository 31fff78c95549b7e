package solder.format;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import solder.text.Quantities;

/** Writes maps, lists, numbers, strings and booleans as JSON. */
final class JsonWriter {
    /** JSON's null. */
    static final Object NULL = new Object() {
        @Override
        public String toString() {
            return "null";
        }
    };

    private JsonWriter() {}

    /** Wraps a map or list that is to be written a member to a line. */
    record Spread(Object collection) {}

    static String write(Object value) {
        StringBuilder out = new StringBuilder();
        write(out, value, "");
        return out.toString();
    }

    private static void write(StringBuilder out, Object value, String indent) {
        boolean spread = value instanceof Spread;
        Object plain = value instanceof Spread wrapped ? wrapped.collection() : value;
        if (plain instanceof Map<?, ?> map) {
            members(out.append('{'), map.entrySet(), spread, indent).append('}');
        } else if (plain instanceof List<?> list) {
            members(out.append('['), list, spread, indent).append(']');
        } else if (plain instanceof Map.Entry<?, ?> member) {
            string(out, member.getKey().toString());
            write(out.append(": "), member.getValue(), indent);
        } else if (plain instanceof String text) {
            string(out, text);
        } else {
            out.append(plain instanceof Double number ? Quantities.exact(number) : plain);
        }
    }

    private static StringBuilder members(StringBuilder out, Collection<?> members, boolean spread, String indent) {
        String inner = indent + "  ";
        boolean first = true;
        for (Object member : members) {
            out.append(first ? "" : ",").append(spread ? "\n" + inner : first ? "" : " ");
            write(out, member, inner);
            first = false;
        }
        return spread && !first ? out.append('\n').append(indent) : out;
    }

    private static void string(StringBuilder out, String text) {
        out.append('"');
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
            } else if (c == '\n') {
                out.append("\\n");
            } else if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                out.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        out.append('"');
    }
}
