package solder.editor.panel;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.canvas.GraphicsContext;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.MeasuredSpectrum;
import solder.editor.audio.MeasuredSpectrum.Peak;
import solder.editor.audio.PlaybackSession;
import solder.editor.audio.Spectrum;
import solder.editor.audio.Transport;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.io.play.OutputMixer;
import solder.node.FastMath;
import solder.node.Range;
import solder.patch.Position;

/** The spectrum of the input, behind that of the output and a held reference. Stop leaves the last picture. */
final class SpectrumView extends PaintedRegion {
    private static final Range DECIBELS = new Range(Spectrum.FLOOR_DB, 0, false);
    private static final int BANDS = 400;
    private static final int MOST_LABELS = 6;
    private static final double SNAP_PIXELS = 6;

    private final Transport transport;
    private final Supplier<Theme> currentTheme;
    private final MeasuredSpectrum input = new MeasuredSpectrum();
    private final MeasuredSpectrum output = new MeasuredSpectrum();
    private final Readout readout = new Readout(this, this::repaint);
    private double @Nullable [] reference;
    private boolean labelsPeaks;
    private boolean averages;
    private boolean showsInput;
    private @Nullable WeakReference<PlaybackSession> measured;

    SpectrumView(Transport transport, Supplier<Theme> currentTheme) {
        this.transport = transport;
        this.currentTheme = currentTheme;
    }

    void setLabelsPeaks(boolean on) {
        labelsPeaks = on;
        repaint();
    }

    void setAverages(boolean on) {
        averages = on;
        input.setAverages(on);
        output.setAverages(on);
        repaint();
    }

    /** Keeps the output's spectrum as it is now, or lets it go. Returns whether one is held. An average then starts afresh. */
    boolean hold(boolean on) {
        reference = on && !output.isEmpty() ? output.bandsDb(BANDS) : null;
        setAverages(averages);
        return reference != null;
    }

    /** Call on each frame. An average goes on while another view is on show. */
    void follow() {
        PlaybackSession playing = transport.session();
        if (playing != null && transport.isPlaying() && (averages || getScene() != null)) {
            if (measured == null || measured.get() != playing) {
                measured = new WeakReference<>(playing);
                setAverages(averages);
            }
            OutputMixer mixer = playing.mixer();
            showsInput = playing.engine().network().readsInput();
            input.update(List.of(mixer.input(0), mixer.input(1)), mixer.sampleRateHz());
            output.update(List.of(mixer.output(0), mixer.output(1)), mixer.sampleRateHz());
        }
        repaint();
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        Area plot = Axes.paint(g, theme, bounds, DECIBELS, bounds.height() > 220 ? 12 : 24);
        if (output.isEmpty()) {
            Axes.idle(g, theme, plot);
            return;
        }
        double[] db = output.bandsDb(BANDS);
        if (showsInput) {
            Drawing.shade(g, plot, input.bandsDb(BANDS), DECIBELS, Theme.faded(theme.second(), 0.3));
        }
        if (reference != null) {
            Drawing.plot(g, plot, reference, DECIBELS, theme.muted(), 1);
        }
        Drawing.plot(g, plot, db, DECIBELS, theme.accent(), 1.3);
        Axes.legend(
                g,
                plot,
                List.of(reference == null ? "" : "reference", showsInput ? "input" : "", "output"),
                List.of(theme.muted(), theme.second(), theme.accent()));
        if (labelsPeaks) {
            labelPeaks(g, theme, plot);
        }
        Position pointer = readout.within(plot);
        if (pointer != null) {
            read(g, theme, plot, db, pointer.x());
        }
    }

    /** A label that would cover a stronger peak's is left out. */
    private void labelPeaks(GraphicsContext g, Theme theme, Area plot) {
        List<Area> labels = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        for (Peak peak : output.peaks()) {
            Position top = Readout.pointOf(plot, DECIBELS, peak.hertz(), peak.db());
            String text = Readout.frequency(peak.hertz());
            double width = TextStyle.SMALL.width(text) + 6;
            Area label = new Area(
                    FastMath.clamp(top.x() - width / 2, plot.x(), plot.right() - width),
                    Math.max(plot.y(), top.y() - 17),
                    width,
                    13);
            if (labels.size() < MOST_LABELS && labels.stream().noneMatch(label.grown(6)::overlaps)) {
                labels.add(label);
                texts.add(text);
                Drawing.dot(g, top, 2, theme.text());
                Drawing.fill(g, label, 3, Theme.faded(theme.well(), 0.8));
                TextStyle.SMALL.centred(
                        g, text, label.centre().x(), label.centre().y(), width, theme.text());
            }
        }
        setAccessibleHelp("Peaks: " + String.join(", ", texts));
    }

    /** Near a tone, it reads the tone. */
    private void read(GraphicsContext g, Theme theme, Area plot, double[] db, double x) {
        Peak read = output.peaks().stream()
                .filter(peak -> Math.abs(
                                Readout.pointOf(plot, DECIBELS, peak.hertz(), 0).x() - x)
                        <= SNAP_PIXELS)
                .findFirst()
                .orElse(new Peak(Readout.hertzAt(plot, x), Readout.valueAt(db, plot, x)));
        Position point = Readout.pointOf(plot, DECIBELS, read.hertz(), read.db());
        String text = Readout.describe(read.hertz(), read.db());
        if (reference != null) {
            double overDb = Readout.valueAt(db, plot, point.x()) - Readout.valueAt(reference, plot, point.x());
            text += " · " + Readout.level(Math.abs(overDb)) + (overDb < 0 ? " under" : " over") + " the reference";
        }
        readout.paint(g, theme, plot, point, text);
    }
}
