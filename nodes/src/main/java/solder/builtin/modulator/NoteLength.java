package solder.builtin.modulator;

import java.util.List;
import java.util.function.UnaryOperator;
import solder.dsp.oscillator.HostBeat;
import solder.node.Circuit;
import solder.node.Input;
import solder.node.Settings;
import solder.node.Signal;

/** The tempo and note length that the clock and the tempo node share. */
final class NoteLength {
    static final List<String> NOTES =
            List.of("2/1", "1/1", "1/2", "1/4d", "1/4", "1/4t", "1/8d", "1/8", "1/8t", "1/16", "1/16t", "1/32");

    private final Input sync;
    private final Input bpm;
    private final Input note;

    NoteLength(UnaryOperator<Input> declare) {
        Input follows = Input.choice("sync", "Keep its own tempo, or follow the host's.", "off", "host");
        bpm = declare.apply(Input.knob("bpm", "", 10, 3000, 120, "Quarter notes a minute.")
                .travel(40, 240)
                .when(follows, "off"));
        note = declare.apply(Input.choice(
                        "note", "The length of one step; d is dotted and t a triplet.", NOTES.toArray(String[]::new))
                .initially("1/4"));
        sync = declare.apply(follows);
    }

    boolean followsHost(Settings settings) {
        return settings.text(sync).equals("host");
    }

    double quarters(Settings settings) {
        return quartersIn(settings.text(note));
    }

    static double quartersIn(String name) {
        String[] fraction = name.replaceAll("[dt]", "").split("/", -1);
        return 4
                * Double.parseDouble(fraction[0])
                / Double.parseDouble(fraction[1])
                * (name.endsWith("d") ? 1.5 : name.endsWith("t") ? 2.0 / 3 : 1);
    }

    /** Steps a second. */
    Signal hertz(Circuit c) {
        return c.multiply(followsHost(c) ? HostBeat.of(c).bpm() : c.read(bpm), c.constant(1 / (60 * quarters(c))));
    }
}
