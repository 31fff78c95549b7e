package solder.editor.gesture;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import solder.dsp.filter.Mode;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.edit.Knobs;
import solder.editor.layout.ModePlot;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.node.FastMath;
import solder.node.Range;
import solder.patch.Patch;
import solder.patch.Port;
import solder.patch.Position;
import solder.text.Quantities;

/** One gesture on the nearest of a modal node's bars. Changing a material's mode copies them all into the node's own. */
final class ModeGesture implements Drag {
    private static final double PIXELS_PER_DOUBLING = 20;
    private static final double DOUBLINGS_PER_NOTCH = 0.25;
    private static final int DIGITS = 4;

    private final Document document;
    private final Port material;
    private final Position start;
    private final boolean dragsDecay;
    private final @Nullable ModePlot plot;
    private final int index;
    /** The patch with the material set to its own modes; null if that cannot be done. */
    private final @Nullable Patch owning;

    ModeGesture(Document document, ProbeReadings readings, String node, Position start, boolean dragsDecay) {
        this.document = document;
        this.start = start;
        this.dragsDecay = dragsDecay;
        PatchLayout layout = document.layout();
        material = new Port(node, ModePlot.MATERIAL);
        // By its index, since a control may give the options other names, or none.
        List<String> options = requireNonNull(layout.input(material)).options();
        String option = options.get((int) FastMath.clamp(Knobs.value(layout, material) + 0.5, 0, options.size() - 1));
        owning = option.equals(ModePlot.OWN) ? layout.patch() : owning(layout, material, options);
        NodeBox box = layout.box(node);
        plot = ModePlot.of(box, option, knob -> readings.valueAt(box, knob));
        index = plot == null ? -1 : plot.nearest(start);
    }

    /** A control is turned too, and gains the option, if it lists the materials and drives nothing else. */
    private static @Nullable Patch owning(PatchLayout layout, Port material, List<String> options) {
        Patch patch = layout.patch();
        if (layout.wiresTo(material).isEmpty()) {
            return patch.with(material, ModePlot.OWN);
        }
        Port control = Knobs.owner(layout, material);
        if (control.equals(material) || !Knobs.isFree(layout, material)) {
            return null;
        }
        List<String> listed = Knobs.declared(layout, material).options();
        boolean fits = listed.equals(options) || listed.equals(options.subList(0, options.indexOf(ModePlot.OWN)));
        return fits
                        && patch.wires().stream()
                                        .filter(wire -> wire.from().node().equals(control.node()))
                                        .count()
                                == 1
                ? patch.with(new Port(control.node(), "options"), options).with(control, ModePlot.OWN)
                : null;
    }
    /** For the status bar. */
    String hint() {
        if (plot == null || index < 0) {
            return "Select the node, and type its modes in the panel.";
        }
        Mode mode = plot.heard().get(index);
        return Quantities.brief(mode.hertz(), "Hz") + ", "
                + Quantities.brief(20 * Math.log10(Math.max(1e-6, Math.abs(mode.level()))), "dB") + ", rings for "
                + Quantities.brief(mode.decaySeconds(), "s") + ". "
                + (owning == null
                        ? "A wire chooses the material. Unwire it to drag the modes."
                        : "Drag for its frequency and level, with Shift for fine. Scroll for its decay.");
    }

    @Override
    public void move(MouseEvent event, Position at) {
        if (plot == null || index < 0) {
            return;
        }
        double speed = KnobDrag.speed(event.isShiftDown(), false);
        double across = speed * (at.x() - start.x());
        double up = speed * (start.y() - at.y());
        Mode mode = plot.modes().get(index);
        if (dragsDecay) {
            set(this, plot, longer(mode, up / PIXELS_PER_DOUBLING));
            return;
        }
        // The bar stays under the pointer, wherever the knobs have put it.
        Mode heard = plot.heard().get(index);
        double level = nudged(
                ModePlot.LEVELS,
                Math.abs(mode.level()),
                Math.abs(heard.level()),
                up / plot.area().height());
        double hertz = nudged(
                ModePlot.HERTZ,
                mode.hertz(),
                heard.hertz(),
                across / plot.area().width());
        set(
                this,
                plot,
                new Mode(
                        hertz,
                        mode.decaySeconds(),
                        Math.copySign(Math.min(level, Math.max(1, Math.abs(mode.level()))), mode.level()),
                        mode.phaseDegrees()));
    }

    void scroll(Object gesture, double notches) {
        if (plot != null && index >= 0 && notches != 0) {
            set(gesture, plot, longer(plot.modes().get(index), DOUBLINGS_PER_NOTCH * notches));
        }
    }

    private static double nudged(Range scale, double written, double heard, double share) {
        double from = scale.positionOf(heard);
        double ratio = scale.at(FastMath.clamp(from + share, 0, 1)) / scale.at(from);
        return share == 0 ? written : Quantities.rounded(ratio * Math.max(written, ModePlot.LEVELS.low() / 10), DIGITS);
    }

    private static Mode longer(Mode mode, double doublings) {
        double seconds = FastMath.clamp(
                mode.decaySeconds() * Math.pow(2, doublings), Mode.SHORTEST_SECONDS, Mode.LONGEST_SECONDS);
        return new Mode(mode.hertz(), seconds, mode.level(), mode.phaseDegrees());
    }

    private void set(Object gesture, ModePlot before, Mode changed) {
        if (owning == null) {
            return;
        }
        List<Mode> modes = new ArrayList<>(before.modes());
        modes.set(index, changed);
        document.edit(gesture, owning.with(new Port(material.node(), ModePlot.INPUT), Mode.write(modes)));
    }
}
