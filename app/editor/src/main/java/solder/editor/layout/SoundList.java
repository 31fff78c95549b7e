package solder.editor.layout;

import java.util.List;
import java.util.stream.Stream;
import solder.patch.Position;

/**
 * Where the parts of a node's list of sounds are. It has a line for each sound in sight, and a summary under them.
 *
 * @param first the place of the sound at the top
 */
public record SoundList(Area area, int count, int first) {
    public static final String FILES = "files";
    public static final String WEIGHTS = "weights";
    public static final String MUTED = "muted";
    static final List<String> INPUTS = List.of(FILES, WEIGHTS, MUTED);
    static final double NODE_WIDTH = 200;
    private static final int MOST_LINES = 6;
    private static final double LINE = 18;
    private static final double BAR = 8;

    public enum Part {
        NAME,
        WEIGHT,
        MUTE,
        REMOVE,
        SCROLLBAR,
        SUMMARY,
        ADD
    }

    public SoundList {
        first = Math.max(0, Math.min(first, count - MOST_LINES));
    }

    static double height(int count) {
        return LINE * (Math.min(count, MOST_LINES) + 1) + 4;
    }

    public int lines() {
        return Math.min(count, MOST_LINES);
    }

    public boolean scrolls() {
        return count > MOST_LINES;
    }

    /** The area of a part. Those that each sound has are given for the one at {@code place}. */
    public Area of(Part part, int place) {
        double y = area.y() + 2 + LINE * (place - first);
        double right = area.right() - (scrolls() ? BAR : 2);
        return switch (part) {
            case NAME -> new Area(area.x(), y, right - 60 - area.x(), LINE);
            case WEIGHT -> new Area(right - 60, y, 28, LINE);
            case MUTE -> new Area(right - 32, y, 17, LINE);
            case REMOVE -> new Area(right - 15, y, 15, LINE);
            case SCROLLBAR -> new Area(right, area.y() + 2, scrolls() ? BAR : 0, LINE * lines());
            case SUMMARY -> new Area(area.x(), area.bottom() - LINE - 1, area.width() - 44, LINE);
            case ADD -> new Area(area.right() - 44, area.bottom() - LINE - 1, 44, LINE);
        };
    }

    /** The place of the sound whose line is at a height, or -1. */
    public int placeAt(Position point) {
        int line = (int) Math.max(0, (point.y() - area.y() - 2) / LINE);
        return line < lines() ? first + line : -1;
    }

    public Part partAt(Position point) {
        int place = placeAt(point);
        return (place < 0 ? Stream.of(Part.ADD) : Stream.of(Part.WEIGHT, Part.MUTE, Part.REMOVE, Part.SCROLLBAR))
                .filter(part -> of(part, place).contains(point))
                .findFirst()
                .orElse(place < 0 ? Part.SUMMARY : Part.NAME);
    }

    public Area thumb() {
        Area bar = of(Part.SCROLLBAR, 0);
        double height = Math.max(14, bar.height() * lines() / count);
        return new Area(bar.x() + 2, bar.y() + (bar.height() - height) * first / (count - lines()), 4, height);
    }

    /** The first place to show for the scrollbar to be at a point. */
    public int firstAt(Position point) {
        Area bar = of(Part.SCROLLBAR, 0);
        return (int) Math.round((point.y() - bar.y() - 7) / (bar.height() - 14) * (count - lines()));
    }
}
