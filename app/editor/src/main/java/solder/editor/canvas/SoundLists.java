package solder.editor.canvas;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.ProbeReadings;
import solder.editor.edit.SoundPool;
import solder.editor.layout.Area;
import solder.editor.layout.NodeBox;
import solder.editor.layout.SoundList;
import solder.editor.look.Drawing;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.editor.shell.FrameClock;
import solder.engine.Engine;
import solder.graph.CompileTarget;
import solder.graph.Network;
import solder.graph.Sound;
import solder.node.Display;
import solder.node.Input;
import solder.node.SettingException;
import solder.patch.NodeSpec;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.patch.Position;
import solder.text.Hints;
import solder.text.Quantities;
import solder.thread.DaemonThreads;

/** Draws the nodes' lists of sounds, and knows how far each is scrolled and which of its files cannot be read. */
public final class SoundLists {
    /** Files are looked at again after an edit, but no more often than this, since a knob turn is an edit. */
    private static final long RECHECK_NANOS = 2_000_000_000L;

    private static final class State {
        int first;

        @Nullable
        NodeSpec node;

        SoundPool pool = new SoundPool(List.of());
        Set<String> missing = Set.of();

        @Nullable
        Network checked;

        List<String> checkedPaths = List.of();
        long checkedNanos;
        boolean checking;
    }

    private final Map<String, State> states = new HashMap<>();
    private final ProbeReadings readings;
    private final FrameClock frames;

    SoundLists(ProbeReadings readings, FrameClock frames) {
        this.readings = readings;
        this.frames = frames;
    }

    void clear() {
        states.clear();
    }

    private State stateOf(NodeBox box) {
        State state = states.computeIfAbsent(box.id(), id -> new State());
        if (state.node != box.spec()) {
            state.node = box.spec();
            state.pool = SoundPool.of(box);
        }
        return state;
    }

    public SoundList of(NodeBox box) {
        State state = stateOf(box);
        return new SoundList(
                requireNonNull(box.displays().get(Display.SOUNDS)),
                state.pool.entries().size(),
                state.first);
    }

    public void scrollTo(NodeBox box, int first) {
        stateOf(box).first = first;
        frames.requestFrame();
    }

    /** The paths that were missing or unreadable when last looked at. */
    public Set<String> missing(NodeBox box) {
        return stateOf(box).missing;
    }

    private void check(State state) {
        Engine engine = readings.engine();
        if (engine == null || state.checking || engine.network() == state.checked) {
            return;
        }
        List<String> paths =
                state.pool.entries().stream().map(SoundPool.Entry::path).toList();
        if (paths.equals(state.checkedPaths)
                && state.missing.isEmpty()
                && System.nanoTime() - state.checkedNanos < RECHECK_NANOS) {
            return;
        }
        state.checking = true;
        state.checked = engine.network();
        CompileTarget.SoundLoader sounds = engine.target().sounds();
        DaemonThreads.start("solder-sounds", () -> {
            Set<String> missing =
                    paths.stream().filter(path -> !isReadable(sounds, path)).collect(Collectors.toSet());
            Platform.runLater(() -> {
                state.checking = false;
                state.missing = missing;
                state.checkedPaths = paths;
                state.checkedNanos = System.nanoTime();
                frames.requestFrame();
            });
        });
    }

    /** The engine holds what it could read, so asking again reads nothing. */
    private static boolean isReadable(CompileTarget.SoundLoader sounds, String path) {
        try {
            sounds.open(path).at(Sound.OWN_RATE);
            return true;
        } catch (PatchException | SettingException unreadable) {
            return false;
        }
    }

    void paint(GraphicsContext g, Theme theme, NodeBox box, Color colour) {
        State state = stateOf(box);
        check(state);
        SoundList list = of(box);
        List<SoundPool.Entry> entries = state.pool.entries();
        int playing = readings.isLive()
                        && !readings.probes(new Port(box.id(), "playing")).isEmpty()
                ? (int) Math.round(readings.value(new Port(box.id(), "playing")))
                : -1;
        Input order = box.type().input("order");
        boolean weighs = order == null || readings.optionAt(box, order).equals("random");
        for (int place = list.first(); place < list.first() + list.lines(); place++) {
            SoundPool.Entry entry = entries.get(place);
            Area name = list.of(SoundList.Part.NAME, place);
            if (place == playing) {
                Drawing.fill(
                        g,
                        new Area(
                                name.x() + 2,
                                name.y(),
                                list.of(SoundList.Part.REMOVE, place).right() - name.x() - 2,
                                name.height()),
                        3,
                        Theme.faded(colour, 0.3));
            }
            paintName(
                    g,
                    theme,
                    name,
                    entry,
                    state.missing.contains(entry.path()),
                    place == playing ? theme.text() : colour);
            paintTools(g, theme, list, place, entry, weighs);
        }
        if (list.scrolls()) {
            Drawing.fill(g, list.thumb(), 2, theme.muted());
        }
        Area summary = list.of(SoundList.Part.SUMMARY, 0);
        long missing = state.missing.isEmpty()
                ? 0
                : entries.stream()
                        .filter(entry -> state.missing.contains(entry.path()))
                        .count();
        boolean outOfSight = playing >= 0
                && playing < entries.size()
                && (playing < list.first() || playing >= list.first() + list.lines());
        String text = outOfSight
                ? shortened(entries.get(playing).name(), summary.width() - 10)
                : entries.isEmpty()
                        ? "Drop sounds here"
                        : missing > 0
                                ? missing + " of " + entries.size() + " missing"
                                : Quantities.counted(entries.size(), "sound");
        if (!entries.isEmpty()) {
            Drawing.fill(g, new Area(summary.x() + 5, summary.y(), list.area().width() - 10, 1), 0, theme.border());
        }
        TextStyle.SMALL.left(
                g,
                text,
                summary.x() + 6,
                summary.centre().y(),
                summary.width() - 8,
                outOfSight ? colour : missing > 0 ? theme.danger() : theme.muted());
        TextStyle.SMALL.right(
                g, "Add…", list.area().right() - 6, summary.centre().y(), 40, theme.text());
    }

    private static void paintName(
            GraphicsContext g, Theme theme, Area area, SoundPool.Entry entry, boolean isMissing, Color colour) {
        double middle = area.centre().y();
        if (isMissing) {
            TextStyle.TITLE.centred(g, "!", area.x() + 10, middle, 10, theme.danger());
        } else {
            g.setFill(entry.muted() ? theme.border() : colour);
            g.fillPolygon(
                    new double[] {area.x() + 7, area.x() + 7, area.x() + 13},
                    new double[] {middle - 3.5, middle + 3.5, middle},
                    3);
        }
        TextStyle.SMALL.left(
                g,
                shortened(entry.name(), area.width() - 19),
                area.x() + 18,
                middle,
                area.width() - 19,
                isMissing ? theme.danger() : entry.muted() ? Theme.faded(theme.muted(), 0.7) : theme.text());
    }

    /** Takes of one sound differ at the end of their names, so the start goes. */
    private static String shortened(String name, double room) {
        String plain = Hints.plain(name);
        int start = 0;
        while (start < plain.length()
                && TextStyle.SMALL.width((start > 0 ? "…" : "") + plain.substring(start)) > room) {
            start = plain.offsetByCodePoints(start, 1);
        }
        return (start > 0 ? "…" : "") + plain.substring(start);
    }

    private static void paintTools(
            GraphicsContext g, Theme theme, SoundList list, int place, SoundPool.Entry entry, boolean weighs) {
        Area weight = list.of(SoundList.Part.WEIGHT, place);
        TextStyle.SMALL.right(
                g,
                Quantities.exact(Quantities.rounded(entry.weight(), 2)) + "×",
                weight.right() - 2,
                weight.centre().y(),
                weight.width(),
                weighs ? theme.text() : Theme.faded(theme.muted(), 0.55));
        Area mute = list.of(SoundList.Part.MUTE, place).grown(-1.5);
        if (entry.muted()) {
            Drawing.fill(g, mute, 3, theme.danger());
        }
        TextStyle.SMALL.centred(
                g,
                "M",
                mute.centre().x(),
                mute.centre().y(),
                mute.width(),
                entry.muted() ? theme.node() : theme.muted());
        Position cross = list.of(SoundList.Part.REMOVE, place).centre();
        g.setStroke(theme.muted());
        g.setLineWidth(1.1);
        g.strokeLine(cross.x() - 3, cross.y() - 3, cross.x() + 3, cross.y() + 3);
        g.strokeLine(cross.x() - 3, cross.y() + 3, cross.x() + 3, cross.y() - 3);
    }
}
