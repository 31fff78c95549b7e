package solder.io.device.link;

import com.sun.jna.Callback;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.io.device.CallbackDevice;
import solder.io.device.DeviceBlock;
import solder.patch.Limits;

/** A track in a DAW that has the Link plug-in on it, for as long as that stays connected. */
public final class LinkTrack implements CallbackDevice {
    /** A patch at its limit, and its names. */
    public static final int LARGEST_STORED_BYTES = Limits.FILE_BYTES + (1 << 20);

    private static final int NAME = 1;
    private static final int STORED = 2;
    private static final int BANK = 3;
    private static final int HEAD_BYTES = 8;
    private static final int LONGEST_NAME_BYTES = 256;

    private final long token;
    private final int number;
    private final Connection messages;
    private final Connection blocks;
    private final BlockLine line;
    private final byte[] stored;
    private volatile String name;

    /** What a plug-in says before it opens its second connection. */
    record Introduction(String name, byte[] stored) {
        static Introduction read(Connection messages) throws IOException {
            return new Introduction(readName(messages), readBody(messages, STORED, LARGEST_STORED_BYTES));
        }
    }

    LinkTrack(long token, int number, Introduction introduction, Connection messages, Connection blocks) {
        this.token = token;
        this.number = number;
        this.messages = messages;
        this.blocks = blocks;
        name = introduction.name;
        stored = introduction.stored;
        line = new BlockLine(blocks);
    }

    private static byte[] readBody(Connection from, int kind, int mostBytes) throws IOException {
        ByteBuffer head = from.read(HEAD_BYTES);
        Connection.require(head.getInt() == kind, "a message of an unknown kind");
        int bytes = head.getInt();
        Connection.require(bytes >= 0 && bytes <= mostBytes, "too large a message");
        return from.readLarge(bytes);
    }

    private static String readName(Connection from) throws IOException {
        return new String(readBody(from, NAME, LONGEST_NAME_BYTES), StandardCharsets.UTF_8)
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    /** Until the connection ends. */
    void followName(Runnable onRenamed) throws IOException {
        while (true) {
            name = readName(messages);
            onRenamed.run();
        }
    }

    BlockLine line() {
        return line;
    }

    /** Whether that was the same plug-in, before it connected again. */
    public boolean continues(LinkTrack earlier) {
        return token == earlier.token;
    }

    /** What the project held when the plug-in connected; empty for a new one. It is not to be trusted. */
    public byte[] stored() {
        return stored.clone();
    }

    /** Has the project hold this. It may wait for the host. */
    public void store(byte[] bytes) {
        send(message(STORED, bytes.length).put(bytes));
    }

    /** There are {@link DeviceBlock#SLOTS}. It may wait for the host. */
    public void show(List<Slot> bank) {
        ByteBuffer message = message(BANK, bank.size() * Slot.BYTES);
        bank.forEach(slot -> slot.writeTo(message));
        send(message);
    }

    private static ByteBuffer message(int kind, int bytes) {
        return ByteBuffer.allocate(HEAD_BYTES + bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(kind)
                .putInt(bytes);
    }

    private synchronized void send(ByteBuffer message) {
        try {
            messages.write(message.flip());
        } catch (IOException gone) {
            close();
        }
    }

    /** Where the host tells none, a number stands in. */
    @Override
    public String name() {
        return name.isEmpty() ? "Track " + number : name;
    }

    @Override
    public @Nullable Format format() {
        return line.format();
    }

    @Override
    public void setCallback(@Nullable Callback callback) {
        line.callback = callback;
    }

    @Override
    public int bufferFrames() {
        return line.hostFrames;
    }

    @Override
    public int dropouts() {
        return line.lateCount;
    }

    @Override
    public float ceiling() {
        return BlockLine.LOUDEST_SAMPLE;
    }

    /** The plug-in goes dry, and soon connects again. */
    @Override
    public void close() {
        messages.close();
        blocks.close();
    }

    @Override
    public boolean isTrack() {
        return true;
    }
}
