package solder.editor.delivery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import solder.io.slice.Slice;

/**
 * The slices of a recording, in order and never overlapping, and the edits that keep them so.
 *
 * @param leastFrames the shortest that an edit makes a slice
 */
record Markers(List<Slice> slices, long frames, long leastFrames) {
    /** One end of a slice. Where two slices touch, the marker between them is the later one's start. */
    record Marker(int slice, boolean isStart) {}

    Markers with(List<Slice> others) {
        return new Markers(List.copyOf(others), frames, leastFrames);
    }

    /** −1 between slices. */
    int sliceAt(long frame) {
        int next = firstEndingAfter(frame);
        return next < slices.size() && slices.get(next).start() <= frame ? next : -1;
    }

    int firstEndingAfter(long frame) {
        int index = 0;
        while (index < slices.size() && slices.get(index).end() <= frame) {
            index++;
        }
        return index;
    }

    boolean touchesPrevious(int slice) {
        return slice > 0
                && slice < slices.size()
                && slices.get(slice - 1).end() == slices.get(slice).start();
    }

    long frameOf(Marker marker) {
        return marker.isStart
                ? slices.get(marker.slice).start()
                : slices.get(marker.slice).end();
    }

    Optional<Marker> nearest(long frame, double reachFrames) {
        return IntStream.range(0, slices.size())
                .boxed()
                .flatMap(slice -> Stream.of(new Marker(slice, true), new Marker(slice, false)))
                .filter(marker -> marker.isStart || !touchesPrevious(marker.slice + 1))
                .filter(marker -> Math.abs(frameOf(marker) - frame) <= reachFrames)
                .min(Comparator.comparingLong(marker -> Math.abs(frameOf(marker) - frame)));
    }

    /** As far as its neighbours allow. A marker that two slices share moves for both. */
    Markers moved(Marker marker, long frame) {
        int index = marker.slice;
        Slice slice = slices.get(index);
        if (!marker.isStart) {
            long latest = index + 1 < slices.size() ? slices.get(index + 1).start() : frames;
            return replaced(
                    index, 1, new Slice(slice.start(), Math.min(latest, Math.max(slice.start() + leastFrames, frame))));
        }
        long start = Math.min(frame, Math.max(slice.start(), slice.end() - leastFrames));
        if (!touchesPrevious(index)) {
            return replaced(
                    index,
                    1,
                    new Slice(
                            Math.max(
                                    start,
                                    index == 0 ? 0 : slices.get(index - 1).end()),
                            slice.end()));
        }
        long before = slices.get(index - 1).start();
        start = Math.max(start, Math.min(slice.start(), before + leastFrames));
        return replaced(index - 1, 2, new Slice(before, start), new Slice(start, slice.end()));
    }

    /** Parts a slice in two. Between slices, it begins one that lasts until the next. */
    Markers added(long frame) {
        int index = firstEndingAfter(frame);
        if (sliceAt(frame) < 0) {
            long end = index < slices.size() ? slices.get(index).start() : frames;
            return frame < 0 || end - frame < leastFrames ? this : replaced(index, 0, new Slice(frame, end));
        }
        Slice slice = slices.get(index);
        return Math.min(frame - slice.start(), slice.end() - frame) < leastFrames
                ? this
                : replaced(index, 1, new Slice(slice.start(), frame), new Slice(frame, slice.end()));
    }

    /** Joins the slices on either side of it, with any silence between. An outermost marker takes its slice with it. */
    Markers removed(Marker marker) {
        int later = marker.isStart ? marker.slice : marker.slice + 1;
        return later == 0 || later == slices.size()
                ? without(marker.slice)
                : replaced(
                        later - 1,
                        2,
                        new Slice(
                                slices.get(later - 1).start(), slices.get(later).end()));
    }

    Markers without(int slice) {
        return replaced(slice, 1);
    }

    private Markers replaced(int first, int count, Slice... others) {
        List<Slice> changed = new ArrayList<>(slices);
        changed.subList(first, first + count).clear();
        changed.addAll(first, List.of(others));
        return with(changed);
    }
}
