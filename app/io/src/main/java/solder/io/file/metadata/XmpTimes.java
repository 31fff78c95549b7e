package solder.io.file.metadata;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import solder.io.file.metadata.XmlText.Field;

/** Moves the markers and times of XMP's Dynamic Media namespace, each of which counts ticks of its own rate. */
record XmpTimes(XmlText xml, Retiming change, Set<String> lost) {
    /** Such as 1200, 1200f48000 or 30f30000s1001. */
    private static final Pattern FRAME_COUNT = Pattern.compile("(\\d{1,15})(f.*)?");

    private static final Pattern FRAME_RATE = Pattern.compile("f([1-9]\\d{0,14})(?:s([1-9]\\d{0,14}))?");
    private static final Pattern SCALE = Pattern.compile("([1-9]\\d{0,14})/([1-9]\\d{0,14})");

    /** Either a structure of a value and a scale, or a count whose rate is in its suffix or else its track's. */
    private record Time(Field count, @Nullable Field scale, String suffix, long ticks, double ticksPerSecond) {
        void setTicks(long value) {
            count.set(value + suffix);
        }

        void setFrames(long frames, int rateHz) {
            count.set(scale == null ? frames + "f" + rateHz : frames);
            if (scale != null) {
                scale.set("1/" + rateHz);
            }
        }
    }

    /** The fields that give the length of the whole sound. */
    static List<Field> lengths(XmlText xml) {
        return xml.named("DURATION").stream()
                .filter(field -> !field.isWithin("LI"))
                .toList();
    }

    void move() {
        for (Field markers : own("MARKERS")) {
            Field rate = markers.owner().child("FRAMERATE");
            for (Field marker : markers.children("LI")) {
                moveMarker(marker, rate == null ? 1 : ticksPerSecond(rate.value()));
            }
        }
        for (Field rate : own("FRAMERATE")) {
            if (change.changesRate() && ticksPerSecond(rate.value()) == change.fromHz()) {
                rate.set("f" + change.toHz());
            }
        }
        own("INTROTIME", "OUTCUE").forEach(point -> movePoint(point, read(point, 1), "XMP's intro and out cue"));
        for (Field offset : own("RELATIVETIMESTAMP")) {
            moveOrDrop(offset, read(offset, 1), change.cutFrames());
        }
        for (Field length : lengths(xml)) {
            Time time = read(length, 1);
            if (time != null && change.setsLength()) {
                time.setTicks(
                        Math.min(Math.round(ticksIn((double) change.lengthFrames(), time)), 999_999_999_999_999L));
            } else {
                moveOrDrop(length, time, 0);
            }
        }
        dropWhatCannotFollow();
    }

    /** A timecode counts whole pictures, and so cannot say where a cut fell. */
    private void dropWhatCannotFollow() {
        for (Field timecode : own("STARTTIMECODE", "ALTTIMECODE")) {
            boolean countsSamples = !timecode.valueOf("TIMEVALUE").matches("(\\d+[:;]){3}\\d{1,2}");
            if (change.cutsStart() || (change.changesRate() && countsSamples)) {
                drop(timecode, "XMP's timecode");
            }
        }
        if (change.cutsStart()) {
            own("CONTRIBUTEDMEDIA", "TOPART").forEach(field -> drop(field, "the places of XMP's ingredients"));
        }
    }

    /** The pantry describes other files. */
    private List<Field> own(String... names) {
        return xml.named(names).stream()
                .filter(field -> !field.isWithin("PANTRY"))
                .toList();
    }

    private void moveMarker(Field marker, double trackTicksPerSecond) {
        Field startField = marker.child("STARTTIME");
        Time start = startField == null ? null : read(startField, trackTicksPerSecond);
        if (startField == null && change.cutsStart()) {
            drop(marker, "XMP markers " + change.outside());
        } else if (startField != null) {
            movePoint(marker, start, "XMP markers");
        }
        Field lengthField = marker.child("DURATION");
        if (lengthField != null) {
            Time length = read(lengthField, trackTicksPerSecond);
            moveOrDrop(lengthField, length, 0);
            double roomFrames = change.lengthFrames() - (start == null ? 0 : frames(start));
            if (length != null && roomFrames >= 0 && frames(length) > roomFrames) {
                length.setTicks((long) ticksIn(roomFrames, length));
            }
        }
    }

    private void movePoint(Field entry, @Nullable Time time, String name) {
        if (time != null && !change.keeps(frames(time))) {
            drop(entry, name + " " + change.outside());
        } else {
            moveOrDrop(entry, time, -change.cutFrames());
        }
    }

    private void moveOrDrop(Field entry, @Nullable Time time, long byFrames) {
        if (time == null) {
            if (!change.setsLength()) {
                drop(entry, "a time in XMP that cannot be read");
            }
        } else if (change.changesRate() && time.ticksPerSecond == change.fromHz()) {
            if (time.scale == null && time.suffix.isEmpty()) {
                // Its track's rate changes with it.
                time.setTicks(change.scaled(time.ticks));
            } else {
                time.setFrames(change.scaled(time.ticks), change.toHz());
            }
        } else if (byFrames != 0) {
            double ticks = ticksIn((double) byFrames, time);
            if (ticks == Math.rint(ticks) || time.ticksPerSecond > change.fromHz()) {
                time.setTicks(time.ticks + Math.round(ticks));
            } else {
                time.setFrames(Math.round(frames(time)) + byFrames, change.toHz());
            }
        }
    }

    private double frames(Time time) {
        return (double) time.ticks * change.fromHz() / time.ticksPerSecond;
    }

    private double ticksIn(double frames, Time time) {
        return frames * time.ticksPerSecond / change.fromHz();
    }

    private void drop(Field field, String name) {
        field.remove();
        lost.add(name);
    }

    private static @Nullable Time read(Field field, double trackTicksPerSecond) {
        Field value = field.child("VALUE");
        Field scale = field.child("SCALE");
        if (value != null && scale != null) {
            Matcher ratio = SCALE.matcher(scale.value());
            return ratio.matches() && value.value().matches("\\d{1,15}")
                    ? new Time(
                            value,
                            scale,
                            "",
                            Long.parseLong(value.value()),
                            Double.parseDouble(ratio.group(2)) / Double.parseDouble(ratio.group(1)))
                    : null;
        }
        Matcher count = FRAME_COUNT.matcher(field.value());
        if (!count.matches()) {
            return null;
        }
        String suffix = count.group(2) == null ? "" : count.group(2);
        double rate = suffix.isEmpty() ? trackTicksPerSecond : ticksPerSecond(suffix);
        return rate > 0 ? new Time(field, null, suffix, Long.parseLong(count.group(1)), rate) : null;
    }

    /** 0 if it is no rate. */
    private static double ticksPerSecond(String frameRate) {
        Matcher rate = FRAME_RATE.matcher(frameRate);
        return rate.matches()
                ? Double.parseDouble(rate.group(1)) / (rate.group(2) == null ? 1 : Double.parseDouble(rate.group(2)))
                : 0;
    }
}
