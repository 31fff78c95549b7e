package solder.io.remote;

import java.util.ArrayList;
import java.util.List;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.Sequencer;
import javax.sound.midi.ShortMessage;
import solder.text.Hints;

/** Listens to every MIDI input there is. */
public final class MidiInputs implements AutoCloseable {
    /** Receives channel messages, on a thread of the MIDI system's. */
    public interface Listener {
        void midi(int status, int data1, int data2);
    }

    private final List<MidiDevice> opened = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    public MidiInputs(Listener listener) {
        for (MidiDevice device : devices()) {
            try {
                device.open();
                opened.add(device);
                device.getTransmitter().setReceiver(receiver(listener));
            } catch (MidiUnavailableException taken) {
                warnings.add(
                        "The MIDI input " + Hints.quote(device.getDeviceInfo().getName())
                                + " is busy. Close the program that is using it.");
            }
        }
    }

    public static List<String> names() {
        return devices().stream()
                .map(device -> device.getDeviceInfo().getName())
                .toList();
    }

    /** A sentence for each input that another program holds. */
    public List<String> warnings() {
        return warnings;
    }

    private static List<MidiDevice> devices() {
        List<MidiDevice> inputs = new ArrayList<>();
        for (MidiDevice.Info info : MidiSystem.getMidiDeviceInfo()) {
            try {
                MidiDevice device = MidiSystem.getMidiDevice(info);
                if (device.getMaxTransmitters() != 0 && !(device instanceof Sequencer)) {
                    inputs.add(device);
                }
            } catch (MidiUnavailableException | IllegalArgumentException unplugged) {
                // It went between being listed and being asked for.
            }
        }
        return inputs;
    }

    static Receiver receiver(Listener listener) {
        return new Receiver() {
            @Override
            public void send(MidiMessage message, long timeStamp) {
                if (message instanceof ShortMessage channel && channel.getStatus() < 0xf0) {
                    listener.midi(channel.getStatus(), channel.getData1(), channel.getData2());
                }
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void close() {
        opened.forEach(MidiDevice::close);
    }
}
