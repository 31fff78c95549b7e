package solder.io.remote;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import solder.io.device.DeviceException;
import solder.thread.DaemonThreads;

/** Receives OSC over UDP. It never sends. */
public final class OscServer implements AutoCloseable {
    /** Only programs on this machine can reach this address. */
    public static final String LOOPBACK = "127.0.0.1";

    /** The value of a message that has none. */
    public static final Object PRESS = new Object();

    private final DatagramSocket socket;
    private final BiConsumer<String, Object> listener;
    private final AtomicInteger dropped = new AtomicInteger();

    /** The listener gets each message's name and value, on the server's thread. */
    public OscServer(String address, int port, BiConsumer<String, Object> listener) throws DeviceException {
        try {
            socket = new DatagramSocket(new InetSocketAddress(address, port));
        } catch (SocketException | IllegalArgumentException refused) {
            throw new DeviceException("Cannot listen for OSC on " + address + ", port " + port + ": "
                    + refused.getMessage() + ". Choose another port.");
        }
        this.listener = listener;
        DaemonThreads.start("solder-osc", this::serve);
    }

    private void serve() {
        byte[] bytes = new byte[1 << 16];
        while (!socket.isClosed()) {
            DatagramPacket packet = new DatagramPacket(bytes, bytes.length);
            try {
                socket.receive(packet);
            } catch (IOException closed) {
                continue;
            }
            List<OscPacket.Message> messages = OscPacket.parse(ByteBuffer.wrap(bytes, 0, packet.getLength()));
            if (messages == null) {
                dropped.incrementAndGet();
            } else {
                messages.forEach(this::deliver);
            }
        }
    }

    private void deliver(OscPacket.Message message) {
        try {
            listener.accept(message.name(), message.value());
        } catch (RuntimeException unexpected) {
            // It must not end the thread, or no later message would be heard.
            dropped.incrementAndGet();
        }
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) socket.getLocalSocketAddress();
    }

    /** How many packets were malformed. */
    public int dropped() {
        return dropped.get();
    }

    @Override
    public void close() {
        socket.close();
    }
}
