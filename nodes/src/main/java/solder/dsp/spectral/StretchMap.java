package solder.dsp.spectral;

import solder.node.FastMath;

/**
 * Chooses where in a sound each frame of its stretched form is taken. The frames that hold an edge are taken at the
 * sound's own pace, so that they agree on when it comes, which is when it is due. The others keep clear of it.
 */
final class StretchMap {
    /** Beyond this pace edges are not looked for all the way, which bounds the work. */
    private static final double FASTEST_SEARCH = 16;

    /** A sound whose energy falls by no more than this in half a window counts as steady. */
    private static final double STEADY_FALL = 3;

    /** A click has less than this share of its energy after its first 11 ms. */
    private static final double CLICK_TAIL = 0.03;

    private static final double LEAST_ROOM = 0.3;
    /** With less room than this, a sound is a hit. */
    private static final double HIT_ROOM = 0.75;

    private static final double NEVER = Double.NEGATIVE_INFINITY;

    /** Of the latest frame: a whole place. */
    double centre;
    /** Whether that frame holds {@link #edge}. */
    boolean holdsEdge;

    /** Whether it is the last to do so, because the edge is that of a hit whose body must be stretched. */
    boolean handsOver;

    /** The latest edge that a frame has held, or else where play began. */
    double edge;

    /** Whether the sound swells into that edge, and so has no steady tone to keep in phase. */
    boolean swells;

    private final EdgeFinder finder;
    private final int halfFrames;
    private final int hopFrames;
    private double edgeBefore;
    private double nextEdge;
    private boolean isAtStart;
    /** How far frames keep from the latest edge, and from the next. */
    private double roomAfter;

    private double roomBefore;

    StretchMap(EdgeFinder finder, ShortTimeTransform transform) {
        this.finder = finder;
        halfFrames = transform.windowFrames / 2;
        hopFrames = transform.hopFrames;
    }

    /** The first frame will be a hop before this whole place. No edge is held that comes before {@code earliest}. */
    void start(double place, double earliest) {
        finder.startAt(earliest);
        edgeBefore = NEVER;
        edge = place;
        roomAfter = room(edge, 1);
        nextEdge = EdgeFinder.NONE;
        centre = place - 2 * hopFrames;
        holdsEdge = true;
        isAtStart = true;
        swells = false;
        handsOver = false;
    }

    /**
     * Moves on by one frame, and returns whether that is the first to hold an edge.
     *
     * @param due the place that an even stretch has reached
     * @param pace the sound's frames for each stretched one
     */
    boolean advance(double due, double pace) {
        centre += hopFrames;
        holdsEdge &= centre - edge <= halfFrames && !handsOver;
        boolean arrives = false;
        for (double wait = framesToNextEdge(due, pace); isNearest(wait); wait = framesToNextEdge(due, pace)) {
            boolean isHeld = !isBlip() && wait >= -halfFrames;
            edgeBefore = isAtStart ? NEVER : edge;
            edge = nextEdge;
            swells = roomBefore < halfFrames;
            roomAfter = room(edge, 1);
            nextEdge = EdgeFinder.NONE;
            isAtStart = false;
            centre = Math.rint(edge - wait);
            holdsEdge = isHeld;
            arrives = holdsEdge;
        }
        handsOver = holdsEdge && pace < 1 && roomAfter < HIT_ROOM * halfFrames && centre - edge > -hopFrames / 2.0;
        if (pace == 1) {
            centre = Math.rint(due);
        } else if (!holdsEdge) {
            double least = Math.min(Math.min(roomAfter, (due - edge) / pace), (nextEdge - edge) / 2);
            centre = Math.rint(Math.max(due + clearance(due, pace), edge + least));
        }
        return arrives;
    }

    private double framesToNextEdge(double due, double pace) {
        if (nextEdge == EdgeFinder.NONE) {
            double reach = halfFrames * Math.min(pace, FASTEST_SEARCH);
            nextEdge = finder.next(due - reach, due + reach + 3 * halfFrames);
            roomBefore = nextEdge == EdgeFinder.NONE ? halfFrames : room(nextEdge, -1);
        }
        return (nextEdge - due) / pace;
    }

    /**
     * Steady tones need half a window. A hit that has most of its sound within that would go unstretched, so there the
     * frames come closer. Not so for a click, which they would only repeat.
     *
     * @param side 1 for after the edge, −1 for before it
     */
    private double room(double place, int side) {
        double near = energy(place, side, 0, halfFrames);
        boolean isClick = energy(place, side, halfFrames / 5, halfFrames) < CLICK_TAIL * near;
        double fall = near / energy(place, side, halfFrames, 2 * halfFrames);
        return halfFrames * (isClick ? 1 : FastMath.clamp(STEADY_FALL / fall, LEAST_ROOM, 1));
    }

    private double energy(double place, int side, int fromFrames, int toFrames) {
        return finder.energy(side > 0 ? place + fromFrames : place - toFrames, toFrames - fromFrames);
    }

    /** Holding the end of a sound this short would play the whole of it again. */
    private boolean isBlip() {
        return !isAtStart && nextEdge - edge < 0.85 * halfFrames;
    }

    private boolean isNearest(double wait) {
        if (isBlip()) {
            return wait < 0 && !holdsEdge;
        }
        return wait < halfFrames && (isAtStart || !holdsEdge || wait < centre - edge);
    }

    /** Joins the even stretch to the frames that hold the edges on either side. */
    private double clearance(double due, double pace) {
        double held = halfFrames * pace;
        double joining = FastMath.clamp(nextEdge - edge - 2 * held, 1, 2 * Math.max(halfFrames, held));
        double after = FastMath.clamp(1 - (due - edge - held) / joining, 0, 1);
        double before = FastMath.clamp(1 - (nextEdge - held - due) / joining, 0, 1);
        return after * offset(roomAfter, pace) - before * offset(roomBefore, pace);
    }

    private double offset(double room, double pace) {
        return Math.min(Math.max(room, halfFrames * Math.min(1, pace)), 0.45 * (nextEdge - edge)) - halfFrames * pace;
    }

    /** The frame must fade in from here, or an edge would be heard where it is not due. */
    double fenceBehind() {
        return holdsEdge || isAtStart ? edgeBefore : edge;
    }

    /** And it must have faded out by here. */
    double fenceAhead() {
        return nextEdge;
    }
}
