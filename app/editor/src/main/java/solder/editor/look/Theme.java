package solder.editor.look;

import java.util.Arrays;
import javafx.scene.paint.Color;
import solder.editor.layout.FamilyHues;
import solder.editor.layout.FrameColour;
import solder.node.Family;

/** The colours of everything that is drawn, named by purpose. Controls get theirs from the style sheet. */
public record Theme(
        boolean isLight,
        Color canvas,
        Color grid,
        Color panel,
        Color node,
        Color border,
        Color well,
        Color text,
        Color muted,
        Color accent,
        Color second,
        Color danger) {
    public static final Theme DARK = of(
            false, "#111419", "#272c35", "#181c23", "#1f242d", "#363d4a", "#13161c", "#e6e9ef", "#9aa3b2", "#ffa94d",
            "#5cc8ff", "#ff6b6b");
    public static final Theme LIGHT = of(
            true, "#eceef2", "#cdd2db", "#f8f9fb", "#ffffff", "#bfc6d2", "#eef0f4", "#1c2129", "#586273", "#c85f00",
            "#0a72b8", "#cf222e");

    private static Theme of(boolean isLight, String... web) {
        Color[] c = Arrays.stream(web).map(Color::web).toArray(Color[]::new);
        return new Theme(isLight, c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9], c[10]);
    }

    /** Each family also has a glyph, for those who cannot tell the colours apart. */
    public Color of(Family family) {
        return ink(FamilyHues.of(family), family == Family.ROUTING ? 0.45 : 1);
    }

    public Color of(FrameColour colour) {
        return ink(colour.hueDegrees, 1);
    }

    private Color ink(double hue, double saturation) {
        return isLight ? Color.hsb(hue, 0.88 * saturation, 0.66) : Color.hsb(hue, 0.54 * saturation, 0.96);
    }

    public static Color faded(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity);
    }
}
