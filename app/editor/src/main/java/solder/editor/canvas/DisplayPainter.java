package solder.editor.canvas;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import solder.analysis.Response;
import solder.editor.audio.ProbeReadings;
import solder.editor.audio.ResponseAnalyzer;
import solder.editor.audio.Spectrum;
import solder.editor.layout.Area;
import solder.editor.layout.EnvelopePlot;
import solder.editor.layout.NodeBox;
import solder.editor.layout.ShapePlot;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.node.Display;
import solder.node.FastMath;
import solder.node.Input;
import solder.node.Range;
import solder.patch.Port;
import solder.patch.Position;
import solder.text.Quantities;

/** Draws what a node shows of its work: a curve, poles and zeros, gain reduction, a pitch, or its sound. */
final class DisplayPainter {
    private static final Range DECIBELS = new Range(-36, 24, false);
    private static final double MOST_REDUCTION_DB = 24;
    private static final double LAMP_FROM_DB = 0.1;

    private final GraphicsContext g;
    private final ProbeReadings readings;
    private final ResponseAnalyzer analyzer;
    private final SoundDisplays sounds;
    private final SoundLists lists;
    private final Theme theme;

    DisplayPainter(
            GraphicsContext g,
            ProbeReadings readings,
            ResponseAnalyzer analyzer,
            SoundDisplays sounds,
            SoundLists lists,
            Theme theme) {
        this.lists = lists;
        this.sounds = sounds;
        this.g = g;
        this.readings = readings;
        this.analyzer = analyzer;
        this.theme = theme;
    }

    void paint(NodeBox box, Display display, Area area, Color colour) {
        Drawing.fill(g, area, 4, theme.well());
        switch (display) {
            case RESPONSE -> paintCurve(box, area, colour);
            case POLES -> paintPoles(box, area, colour);
            case REDUCTION -> paintReduction(box, area);
            case PITCH -> paintPitch(box, area);
            case WAVEFORM -> sounds.paintWaveform(g, theme, box, area, colour);
            case SPECTRUM -> sounds.paintSpectrum(g, theme, box, area, colour);
            case SHAPE -> paintShape(box, area, colour);
            case ENVELOPE -> paintEnvelope(box, colour);
            case MODES -> ModePainter.paint(g, theme, readings, box, area, colour);
            case PANNER -> PannerPainter.paint(g, theme, readings, box, colour);
            case SOUNDS -> lists.paint(g, theme, box, colour);
            case STRIPS -> {
                // Strips are rows, and take no room here.
            }
        }
    }

    private void paintCurve(NodeBox box, Area area, Color colour) {
        Response response = analyzer.curve(box.id());
        if (response == null) {
            return;
        }
        Area plot = area.grown(-2);
        double[] db = response.magnitudeDb()[0];
        double[] degrees = response.phaseDegrees()[0];
        boolean onlyPhase = Arrays.stream(db).allMatch(each -> Math.abs(each) < 0.05)
                && Arrays.stream(degrees).anyMatch(each -> Math.abs(each) > 1);
        double[] values = onlyPhase
                ? Arrays.stream(degrees)
                        .map(each -> each > 1 ? each - 360 : each)
                        .toArray()
                : db;
        Range scale =
                onlyPhase ? new Range(Arrays.stream(values).min().orElse(0) < -185 ? -380 : -195, 15, false) : DECIBELS;
        if (onlyPhase) {
            TextStyle.SMALL.left(g, "phase", area.x() + 5, area.bottom() - 8, 60, theme.muted());
        } else {
            Drawing.shade(g, plot, values, scale, Theme.faded(colour, 0.16));
        }
        Drawing.plot(g, plot, values, scale, colour, 1.5);
        Input frequency = box.type().input("frequency");
        if (frequency != null) {
            double across = Spectrum.HERTZ.positionOf(readings.valueAt(box, frequency));
            double height = scale.positionOf(values[(int) Math.round(across * (values.length - 1))]);
            Drawing.dot(
                    g,
                    new Position(plot.x() + across * plot.width(), plot.bottom() - height * plot.height()),
                    3,
                    theme.text());
        }
    }

    private void paintPoles(NodeBox box, Area area, Color colour) {
        double[] k = coefficients(box);
        Position centre = new Position(area.x() + 46, area.centre().y());
        double radius = 28;
        Drawing.fill(g, new Area(centre.x() - radius - 10, centre.y() - 0.5, 2 * radius + 20, 1), 0, theme.border());
        Drawing.ring(g, centre, radius, theme.muted(), 1);
        UnaryOperator<Position> place = root -> centre.plus(
                radius * FastMath.clamp(root.x(), -1.45, 1.45), -radius * FastMath.clamp(root.y(), -1.25, 1.25));
        QuadraticRoots.of(k[0], k[1], k[2]).forEach(zero -> Drawing.ring(g, place.apply(zero), 3.2, theme.text(), 1.3));
        boolean unstable = !QuadraticRoots.isStable(k[3], k[4], k[5]);
        for (Position pole : QuadraticRoots.of(k[3], k[4], k[5])) {
            Position at = place.apply(pole);
            g.setStroke(unstable ? theme.danger() : colour);
            g.setLineWidth(1.6);
            g.strokeLine(at.x() - 3, at.y() - 3, at.x() + 3, at.y() + 3);
            g.strokeLine(at.x() - 3, at.y() + 3, at.x() + 3, at.y() - 3);
        }
        TextStyle.SMALL.right(g, "× poles", area.right() - 6, area.y() + 12, 60, theme.muted());
        TextStyle.SMALL.right(g, "o zeros", area.right() - 6, area.y() + 27, 60, theme.muted());
        TextStyle.SMALL.right(
                g,
                unstable ? "! unstable" : "stable",
                area.right() - 6,
                area.bottom() - 11,
                70,
                unstable ? theme.danger() : theme.muted());
    }

    private double[] coefficients(NodeBox box) {
        Map<String, Object> set = new HashMap<>(readings.frozen(box).set());
        set.putAll(box.type().linkedSettings(Set.of(), set, readings.sampleRateHz()));
        return Stream.of("b0", "b1", "b2", "a0", "a1", "a2")
                .mapToDouble(name -> set.get(name) instanceof Double value ? value : 0)
                .toArray();
    }

    private void paintReduction(NodeBox box, Area area) {
        double db = readings.level(new Port(box.id(), "reduction"));
        double middle = area.centre().y();
        Drawing.dot(g, new Position(area.x() + 9, middle), 4, db > LAMP_FROM_DB ? theme.danger() : theme.border());
        Area track = new Area(area.x() + 19, middle - 2, area.width() - 72, 4);
        Drawing.fill(g, track, 0, theme.border());
        Drawing.fill(
                g,
                new Area(track.x(), track.y(), track.width() * Math.min(1, db / MOST_REDUCTION_DB), track.height()),
                0,
                theme.danger());
        TextStyle.SMALL.right(
                g,
                db > LAMP_FROM_DB ? String.format(Locale.ROOT, "−%.1f dB", db) : "0 dB",
                area.right() - 4,
                middle,
                52,
                theme.muted());
    }

    private void paintPitch(NodeBox box, Area area) {
        double hertz = readings.value(new Port(box.id(), "frequency"));
        double middle = area.centre().y();
        boolean tracksNotes = box.type().output("confidence") != null;
        if (hertz > 0 && (readings.isLive() || !tracksNotes)) {
            // A tracker holds its last note between notes, which is shown grey.
            Color ink = tracksNotes && readings.value(new Port(box.id(), "confidence")) < 0.5
                    ? theme.muted()
                    : theme.text();
            TextStyle.LABEL.left(g, Quantities.brief(hertz, "Hz"), area.x() + 6, middle, 70, ink);
            TextStyle.LABEL.right(g, Quantities.noteName(hertz), area.right() - 6, middle, 70, ink);
        } else {
            TextStyle.SMALL.centred(
                    g,
                    tracksNotes ? "no note yet" : "no peak yet",
                    area.centre().x(),
                    middle,
                    area.width(),
                    theme.muted());
        }
    }

    private void paintEnvelope(NodeBox box, Color colour) {
        EnvelopePlot envelope = new EnvelopePlot(box, knob -> readings.valueAt(box, knob));
        Area plot = envelope.area();
        g.beginPath();
        envelope.line().forEach(point -> g.lineTo(point.x(), point.y()));
        g.setFill(Theme.faded(colour, 0.16));
        g.fill();
        Drawing.stroke(g, colour, 1.5);
        envelope.handles()
                .forEach(handle -> Drawing.dot(
                        g,
                        handle.at(),
                        handle.sideways() == null ? 2 : 2.8,
                        handle.sideways() == null ? colour : theme.text()));
        Port out = box.mainOutput();
        double level = out == null ? 0 : Math.min(1, readings.level(out));
        Drawing.fill(
                g,
                new Area(plot.right() + 2, plot.bottom() - level * plot.height(), 2, level * plot.height()),
                0,
                colour);
    }

    private void paintShape(NodeBox box, Area area, Color colour) {
        ShapePlot shape = box.shape();
        if (shape == null) {
            TextStyle.SMALL.centred(
                    g, "! not a curve", area.centre().x(), area.centre().y(), area.width(), theme.danger());
            return;
        }
        Range scale = new Range(0, 1, false);
        int steps = 2 * (int) shape.area().width();
        double[] values = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> shape.points().at((double) i / steps))
                .toArray();
        Drawing.shade(g, shape.area(), values, scale, Theme.faded(colour, 0.16));
        Drawing.plot(g, shape.area(), values, scale, colour, 1.5);
        for (int i = 0; i < shape.handles(); i++) {
            Drawing.dot(g, shape.handle(i), 2.6, colour);
        }
        if (readings.isLive()) {
            double time = readings.value(new Port(box.id(), "position"));
            SoundDisplays.playhead(g, shape.area(), time, Theme.faded(theme.text(), 0.5));
            Drawing.dot(g, shape.place(time, shape.points().at(time)), 3, theme.text());
        }
    }
}
