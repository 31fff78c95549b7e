package solder.editor.layout;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.dsp.filter.Material;
import solder.dsp.filter.Mode;
import solder.dsp.filter.ModeBank;
import solder.node.Display;
import solder.node.Input;
import solder.node.Range;
import solder.node.SettingException;
import solder.patch.Position;

/**
 * Where a modal node's modes stand on it: across by frequency, and as high as their level.
 *
 * @param modes as they are written
 * @param heard the same, after the node's knobs
 */
public record ModePlot(Area area, List<Mode> modes, List<Mode> heard) {
    public static final String MATERIAL = "material";
    public static final String INPUT = "modes";
    public static final String OWN = "own";
    public static final Range HERTZ = new Range(40, 20_000, true);
    public static final Range LEVELS = new Range(0.001, 1, true);
    private static final double INSET = 5;
    /** Under the bars, for the frequencies. */
    private static final double SCALE_HEIGHT = 11;
    /** A bar is picked mostly by where it stands, and among close ones by its top. */
    private static final double HEIGHT_WEIGHT = 0.15;

    /** Null if the node shows none, or its text is no list of modes. */
    public static @Nullable ModePlot of(NodeBox box, String material, ToDoubleFunction<Input> values) {
        Area well = box.displays().get(Display.MODES);
        if (well == null) {
            return null;
        }
        Area inner = well.grown(-INSET);
        try {
            List<Mode> modes = Material.modesOf(material, box.text(INPUT));
            ToDoubleFunction<String> knob =
                    name -> values.applyAsDouble(requireNonNull(box.type().input(name)));
            return new ModePlot(
                    new Area(inner.x(), inner.y(), inner.width(), inner.height() - SCALE_HEIGHT),
                    modes,
                    ModeBank.heard(
                            modes,
                            knob.applyAsDouble("pitch"),
                            knob.applyAsDouble("decay"),
                            knob.applyAsDouble("brightness"),
                            knob.applyAsDouble("position")));
        } catch (SettingException shownInABanner) {
            return null;
        }
    }

    public double xOf(double hertz) {
        return area.x() + area.width() * HERTZ.positionOf(hertz);
    }

    public Position topOf(Mode mode) {
        return new Position(
                xOf(mode.hertz()), area.bottom() - area.height() * LEVELS.positionOf(Math.abs(mode.level())));
    }

    /** The index of a mode; −1 if there are none. */
    public int nearest(Position point) {
        return IntStream.range(0, modes.size())
                .boxed()
                .min(Comparator.comparingDouble(index -> {
                    Position top = topOf(heard.get(index));
                    return Math.hypot(top.x() - point.x(), HEIGHT_WEIGHT * (top.y() - point.y()));
                }))
                .orElse(-1);
    }
}
