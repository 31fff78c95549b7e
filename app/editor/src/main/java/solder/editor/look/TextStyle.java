package solder.editor.look;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** The fonts of what is drawn, and text that is shortened to fit. For the window's thread. */
public enum TextStyle {
    TITLE(13, FontWeight.BOLD),
    /** A name that is drawn in the view's own pixels, from far off. */
    NAME(11, FontWeight.BOLD),
    NOTE(13, FontWeight.NORMAL),
    LABEL(12, FontWeight.NORMAL),
    SMALL(11, FontWeight.NORMAL);

    /** Text this much too wide is narrowed and not cut, since a system's font may be that much wider than Inter. */
    private static final double MOST_SQUEEZE = 1.18;

    private static Consumer<String> onShortened = text -> {};

    private static @Nullable ObjDoubleConsumer<String> onDrawn;

    private final double size;
    private final FontWeight weight;

    TextStyle(double size, FontWeight weight) {
        this.size = size;
        this.weight = weight;
    }

    /** Inter where it is installed, or else the system's own. */
    public static String family() {
        return Metrics.FAMILY;
    }

    /** Measuring text is slow, so each letter is measured once. */
    private static final class Metrics {
        static final String FAMILY = Font.getFamilies().contains("Inter")
                ? "Inter"
                : Font.getDefault().getFamily();
        static final Map<TextStyle, Font> FONTS = new EnumMap<>(TextStyle.class);
        static final Map<TextStyle, Map<Character, Double>> WIDTHS = new EnumMap<>(TextStyle.class);
    }

    private Font font() {
        return Metrics.FONTS.computeIfAbsent(this, style -> Font.font(Metrics.FAMILY, weight, size));
    }

    private double width(char letter) {
        return Metrics.WIDTHS.computeIfAbsent(this, style -> new HashMap<>()).computeIfAbsent(letter, unmeasured -> {
            Text text = new Text(String.valueOf(letter));
            text.setFont(font());
            return text.getLayoutBounds().getWidth();
        });
    }

    public double width(String text) {
        double width = 0;
        for (int i = 0; i < text.length(); i++) {
            width += width(text.charAt(i));
        }
        return width;
    }

    /** Tells a listener of each text that is drawn shortened from now on, so that a test can look for them. */
    public static void onShortened(Consumer<String> listener) {
        onShortened = listener;
    }

    /** Tells a listener of each text that is drawn, and of its size in pixels, so that a test can read the canvas. */
    public static void onDrawn(@Nullable ObjDoubleConsumer<String> listener) {
        onDrawn = listener;
    }

    /** Whether a text would be drawn whole. */
    public boolean fits(String text, double room) {
        return width(text) <= room * MOST_SQUEEZE;
    }

    private String fitted(String text, double room) {
        int length = text.length();
        double width = width(text);
        if (width <= room * MOST_SQUEEZE) {
            return text;
        }
        onShortened.accept(text);
        while (length > 0 && width + width('…') > room) {
            width -= width(text.charAt(--length));
        }
        return length == 0 ? "" : text.substring(0, length) + "…";
    }

    /** Draws from {@code x} rightwards, centred on {@code y}, and returns the width used. */
    public double left(GraphicsContext g, String text, double x, double y, double room, Color colour) {
        String shown = fitted(text, room);
        if (onDrawn != null) {
            onDrawn.accept(shown, size * g.getTransform().getMyy());
        }
        g.setFont(font());
        g.setFill(colour);
        if (width(shown) > room) {
            g.fillText(shown, x, y + size * 0.36, room);
            return room;
        }
        g.fillText(shown, x, y + size * 0.36);
        return width(shown);
    }

    public double right(GraphicsContext g, String text, double x, double y, double room, Color colour) {
        String shown = fitted(text, room);
        return left(g, shown, x - Math.min(room, width(shown)), y, room, colour);
    }

    public void centred(GraphicsContext g, String text, double x, double y, double room, Color colour) {
        String shown = fitted(text, room);
        left(g, shown, x - Math.min(room, width(shown)) / 2, y, room, colour);
    }
}
