package solder.editor.gesture;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.ProbeReadings;
import solder.editor.audio.Spectrum;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.node.Display;
import solder.node.FastMath;
import solder.patch.Port;
import solder.patch.Position;
import solder.text.Quantities;

/** Drags a filter's handle: sideways for its frequency, up and down for its gain or else its resonance. */
final class CurveDrag implements Drag {
    private static final double PIXELS_PER_TURN = 120;

    private final Document document;
    private final InputActions inputActions;
    private final Area plot;
    private final Port frequency;
    private final @Nullable Port upright;
    private final double uprightBefore;
    private final double startY;

    CurveDrag(Document document, ProbeReadings readings, InputActions inputActions, NodeBox box, Position start) {
        this.document = document;
        this.inputActions = inputActions;
        plot = requireNonNull(box.displays().get(Display.RESPONSE)).grown(-2);
        frequency = new Port(box.id(), "frequency");
        upright = Stream.of("gain", "q", "radius", "resonance")
                .map(box.type()::input)
                .filter(Objects::nonNull)
                .filter(input -> input.isActive(choice -> readings.optionAt(box, choice)))
                .findFirst()
                .map(box::port)
                .orElse(null);
        uprightBefore = upright == null ? 0 : Knobs.value(document.layout(), upright);
        startY = start.y();
    }

    @Override
    public void move(MouseEvent event, Position at) {
        if (Knobs.isFree(document.layout(), frequency)) {
            inputActions.turn(
                    this,
                    frequency,
                    Quantities.rounded(Spectrum.HERTZ.at(FastMath.clamp((at.x() - plot.x()) / plot.width(), 0, 1)), 3));
        }
        if (upright != null && Knobs.isFree(document.layout(), upright)) {
            inputActions.turn(
                    this,
                    upright,
                    Knobs.nudged(
                            Knobs.declared(document.layout(), upright),
                            uprightBefore,
                            (startY - at.y()) / PIXELS_PER_TURN,
                            false));
        }
    }
}
