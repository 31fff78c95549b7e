package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** A mono track at 44.1 kHz, which speaks as the Link plug-in does. */
final class FakeTrack implements AutoCloseable {
    static final int BOUNCE = 3;

    private static final int FRAMES = 256;
    private static final AtomicInteger ATTEMPTS = new AtomicInteger();

    private final SocketChannel messages = connect();
    private final SocketChannel blocks = connect();
    float[] sound = {0.25f};
    private int played;
    volatile byte[] stored;
    volatile double firstPosition = -1;

    FakeTrack(long token, String name, byte[] stored) throws IOException {
        this.stored = stored;
        int attempt = ATTEMPTS.incrementAndGet();
        for (SocketChannel line : List.of(messages, blocks)) {
            line.write(bytes(24)
                    .putInt(0x4b4e4c53)
                    .putInt(1)
                    .putLong(token)
                    .putInt(attempt)
                    .putInt(line == blocks ? 1 : 0)
                    .flip());
        }
        rename(name);
        messages.write(bytes(8 + stored.length)
                .putInt(2)
                .putInt(stored.length)
                .put(stored)
                .flip());
        new Thread(this::listen).start();
    }

    private static SocketChannel connect() {
        for (int tries = 0; ; tries++, WindowRig.pause(50)) {
            try {
                return SocketChannel.open(UnixDomainSocketAddress.of(Path.of(System.getenv("SOLDER_LINK"), "socket")));
            } catch (IOException notYet) {
                assertThat(tries).isLessThan(400);
            }
        }
    }

    private static ByteBuffer bytes(int count) {
        return ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer read(SocketChannel line, int count) throws IOException {
        ByteBuffer bytes = bytes(count);
        while (bytes.hasRemaining()) {
            if (line.read(bytes) < 0) {
                throw new EOFException();
            }
        }
        return bytes.flip();
    }

    void rename(String name) throws IOException {
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        messages.write(
                bytes(8 + text.length).putInt(1).putInt(text.length).put(text).flip());
    }

    private void listen() {
        try {
            while (true) {
                ByteBuffer head = read(messages, 8);
                ByteBuffer body = read(messages, head.getInt(4));
                if (head.getInt(0) == 2) {
                    byte[] bytes = new byte[body.remaining()];
                    body.get(bytes);
                    stored = bytes;
                } else if (body.getDouble(0) >= 0) {
                    firstPosition = body.getDouble(0);
                }
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    /** Plays a block of its sound, and gives the last sample that comes back, or NaN for a dry block. Slot 0 moves unless {@code position} is negative. */
    float play(int flags, double position) {
        ByteBuffer block = bytes(56 + 16 + 4 * FRAMES).position(24);
        block.putInt(44_100)
                .putInt(FRAMES)
                .putInt(flags)
                .putInt(position < 0 ? 0 : 1)
                .putInt(FRAMES)
                .putInt(0)
                .putInt(1)
                .putInt(1);
        if (position >= 0) {
            block.putDouble(position).putLong(0);
        }
        IntStream.range(0, FRAMES).forEach(frame -> block.putFloat(sound[played++ % sound.length]));
        try {
            blocks.write(block.flip());
            return read(blocks, 24).getInt(12) == 0
                    ? Float.NaN
                    : read(blocks, 4 * FRAMES).getFloat(4 * FRAMES - 4);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Plays until so much comes back. */
    void hear(double sample) {
        WindowRig.eventually(() -> assertThat(play(0, -1)).isCloseTo((float) sample, within(1e-4f)));
    }

    @Override
    public void close() throws IOException {
        messages.close();
        blocks.close();
    }
}
