package solder.io.file.metadata;

import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import solder.io.file.metadata.XmlText.Field;

/** Moves the counts of frames that iXML holds, and that XMP repeats from iXML, bext and cart. */
record FrameCountsInXml(XmlText xml, Retiming change, Set<String> lost) {
    private static final long UNREADABLE = -1;

    /** A count, whole or in two halves of 32 bits. */
    private record Count(Field low, @Nullable Field high) {
        long frames() {
            String upper = high == null || high.value().isEmpty() ? "0" : high.value();
            // Small enough that a change of rate cannot overflow.
            return low.value().matches("0*\\d{1,15}") && upper.matches("0*\\d{1,6}")
                    ? (Long.parseLong(upper) << 32) + Long.parseLong(low.value())
                    : UNREADABLE;
        }

        void set(long frames) {
            if (high == null || high.value().isEmpty()) {
                low.set(frames);
            } else if (frames != frames()) {
                low.set(frames & 0xFFFF_FFFFL);
                high.set(frames >>> 32);
            }
        }
    }

    void move() {
        if (!change.setsLength()) {
            moveTimesOfDay();
        }
        moveSyncPoints();
        for (Field timers : xml.named("POSTTIMER")) {
            for (Field timer : timers.children("LI")) {
                Field value = timer.child("VALUE");
                if (value != null && !value.value().equals("4294967295")) {
                    movePosition(timer, new Count(value, null), "cart timers");
                }
            }
        }
    }

    private void moveTimesOfDay() {
        LongUnaryOperator later = frames -> change.scaled(frames + change.cutFrames());
        counts("TIMEREFERENCE", "").forEach(count -> apply(count, later));
        counts("BWFTIMEREFERENCELOW", "BWFTIMEREFERENCEHIGH").forEach(count -> apply(count, later));
        // The stamp names its own rate, which follows the file's if they were the same.
        List<Field> rates = xml.named("TIMESTAMPSAMPLERATE");
        long stampHz = rates.isEmpty() ? UNREADABLE : new Count(rates.get(0), null).frames();
        LongUnaryOperator stamp = later;
        if (stampHz == change.fromHz()) {
            rates.get(0).set(change.toHz());
        } else if (stampHz > 0) {
            stamp = frames -> frames + Math.round((double) change.cutFrames() * stampHz / change.fromHz());
        }
        for (Count count : counts("TIMESTAMPSAMPLESSINCEMIDNIGHTLO", "TIMESTAMPSAMPLESSINCEMIDNIGHTHI")) {
            apply(count, stamp);
        }
        for (Count count : counts("TIMESTAMPSAMPLESINCEMIDNIGHTLOW", "TIMESTAMPSAMPLESINCEMIDNIGHTHIGH")) {
            apply(count, stamp);
        }
    }

    private void moveSyncPoints() {
        int removed = 0;
        for (Count count : counts("SYNCPOINTLOW", "SYNCPOINTHIGH")) {
            Field point = count.low.owner();
            Field length = point.child("SYNCPOINTEVENTDURATION");
            // An absolute one is a time of day, and may lie anywhere.
            boolean absolute = point.valueOf("SYNCPOINTTYPE").equalsIgnoreCase("ABSOLUTE");
            if (absolute) {
                apply(count, change::scaled);
            } else if (!movePosition(point.name.equals("SYNCPOINT") ? point : count.low, count, "sync points")) {
                removed++;
                continue;
            }
            if (length != null) {
                long room = absolute ? Long.MAX_VALUE : change.lengthFrames() - Math.max(0, count.frames());
                apply(new Count(length, null), frames -> Math.min(change.scaled(frames), room));
            }
        }
        int left = Math.max(0, xml.named("SYNCPOINT").size() - removed);
        for (Field total : removed == 0 ? List.<Field>of() : xml.named("SYNCPOINTCOUNT")) {
            if (new Count(total, null).frames() > left) {
                total.set(left);
            }
        }
    }

    /** Returns whether the entry is kept. */
    private boolean movePosition(Field entry, Count position, String name) {
        if (position.frames() != UNREADABLE && !change.keeps((double) position.frames())) {
            entry.remove();
            lost.add(name + " " + change.outside());
            return false;
        }
        apply(position, frames -> change.scaled(frames - change.cutFrames()));
        return true;
    }

    private List<Count> counts(String low, String high) {
        return xml.named(low).stream()
                .map(field -> new Count(field, field.owner().child(high)))
                .toList();
    }

    private void apply(Count count, LongUnaryOperator move) {
        if (count.frames() != UNREADABLE) {
            count.set(move.applyAsLong(count.frames()));
        } else if (!count.low.value().isEmpty() && !change.setsLength()) {
            count.low.remove();
            if (count.high != null) {
                count.high.remove();
            }
            lost.add("a time that is no count of frames");
        }
    }
}
