package solder.editor.gesture;

import java.nio.file.Path;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.shell.FileChoosers;
import solder.editor.shell.Messages;
import solder.format.SoundPaths;
import solder.node.Range;
import solder.patch.Port;

/** Sets the inputs of the patch on the canvas, wherever they are shown. */
public final class InputActions {
    private final Document document;
    private final Messages messages;
    private final FileChoosers choosers;
    private final IntSupplier sampleRateHz;

    public InputActions(Document document, Messages messages, FileChoosers choosers, IntSupplier sampleRateHz) {
        this.document = document;
        this.messages = messages;
        this.choosers = choosers;
        this.sampleRateHz = sampleRateHz;
    }

    /** Turns a knob or a choice. Turns in a row with equal {@code gesture}s are one undo step. */
    public void turn(@Nullable Object gesture, Port input, Object value) {
        messages.attempt(
                () -> document.edit(gesture, Knobs.turn(document.layout(), input, value, sampleRateHz.getAsInt())));
    }

    /** Throws if the text is no value of this input, so that the field can say why. */
    public void type(Port input, String typed) {
        document.edit(Knobs.type(document.layout(), input, typed, sampleRateHz.getAsInt()));
    }

    /** Turns a knob that is drawn as a button to its other end. */
    void flip(Port input) {
        if (!Knobs.isFree(document.layout(), input)) {
            messages.status().set("A wire drives " + input + ". Right-click to unwire it.");
            return;
        }
        Range travel = Knobs.declared(document.layout(), input).travel();
        turn(null, input, travel.at(travel.positionOf(Knobs.value(document.layout(), input)) < 0.5 ? 1 : 0));
    }

    public void reset(Port input) {
        document.edit(Knobs.reset(document.layout(), input, sampleRateHz.getAsInt()));
    }

    public void chooseFile(Port port) {
        Path folder = document.origin().folder();
        choosers.open("Choose a sound", folder)
                .ifPresent(file -> document.edit(document.patch().with(port, SoundPaths.relative(folder, file))));
    }
}
