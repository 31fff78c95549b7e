package solder.io.device.link;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;

/** One of a plug-in's two connections. Reading and writing wait, and allocate nothing. */
final class Connection {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int SOCKET_BYTES = 1 << 20;

    private final SocketChannel channel;
    private final ByteBuffer received = ByteBuffer.allocateDirect(BUFFER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .limit(0);

    Connection(SocketChannel channel) throws IOException {
        this.channel = channel;
        channel.setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BYTES);
    }

    /** A buffer whose next so many bytes have come. */
    ByteBuffer read(int bytes) throws IOException {
        while (received.remaining() < bytes) {
            received.compact();
            int count = channel.read(received);
            received.flip();
            if (count < 0) {
                throw new EOFException();
            }
        }
        return received;
    }

    /** Memory is taken as they come, and not on the sender's word. */
    byte[] readLarge(int bytes) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        while (all.size() < bytes) {
            byte[] part = new byte[Math.min(BUFFER_BYTES, bytes - all.size())];
            read(part.length).get(part);
            all.writeBytes(part);
        }
        return all.toByteArray();
    }

    void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    static void require(boolean proper, String otherwise) throws ProtocolException {
        if (!proper) {
            throw new ProtocolException(otherwise);
        }
    }

    void close() {
        try {
            channel.close();
        } catch (IOException goneAlready) {
            // That is what was wanted.
        }
    }
}
