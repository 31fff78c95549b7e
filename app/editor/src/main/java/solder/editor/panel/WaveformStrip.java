package solder.editor.panel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseEvent;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.Switches.Switch;
import solder.editor.audio.Transport;
import solder.editor.layout.Area;
import solder.editor.look.Drawing;
import solder.editor.look.PaintedRegion;
import solder.editor.look.TextStyle;
import solder.editor.look.Theme;
import solder.editor.look.Widgets;
import solder.editor.shell.FrameClock;
import solder.io.source.BufferSource;
import solder.node.FastMath;

/** The source's waveform. Click to seek, drag to loop a region, double-click to loop all again. */
final class WaveformStrip extends PaintedRegion {
    private static final int SHORTEST_REGION_FRAMES = 1024;

    private final Transport transport;
    private final FrameClock frames;
    private final Supplier<Theme> currentTheme;
    private @Nullable BufferSource drawn;
    private double[] peaks = {};
    private int anchorFrame;

    WaveformStrip(Transport transport, FrameClock frames, Supplier<Theme> currentTheme) {
        this.transport = transport;
        this.frames = frames;
        this.currentTheme = currentTheme;
        setMinWidth(60);
        setPrefHeight(32);
        setFocusTraversable(true);
        Widgets.named(this, "Source waveform");
        Tooltip.install(this, new Tooltip("Click to seek, drag to loop a region, double-click to loop all"));
        setOnMousePressed(press -> withBuffer(buffer -> anchorFrame = frameAt(buffer, press.getX())));
        setOnMouseDragged(drag -> withBuffer(buffer -> loop(buffer, frameAt(buffer, drag.getX()))));
        setOnMouseReleased(release -> withBuffer(buffer -> release(buffer, release)));
        setOnKeyPressed(key -> withBuffer(buffer -> {
            if (key.getCode() == KeyCode.LEFT || key.getCode() == KeyCode.RIGHT) {
                buffer.seek(buffer.position() + buffer.frames() / (key.getCode() == KeyCode.LEFT ? -20 : 20));
                key.consume();
            }
        }));
        frames.onFrame(this::repaint);
    }

    private void withBuffer(Consumer<BufferSource> action) {
        Optional.ofNullable(transport.source().buffer()).ifPresent(action);
        frames.requestFrame();
    }

    private int frameAt(BufferSource buffer, double x) {
        return (int) (buffer.frames() * FastMath.clamp(x / getWidth(), 0, 1));
    }

    private void loop(BufferSource buffer, int frame) {
        if (Math.abs(frame - anchorFrame) >= Math.max(SHORTEST_REGION_FRAMES, frameAt(buffer, 4))) {
            buffer.setRegion(new BufferSource.Span(Math.min(frame, anchorFrame), Math.max(frame, anchorFrame)));
            transport.set(Switch.LOOP, true);
        }
    }

    private void release(BufferSource buffer, MouseEvent event) {
        if (!event.isStillSincePress()) {
            buffer.seek(buffer.region().start());
        } else if (event.getClickCount() == 2 || anchorFrame >= buffer.region().end()) {
            buffer.setRegion(new BufferSource.Span(0, buffer.frames()));
            buffer.seek(anchorFrame);
        } else {
            buffer.seek(anchorFrame);
        }
    }

    @Override
    protected void paint(GraphicsContext g, Area bounds) {
        Theme theme = currentTheme.get();
        Drawing.fill(g, bounds, 5, theme.well());
        BufferSource buffer = transport.source().buffer();
        if (buffer == null || buffer.frames() == 0) {
            String text = !transport.source().choice().isLive() || transport.is(Switch.MONITOR)
                    ? ""
                    : "Muted, since speakers would feed back. Put on headphones, then press Monitor.";
            TextStyle.LABEL.centred(
                    g, text, bounds.width() / 2, bounds.height() / 2, bounds.width() - 12, theme.muted());
            return;
        }
        int bars = (int) bounds.width() / 2;
        if (buffer != drawn || peaks.length != bars) {
            drawn = buffer;
            peaks = peaks(buffer.sound()[0], bars);
        }
        double pixelsPerFrame = bounds.width() / buffer.frames();
        BufferSource.Span region = buffer.region();
        if (region.end() - region.start() < buffer.frames()) {
            Drawing.fill(
                    g,
                    new Area(
                            region.start() * pixelsPerFrame,
                            0,
                            (region.end() - region.start()) * pixelsPerFrame,
                            bounds.height()),
                    0,
                    Theme.faded(theme.accent(), 0.2));
        }
        double playhead = Math.floor(buffer.position() * pixelsPerFrame);
        Color ahead = theme.well().interpolate(theme.muted(), 0.6);
        for (int bar = 0; bar < bars; bar++) {
            double half = Math.max(1, Math.round(peaks[bar] * (bounds.height() / 2 - 3)));
            Drawing.fill(
                    g,
                    new Area(2.0 * bar, Math.round(bounds.height() / 2) - half, 1, 2 * half),
                    0,
                    2 * bar < playhead ? theme.accent() : ahead);
        }
        Drawing.fill(g, new Area(playhead, 0, 1, bounds.height()), 0, theme.text());
    }

    /** Each bar's peak, against the loudest. A long file is sampled, not read whole. */
    private static double[] peaks(float[] samples, int bars) {
        double[] peaks = new double[bars];
        int stride = 1 + samples.length / 500_000;
        for (int i = 0; i < samples.length && bars > 0; i += stride) {
            int bar = (int) ((long) i * bars / samples.length);
            peaks[bar] = Math.max(peaks[bar], Math.abs(samples[i]));
        }
        double loudest = Math.max(1e-9, Arrays.stream(peaks).max().orElse(0));
        return Arrays.stream(peaks).map(peak -> peak / loudest).toArray();
    }
}
