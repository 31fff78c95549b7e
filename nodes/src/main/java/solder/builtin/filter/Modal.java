package solder.builtin.filter;

import java.util.List;
import solder.dsp.filter.Material;
import solder.dsp.filter.Mode;
import solder.dsp.filter.ModeBank;
import solder.dsp.oscillator.Triggers;
import solder.node.Circuit;
import solder.node.Display;
import solder.node.Family;
import solder.node.Input;
import solder.node.NodeType;
import solder.node.Output;
import solder.node.Signal;

final class Modal extends NodeType {
    private final Input in = add(Input.audio("in", "What rubs or scrapes it, such as noise."));
    private final Input trigger = add(Input.trigger("trigger", "Strikes it, as hard as its velocity."));
    private final Input material = add(Input.choice(
            "material",
            "What is struck. Own takes the modes below.",
            "bar",
            "plate",
            "glass",
            "bell",
            "drum",
            "wood",
            "own"));
    private final Input modes = add(Input.text(
                    "modes",
                    "440 1 0.5",
                    "Up to 128, parted by commas: a frequency in Hz, a decay in seconds, a level, and perhaps a phase in degrees.")
            .when(material, "own"));
    private final Input pitch =
            add(Input.knob("pitch", "st", -96, 96, 0, "Transposes every mode.").travel(-24, 24));
    private final Input decay = add(Input.knob("decay", "%", 1, 10_000, 100, "Scales every mode's time.")
            .logTravel(10, 1000));
    private final Input brightness = add(Input.knob(
                    "brightness",
                    "dB",
                    -24,
                    24,
                    0,
                    "A tilt for each octave from the strongest mode: a hard beater or a soft one.")
            .travel(-12, 12));
    private final Input position = add(Input.knob(
            "position", "", 0, 1, 0, "Where it is struck: from its end, where every mode sounds, to its middle."));
    private final Output out = add(Output.audio("out", "The ringing."));

    Modal() {
        super(
                "modal",
                Family.FILTER,
                "Something struck or scraped: a bank of resonances.",
                "bell",
                "resonators",
                "physical",
                "mallet");
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.MODES);
    }

    @Override
    public void build(Circuit c) {
        List<Mode> ringing = Material.modesOf(c.text(material), c.text(modes));
        int rateHz = c.sampleRateHz();
        Signal strikes = Triggers.isWired(c.read(trigger)) ? Triggers.velocityOf(c, trigger) : c.constant(0);
        c.write(
                out,
                c.process(
                                32_000,
                                () -> new ModeBank(ringing, rateHz),
                                1,
                                List.of(c.read(in)),
                                strikes,
                                c.read(pitch),
                                c.read(decay),
                                c.read(brightness),
                                c.read(position))
                        .get(0));
    }
}
