package solder.io.device.jack;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import solder.io.device.DeviceException;

/**
 * The part of JACK's C interface that Solder uses. Addresses are longs, since a call or a callback that has only numbers
 * allocates nothing.
 */
final class LibJack {
    static final int NO_START_SERVER = 1;
    static final long IS_INPUT = 1;
    static final long IS_OUTPUT = 2;
    static final long IS_PHYSICAL = 4;
    static final String AUDIO = "32 bit float mono audio";
    static final String MIDI = "8 bit raw midi";

    /** Its offsets are addresses. */
    static final Pointer MEMORY = new Pointer(0);

    private static boolean isLoaded;

    /** JNA calls the one method of each. */
    public interface OnBlock extends Callback {
        int invoke(int frames, long argument);
    }

    public interface OnEvent extends Callback {
        int invoke(long argument);
    }

    private static final OnEvent QUIET = message -> 0;

    private LibJack() {}

    static synchronized void load() throws DeviceException {
        try {
            if (!isLoaded && Native.POINTER_SIZE == Long.BYTES) {
                Native.register(
                        LibJack.class, Platform.isWindows() ? "libjack64" : Platform.isMac() ? "jack" : "libjack.so.0");
                jack_set_error_function(QUIET);
                jack_set_info_function(QUIET);
                isLoaded = true;
            }
        } catch (LinkageError absent) {
            // Said below.
        }
        if (!isLoaded) {
            throw new DeviceException(
                    "JACK is not installed. Install it, or PipeWire's JACK, or choose another device.");
        }
    }

    static native void jack_set_error_function(OnEvent listener);

    static native void jack_set_info_function(OnEvent listener);

    static native long jack_client_open(String name, int options, long status);

    static native int jack_client_close(long client);

    static native int jack_activate(long client);

    static native int jack_get_sample_rate(long client);

    static native int jack_get_buffer_size(long client);

    static native int jack_set_process_callback(long client, OnBlock callback, long argument);

    static native int jack_set_xrun_callback(long client, OnEvent callback, long argument);

    static native void jack_on_shutdown(long client, OnEvent callback, long argument);

    static native long jack_port_register(long client, String name, String type, long flags, long bufferBytes);

    static native int jack_port_unregister(long client, long port);

    static native long jack_port_name(long port);

    static native int jack_port_connected(long port);

    static native long jack_port_get_buffer(long port, int frames);

    static native long jack_get_ports(long client, String namePattern, String typePattern, long flags);

    static native int jack_connect(long client, long sourceName, long destinationName);

    static native void jack_free(long address);

    static native int jack_midi_get_event_count(long buffer);

    static native int jack_midi_event_get(long event, long buffer, int index);

    static native int jack_transport_query(long client, long position);
}
