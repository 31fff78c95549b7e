package solder.io.device.jack;

import static solder.io.device.jack.LibJack.MEMORY;

import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import solder.io.device.CallbackDevice;
import solder.io.device.DeviceBlock;
import solder.io.device.DeviceException;
import solder.io.device.Sink;

/** One connection to a JACK server, with its ports. */
final class JackClient {
    private static final String NAME = "solder";

    // Within jack_midi_event_t.
    private static final int EVENT_BYTES = 24;
    private static final int EVENT_SIZE = 8;
    private static final int EVENT_DATA = 16;

    private static final long LONGEST_CYCLE_NANOS = 500_000_000;

    /** The sidechain's ports follow the input's. */
    private record Ports(CallbackDevice.Format format, long[] in, long[] out) {}

    private final long client;
    private final Supplier<CallbackDevice.@Nullable Callback> callback;
    private final JackTransport transport;
    private final DeviceBlock block = new DeviceBlock();
    private final Memory event = new Memory(EVENT_BYTES);
    private final AtomicLong cycles = new AtomicLong();
    private final long midiPort;

    // Held, or JNA would free them under JACK.
    private final LibJack.OnBlock onBlock = this::process;
    private final LibJack.OnEvent onDropout;
    private final LibJack.OnEvent onShutdown = this::shutDown;

    private volatile Ports ports;
    private volatile int bufferFrames;
    private volatile boolean isLost;

    JackClient(Supplier<CallbackDevice.@Nullable Callback> callback, int inputs, double ownBpm, AtomicInteger dropouts)
            throws DeviceException {
        LibJack.load();
        this.callback = callback;
        transport = new JackTransport(ownBpm);
        client = LibJack.jack_client_open(NAME, LibJack.NO_START_SERVER, 0);
        if (client == 0) {
            throw new DeviceException(
                    "No JACK server is running. Start one, or under PipeWire run Solder with pw-jack.");
        }
        ports = new Ports(
                new CallbackDevice.Format(LibJack.jack_get_sample_rate(client), inputs, 0, 0),
                new long[0],
                new long[0]);
        bufferFrames = LibJack.jack_get_buffer_size(client);
        midiPort = LibJack.jack_port_register(client, "midi_in", LibJack.MIDI, LibJack.IS_INPUT, 0);
        onDropout = argument -> {
            dropouts.incrementAndGet();
            return 0;
        };
        // JACK's thread joins the JVM once, and not for each block.
        Native.setCallbackThreadInitializer(onBlock, new CallbackThreadInitializer(true, false, "solder-jack"));
        LibJack.jack_set_process_callback(client, onBlock, 0);
        LibJack.jack_set_xrun_callback(client, onDropout, 0);
        LibJack.jack_on_shutdown(client, onShutdown, 0);
        if (midiPort == 0 || LibJack.jack_activate(client) != 0) {
            close();
            throw new DeviceException("The JACK server refused Solder. Restart it, or choose another device.");
        }
    }

    private int shutDown(long argument) {
        isLost = true;
        return 0;
    }

    boolean isLost() {
        return isLost;
    }

    int bufferFrames() {
        return bufferFrames;
    }

    /** It has no outputs, and no audio ports, until {@link #fit}. */
    CallbackDevice.Format format() {
        return ports.format;
    }

    boolean isInputConnected() {
        Ports now = ports;
        return Arrays.stream(now.in).limit(now.format.inputs()).anyMatch(port -> LibJack.jack_port_connected(port) > 0);
    }

    /** Ports that stay keep their connections. New outputs are connected to the sound card's. */
    void fit(boolean hasSidechain, int outputs) {
        Ports before = ports;
        int inputs = before.format.inputs();
        int sidechains = hasSidechain ? inputs : 0;
        long[] in = resized(before.in, inputs + sidechains, "in_", LibJack.IS_INPUT);
        long[] out = resized(before.out, outputs, "out_", LibJack.IS_OUTPUT);
        if (LongStream.concat(Arrays.stream(in), Arrays.stream(out)).anyMatch(port -> port == 0)) {
            isLost = true;
            return;
        }
        ports = new Ports(
                new CallbackDevice.Format(before.format.sampleRateHz(), inputs, sidechains, outputs), in, out);
        connectToCard(out, before.out.length, out.length, LibJack.IS_INPUT);
        if (in.length < before.in.length || out.length < before.out.length) {
            awaitCycle();
            LongStream.concat(
                            Arrays.stream(before.in).skip(in.length),
                            Arrays.stream(before.out).skip(out.length))
                    .forEach(port -> LibJack.jack_port_unregister(client, port));
        }
    }

    private long[] resized(long[] known, int count, String prefix, long direction) {
        return IntStream.range(0, count)
                .mapToLong(i -> i < known.length
                        ? known[i]
                        : LibJack.jack_port_register(client, prefix + (i + 1), LibJack.AUDIO, direction, 0))
                .toArray();
    }

    private void awaitCycle() {
        long until = cycles.get() + 2;
        for (long began = System.nanoTime();
                cycles.get() < until && System.nanoTime() - began < LONGEST_CYCLE_NANOS; ) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    void connectCapture() {
        connectToCard(ports.in, 0, ports.format.inputs(), LibJack.IS_OUTPUT);
    }

    private void connectToCard(long[] own, int first, int end, long cardDirection) {
        long names = LibJack.jack_get_ports(client, "", LibJack.AUDIO, LibJack.IS_PHYSICAL | cardDirection);
        for (int i = 0; names != 0 && i < end && MEMORY.getLong(names + (long) Long.BYTES * i) != 0; i++) {
            long card = MEMORY.getLong(names + (long) Long.BYTES * i);
            long mine = LibJack.jack_port_name(own[i]);
            if (i >= first) {
                boolean plays = cardDirection == LibJack.IS_INPUT;
                LibJack.jack_connect(client, plays ? mine : card, plays ? card : mine);
            }
        }
        if (names != 0) {
            LibJack.jack_free(names);
        }
    }

    private int process(int cycleFrames, long argument) {
        Ports now = ports;
        bufferFrames = cycleFrames;
        block.sampleRateHz = now.format.sampleRateHz();
        block.inputs = now.format.inputs();
        block.sidechains = now.format.sidechains();
        block.outputs = now.format.outputs();
        transport.tell(client, block);
        long midi = LibJack.jack_port_get_buffer(midiPort, cycleFrames);
        int nextEvent = 0;
        for (int done = 0; done < cycleFrames; done += block.frames) {
            block.frames = Math.min(Sink.MOST_FRAMES, cycleFrames - done);
            nextEvent = readMidi(midi, nextEvent, done);
            play(now, cycleFrames, (long) Float.BYTES * done);
            transport.advance(block);
        }
        cycles.incrementAndGet();
        return 0;
    }

    /** A sidechain port with no connection hears the input, as in a render. */
    private void play(Ports now, int cycleFrames, long offsetBytes) {
        for (int channel = 0; channel < now.in.length; channel++) {
            boolean isOwn = channel < block.inputs || LibJack.jack_port_connected(now.in[channel]) > 0;
            long buffer = LibJack.jack_port_get_buffer(now.in[isOwn ? channel : channel % block.inputs], cycleFrames);
            MEMORY.read(buffer + offsetBytes, block.in[channel], 0, block.frames);
        }
        CallbackDevice.Callback player = callback.get();
        boolean isPlayed = player != null && player.process(block);
        for (int channel = 0; channel < now.out.length; channel++) {
            if (!isPlayed) {
                Arrays.fill(block.out[channel], 0);
            }
            MEMORY.write(
                    LibJack.jack_port_get_buffer(now.out[channel], cycleFrames) + offsetBytes,
                    block.out[channel],
                    0,
                    block.frames);
        }
    }

    /** Takes the events of one block, and returns the index of the next. */
    private int readMidi(long buffer, int firstEvent, int firstFrame) {
        block.midiCount = 0;
        int next = firstEvent;
        for (int count = LibJack.jack_midi_get_event_count(buffer); next < count; next++) {
            long bytes = LibJack.jack_midi_event_get(Pointer.nativeValue(event), buffer, next) == 0
                    ? event.getLong(EVENT_SIZE)
                    : 0;
            int frame = event.getInt(0) - firstFrame;
            if (bytes > 0 && frame >= block.frames) {
                break;
            }
            long data = event.getLong(EVENT_DATA);
            if (bytes == 2 || bytes == 3) {
                block.addMidi(
                        frame,
                        MEMORY.getByte(data) & 0xff,
                        MEMORY.getByte(data + 1),
                        bytes == 3 ? MEMORY.getByte(data + 2) : 0);
            }
        }
        return next;
    }

    void close() {
        LibJack.jack_client_close(client);
    }
}
