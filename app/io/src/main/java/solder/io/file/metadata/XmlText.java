package solder.io.file.metadata;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Changes values in an XML chunk, and leaves every other byte as it is. Recorders write XML that no strict parser takes,
 * so this one takes anything, and follows no entity.
 */
final class XmlText {
    private static final int DEEPEST = 100;
    private static final Pattern TAG_START = Pattern.compile("<(/?)([A-Za-z_][\\w.:-]*+)");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("\\s++([A-Za-z_][\\w.:-]*+)\\s*+=\\s*+(\"[^\"<]*+\"|'[^'<]*+')");
    private static final Pattern TAG_END = Pattern.compile("\\s*+(/?)>");
    private static final String DATA_START = "<![CDATA[";

    /** An element or an attribute, which XMP uses alike. */
    final class Field {
        /** In upper case, with no prefix or underscores, since XMP repeats iXML's names in its own spelling. */
        final String name;

        private final @Nullable Field parent;
        private final List<Field> children = new ArrayList<>();
        /** So that many fields which each ask for a neighbour do not each search them all. */
        private final Map<String, Optional<Field>> firstChildren = new HashMap<>();

        private final int start;
        private int valueStart;
        private int valueEnd;
        private int end;
        private boolean isAttribute;

        private Field(String spelling, @Nullable Field parent, int start) {
            name = plain(spelling);
            this.parent = parent;
            this.start = start;
            if (parent != null) {
                parent.children.add(this);
            }
        }

        /** Empty for an element that holds others. */
        String value() {
            if (children.stream().anyMatch(child -> !child.isAttribute)) {
                return "";
            }
            String value = xml.substring(valueStart, valueEnd).strip();
            return value.startsWith(DATA_START) && value.endsWith("]]>")
                    ? value.substring(DATA_START.length(), value.length() - 3).strip()
                    : value;
        }

        /** XMP may wrap a structure's fields in a description, which does not count. */
        Field owner() {
            return parent == null ? this : parent.name.equals("DESCRIPTION") ? parent.owner() : parent;
        }

        List<Field> children(String wanted) {
            List<Field> found = new ArrayList<>();
            for (Field child : children) {
                if (child.name.equals(wanted)) {
                    found.add(child);
                } else if (WRAPPERS.contains(child.name)) {
                    found.addAll(child.children(wanted));
                }
            }
            return found;
        }

        @Nullable
        Field child(String wanted) {
            return firstChildren
                    .computeIfAbsent(wanted, unused -> children(wanted).stream().findFirst())
                    .orElse(null);
        }

        /** Empty if there is no such child. */
        String valueOf(String wanted) {
            Field child = child(wanted);
            return child == null ? "" : child.value();
        }

        boolean isWithin(String ancestor) {
            return parent != null && (parent.name.equals(ancestor) || parent.isWithin(ancestor));
        }

        /** For a field that has a value. The new one is written as it is. */
        void set(Object value) {
            if (!value().equals(value.toString())) {
                edits.put(valueStart, new Edit(valueEnd, value.toString()));
            }
        }

        void remove() {
            edits.put(start, new Edit(end, ""));
        }

        /** Whether it is an element with a closing tag. */
        boolean canHold() {
            return !isAttribute && valueEnd < end;
        }

        /** Does nothing unless it {@linkplain #canHold can hold} anything. */
        void append(String markup) {
            if (canHold()) {
                edits.put(valueEnd, new Edit(valueEnd, markup));
            }
        }
    }

    private static final Set<String> WRAPPERS = Set.of("DESCRIPTION", "SEQ", "BAG");

    private record Edit(int end, String text) {}

    private final byte[] original;
    private final Charset charset;
    private final String xml;
    private final List<Field> fields = new ArrayList<>();
    private final TreeMap<Integer, Edit> edits = new TreeMap<>();
    /** After the last tag, where white space means nothing. */
    private int paddingAt;

    XmlText(byte[] body) {
        original = body;
        charset = charsetOf(body);
        xml = new String(
                body, 0, charset.equals(StandardCharsets.ISO_8859_1) ? body.length : body.length & -2, charset);
        scan();
    }

    /** Latin-1 carries the bytes of UTF-8 through unchanged. */
    private static Charset charsetOf(byte[] body) {
        int head = body.length < 2 ? 0 : (body[0] & 0xFF) << 8 | (body[1] & 0xFF);
        return switch (head) {
            case 0xFFFE, '<' << 8 -> StandardCharsets.UTF_16LE;
            case 0xFEFF, '<' -> StandardCharsets.UTF_16BE;
            default -> StandardCharsets.ISO_8859_1;
        };
    }

    private static String plain(String spelling) {
        return spelling.substring(spelling.indexOf(':') + 1).replace("_", "").toUpperCase(Locale.ROOT);
    }

    /** In the order of the text. */
    List<Field> named(String... names) {
        Set<String> wanted = Set.of(names);
        return fields.stream().filter(field -> wanted.contains(field.name)).toList();
    }

    byte[] toBytes() {
        if (edits.isEmpty()) {
            return original;
        }
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (var edit : edits.entrySet()) {
            // An edit inside something that was removed has nothing left to change.
            if (edit.getKey() >= done) {
                out.append(xml, done, edit.getKey()).append(edit.getValue().text);
                done = edit.getValue().end;
            }
        }
        return out.append(xml, done, xml.length()).toString().getBytes(charset);
    }

    /** As long as it was, by more or less padding, so that a header can be written over. Longer only if that runs out. */
    byte[] toBytesOfSameSize() {
        byte[] edited = toBytes();
        if (edited.length == original.length) {
            return edited;
        }
        XmlText text = new XmlText(edited);
        int bytesPerLetter = charset.equals(StandardCharsets.ISO_8859_1) ? 1 : 2;
        byte[] padded = text.paddedTo(text.padding() + (original.length - edited.length) / bytesPerLetter);
        // UTF-16 may have ended in one stray byte.
        return Math.abs(padded.length - original.length) == 1 && bytesPerLetter == 2
                ? Arrays.copyOf(padded, original.length)
                : padded;
    }

    int padding() {
        int end = paddingAt;
        while (end < xml.length() && Character.isWhitespace(xml.charAt(end))) {
            end++;
        }
        return end - paddingAt;
    }

    byte[] paddedTo(int letters) {
        edits.put(paddingAt, new Edit(paddingAt + padding(), " ".repeat(Math.max(0, letters))));
        return toBytes();
    }

    private void scan() {
        Field document = new Field("", null, 0);
        Deque<Field> open = new ArrayDeque<>(List.of(document));
        Matcher tag = TAG_START.matcher(xml);
        for (int at = xml.indexOf('<'); at >= 0; at = xml.indexOf('<', at)) {
            if (xml.startsWith("<!--", at) || xml.startsWith(DATA_START, at)) {
                int end = xml.indexOf(xml.charAt(at + 2) == '-' ? "-->" : "]]>", at);
                at = end < 0 ? xml.length() : end;
            } else if (!tag.region(at, xml.length()).lookingAt()) {
                at++;
            } else {
                at = tag.group(1).isEmpty() ? openElement(tag, open) : closeElement(tag, open);
            }
        }
    }

    /** An element that is never closed has no value, and ends with its opening tag. */
    private int openElement(Matcher tag, Deque<Field> open) {
        Field element = new Field(tag.group(2), open.peek(), tag.start());
        fields.add(element);
        int at = tag.end();
        Matcher part = ATTRIBUTE.matcher(xml);
        for (; part.region(at, xml.length()).lookingAt(); at = part.end()) {
            if (!part.group(1).startsWith("xmlns")) {
                Field attribute = new Field(part.group(1), element, at);
                attribute.isAttribute = true;
                attribute.valueStart = part.start(2) + 1;
                attribute.valueEnd = part.end(2) - 1;
                attribute.end = part.end();
                fields.add(attribute);
            }
        }
        if (part.usePattern(TAG_END).region(at, xml.length()).lookingAt()) {
            paddingAt = at = part.end();
            if (part.group(1).isEmpty() && open.size() < DEEPEST) {
                open.push(element);
            }
        }
        element.valueStart = element.valueEnd = element.end = at;
        return at;
    }

    private int closeElement(Matcher tag, Deque<Field> open) {
        String name = plain(tag.group(2));
        Matcher end = TAG_END.matcher(xml).region(tag.end(), xml.length());
        if (!end.lookingAt()
                || open.stream().noneMatch(element -> element.parent != null && element.name.equals(name))) {
            return tag.end();
        }
        Field element = open.pop();
        while (!element.name.equals(name)) {
            element = open.pop();
        }
        element.valueEnd = tag.start();
        paddingAt = element.end = end.end();
        return paddingAt;
    }
}
