package solder.editor.canvas;

import java.util.List;
import javafx.application.Platform;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import solder.analysis.NodeCosts;
import solder.catalog.Scope;
import solder.editor.audio.ProbeReadings;
import solder.editor.document.Document;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.editor.shell.FrameClock;
import solder.engine.Engine;
import solder.graph.CompileTarget;
import solder.io.source.SoundFiles;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.text.Quantities;
import solder.thread.DaemonThreads;

/** Tints each node by its share of the patch's time, which is measured on a copy in the background. */
public final class CostTint {
    private final Document document;
    private final ProbeReadings readings;
    private final FrameClock frames;
    private boolean shown;
    private boolean measuring;

    /** What the figures are of. */
    private @Nullable Subject measured;

    private @Nullable NodeCosts costs;

    private record Subject(Object tab, List<String> path, Patch root, int sampleRateHz) {}

    CostTint(Document document, ProbeReadings readings, FrameClock frames) {
        this.document = document;
        this.readings = readings;
        this.frames = frames;
    }

    public void toggle() {
        shown = !shown;
        frames.requestFrame();
    }

    /** The figures on show. After an edit the old ones stand until there are new ones. */
    public @Nullable NodeCosts costs() {
        return shown && measured != null && measured.tab == document.identity() && measured.path.equals(document.path())
                ? costs
                : null;
    }

    /** Call before each frame. One measurement runs at a time, and the frame that follows it starts the next. */
    void refresh() {
        Engine engine = readings.engine();
        if (!shown || measuring || engine == null || isFresh()) {
            return;
        }
        measuring = true;
        Subject subject = new Subject(document.identity(), document.path(), document.root(), readings.sampleRateHz());
        CompileTarget target = new CompileTarget(
                subject.sampleRateHz,
                2,
                2,
                false,
                new SoundFiles().within(document.origin().folder()));
        Scope scope = document.layout().scope();
        DaemonThreads.start("solder-costs", () -> {
            NodeCosts result = measure(scope, target);
            Platform.runLater(() -> {
                measuring = false;
                measured = subject;
                costs = result;
                frames.requestFrame();
            });
        });
    }

    private boolean isFresh() {
        return measured != null
                && measured.tab == document.identity()
                && measured.path.equals(document.path())
                && measured.sampleRateHz == readings.sampleRateHz()
                && measured.root.soundsLike(document.root());
    }

    private static @Nullable NodeCosts measure(Scope scope, CompileTarget target) {
        try {
            return NodeCosts.measure(scope, target);
        } catch (PatchException shownInABanner) {
            return null;
        }
    }

    /** What to fill a node's body with. */
    Color bodyOf(NodeBox box, Theme theme) {
        NodeCosts figures = costs();
        return figures == null
                ? theme.node()
                : theme.node().interpolate(theme.danger(), 0.32 * Math.pow(figures.shareOf(box.id()), 0.7));
    }

    /** Writes a node's share on its top edge. */
    void paint(GraphicsContext g, Theme theme, NodeBox box) {
        NodeCosts figures = costs();
        if (figures == null || !figures.nanosByNode().containsKey(box.id()) || box.isTag()) {
            return;
        }
        double share = figures.shareOf(box.id());
        Area area = box.area();

        String text = share < 0.005 ? "<1 %" : Math.round(100 * share) + " %";
        double width = TextStyle.TITLE.width(text) + 12;
        Area pill = new Area(area.right() - width - 4, area.y() - 14, width, 19);
        Drawing.fill(g, pill, 9, theme.panel().interpolate(theme.danger(), 0.15 + 0.5 * share));
        TextStyle.TITLE.centred(g, text, pill.centre().x(), pill.centre().y(), width, theme.text());
    }

    void paintCaption(GraphicsContext g, Theme theme, Area view) {
        if (!shown) {
            return;
        }
        NodeCosts figures = costs();
        String text = measuring
                ? "Measuring each node's share of the time…"
                : figures == null
                        ? "The patch must run to be timed."
                        : "Each node's share of the time. Together they take "
                                + Quantities.exact(
                                        Quantities.rounded(figures.nanosPerFrame() * readings.sampleRateHz() / 1e7, 2))
                                + " % of one core.";
        Area plate = new Area(8, view.bottom() - 32, TextStyle.LABEL.width(text) + 20, 24);
        Drawing.fill(g, plate, 5, theme.panel());
        TextStyle.LABEL.left(g, text, plate.x() + 10, plate.centre().y(), plate.width(), theme.muted());
    }
}
