package solder.editor.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import solder.dsp.level.DecayShape;
import solder.node.Display;
import solder.node.Input;
import solder.node.NodeType;
import solder.patch.Position;

/** Where an envelope lies on its node. Each part is as wide as its knob is turned, so a short attack can still be dragged. */
public final class EnvelopePlot {
    private static final double INSET = 6;
    /** A part that takes no time keeps this much width, to part its handle from the last. */
    private static final double LEAST_WIDTH = 5;

    private static final double SUSTAIN_SHARE = 0.12;
    private static final int STEPS = 16;
    /** The {@code curve} at which a fall is nearly that of an envelope with none: 60 dB in its time. */
    private static final double EXPONENTIAL = 0.69;

    /**
     * A point to drag, and the knobs that it turns.
     *
     * @param widthOfTravel how far it moves sideways for the whole of that knob's travel
     * @param heightOfTravel the same upwards, and negative if the point falls as the knob rises
     */
    public record Handle(
            Position at,
            @Nullable Input sideways,
            double widthOfTravel,
            @Nullable Input upright,
            double heightOfTravel) {}

    private final List<Position> line = new ArrayList<>();
    private final List<Handle> handles = new ArrayList<>();
    private final ToDoubleFunction<Input> valueOf;
    private final Area plot;

    public EnvelopePlot(NodeBox box, ToDoubleFunction<Input> valueOf) {
        this.valueOf = valueOf;
        plot = requireNonNull(box.displays().get(Display.ENVELOPE)).grown(-INSET);
        NodeType type = box.type();
        Input sustain = type.input("sustain");
        Input curve = type.input("curve");
        line.add(new Position(plot.x(), plot.bottom()));
        part(type.input("attack"), 0.22, 1, 0, null);
        part(type.input("hold"), 0.18, 1, 0, null);
        double bend = curve == null ? EXPONENTIAL : valueOf.applyAsDouble(curve);
        part(
                type.input("decay"),
                sustain == null ? 0.6 : 0.33,
                sustain == null ? 0 : valueOf.applyAsDouble(sustain),
                bend,
                sustain);
        if (curve != null && line.size() > STEPS) {
            handles.add(new Handle(line.get(line.size() - 1 - STEPS * 3 / 4), null, 1, curve, -2 * plot.height()));
        }
        if (sustain != null) {
            line.add(end().plus(SUSTAIN_SHARE * plot.width(), 0));
        }
        part(type.input("release"), 0.33, 0, bend, null);
    }

    private Position end() {
        return line.get(line.size() - 1);
    }

    private void part(@Nullable Input time, double share, double level, double bend, @Nullable Input upright) {
        if (time != null) {
            Position from = end();
            double travel = share * plot.width() - LEAST_WIDTH;
            double width = LEAST_WIDTH + travel * time.travel().positionOf(valueOf.applyAsDouble(time));
            double y = plot.bottom() - level * plot.height();
            for (int step = 1; step <= STEPS; step++) {
                line.add(new Position(
                        from.x() + width * step / STEPS,
                        y + (from.y() - y) * DecayShape.at(1 - (double) step / STEPS, bend)));
            }
            handles.add(new Handle(end(), time, travel, upright, plot.height()));
        }
    }

    public Area area() {
        return plot;
    }

    public List<Position> line() {
        return line;
    }

    public List<Handle> handles() {
        return handles;
    }

    public @Nullable Handle nearest(Position point) {
        return handles.stream()
                .min(Comparator.comparingDouble(handle -> Hit.distance(handle.at, point)))
                .orElse(null);
    }
}
