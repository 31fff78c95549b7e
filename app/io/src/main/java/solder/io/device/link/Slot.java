package solder.io.device.link;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import solder.node.Range;

/**
 * What the host shows for one of Link's parameters.
 *
 * @param position from 0 to 1, or {@link #HOSTS_OWN}
 * @param options empty for a knob
 */
public record Slot(String title, String unit, Range travel, List<String> options, double position) {
    /** The host is moving it, and knows better. */
    public static final double HOSTS_OWN = -1;

    public static final Slot UNUSED = new Slot("", "", new Range(0, 1, false), List.of(), HOSTS_OWN);

    private static final int TITLE_BYTES = 64;
    private static final int UNIT_BYTES = 16;
    private static final int OPTIONS_BYTES = 400;
    private static final int MOST_OPTIONS = 1 << 16;
    static final int BYTES = 32 + TITLE_BYTES + UNIT_BYTES + OPTIONS_BYTES;

    void writeTo(ByteBuffer out) {
        out.putDouble(position).putDouble(travel.low()).putDouble(travel.high());
        out.putInt(travel.exponential() ? 1 : 0).putInt(Math.min(MOST_OPTIONS, options.size()));
        put(out, title, TITLE_BYTES);
        put(out, unit, UNIT_BYTES);
        put(out, String.join("\0", options), OPTIONS_BYTES);
    }

    /** Cut between two characters, and ended with a 0. */
    private static void put(ByteBuffer out, String text, int roomBytes) {
        StandardCharsets.UTF_8
                .newEncoder()
                .encode(CharBuffer.wrap(text), out.slice(out.position(), roomBytes - 1), true);
        out.position(out.position() + roomBytes);
    }
}
