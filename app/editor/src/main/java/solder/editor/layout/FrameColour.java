package solder.editor.layout;

import java.util.Locale;

/** The colours that a frame can have. */
public enum FrameColour {
    BLUE(212),
    GREEN(145),
    PURPLE(272),
    YELLOW(48),
    RED(358),
    TEAL(182);

    public final double hueDegrees;

    FrameColour(double hueDegrees) {
        this.hueDegrees = hueDegrees;
    }

    public String label() {
        return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
}
