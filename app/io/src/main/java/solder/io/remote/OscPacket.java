package solder.io.remote;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.text.Quantities;

/** Reads OSC 1.0 packets. A message's first argument is its value; time tags are ignored, so all applies at once. */
final class OscPacket {
    private static final int DEEPEST_BUNDLE = 8;

    /** An address without its leading slash, and a Double, String or Boolean, or {@link OscServer#PRESS}. */
    record Message(String name, Object value) {}

    private OscPacket() {}

    /** The packet's messages that carry a value, or null if any part of it is malformed. */
    static @Nullable List<Message> parse(ByteBuffer packet) {
        List<Message> messages = new ArrayList<>();
        try {
            element(packet, 0, messages);
            return messages;
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException malformed) {
            return null;
        }
    }

    private static void element(ByteBuffer bytes, int depth, List<Message> messages) {
        require(bytes.remaining() % 4 == 0 && depth <= DEEPEST_BUNDLE);
        String address = string(bytes);
        if (address.equals("#bundle")) {
            bytes.getLong();
            while (bytes.hasRemaining()) {
                int size = bytes.getInt();
                element(bytes.slice(bytes.position(), size), depth + 1, messages);
                bytes.position(bytes.position() + size);
            }
            return;
        }
        // Early senders leave the type tags out when there is no argument.
        String tags = bytes.hasRemaining() ? string(bytes) : ",";
        require(address.startsWith("/") && tags.startsWith(","));
        Object value =
                switch (tags.length() > 1 ? tags.charAt(1) : 'N') {
                    // Through its decimal form, so that 0.1f arrives as 0.1.
                    case 'f' -> Quantities.rounded(bytes.getFloat(), 7);
                    case 'd' -> bytes.getDouble();
                    case 'i' -> (double) bytes.getInt();
                    case 'h' -> (double) bytes.getLong();
                    case 's', 'S' -> string(bytes);
                    case 'T', 'F' -> tags.charAt(1) == 'T';
                    // A message with no value is a press.
                    case 'N', 'I' -> OscServer.PRESS;
                    default -> null;
                };
        if (value != null && !(value instanceof Double number && !Double.isFinite(number))) {
            messages.add(new Message(address.substring(1), value));
        }
    }

    private static String string(ByteBuffer bytes) {
        int start = bytes.position();
        int length = 0;
        while (bytes.get(start + length) != 0) {
            length++;
        }
        bytes.position(start + (length / 4 + 1) * 4);
        return StandardCharsets.UTF_8.decode(bytes.slice(start, length)).toString();
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException("malformed");
        }
    }
}
