package solder.io.file.metadata;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import solder.io.file.metadata.XmlText.Field;

/**
 * The times in an axml chunk, of ADM (ITU-R BS.2076) or EBUCore. They count seconds, so a new rate leaves them true. A cut
 * would split blocks in mid-movement, so they are never moved.
 */
final class AdmTimes {
    /** The part after the seconds is a decimal fraction, samples and their rate, or pictures. */
    private static final Pattern CLOCK =
            Pattern.compile("(\\d{1,4}):(\\d\\d):(\\d\\d)(?:(\\.\\d{1,20})|\\.(\\d{1,9})S([1-9]\\d{0,8})|[:;]\\d+)?");
    /** Times are rounded when they are written. */
    private static final double TOLERANCE_SECONDS = 0.001;

    private AdmTimes() {}

    static boolean stayTrue(XmlText xml, Retiming change) {
        if (change.cutsStart()) {
            return xml.named("START", "END", "RTIME", "LSTART", "DURATION", "STARTTIME", "STARTTIMECODE")
                    .isEmpty();
        }
        double lastSeconds = 0;
        for (Field duration : xml.named("DURATION")) {
            Field owner = duration.owner();
            double start = seconds(owner.valueOf("START")) + seconds(owner.valueOf("RTIME"));
            lastSeconds = Math.max(lastSeconds, start + seconds(duration));
        }
        // A programme's start is its place on a timeline, and not in the file.
        for (Field end : xml.named("END")) {
            lastSeconds = Math.max(
                    lastSeconds, seconds(end.value()) - seconds(end.owner().valueOf("START")));
        }
        return lastSeconds <= (double) change.lengthFrames() / change.fromHz() + TOLERANCE_SECONDS;
    }

    private static double seconds(Field duration) {
        Field units = duration.child("EDITUNITNUMBER");
        if (units != null
                && units.value().matches("\\d{1,15}")
                && units.valueOf("EDITRATE").matches("[1-9]\\d{0,8}")) {
            return Double.parseDouble(units.value()) / Double.parseDouble(units.valueOf("EDITRATE"));
        }
        return seconds(duration.value() + duration.valueOf("NORMALPLAYTIME") + duration.valueOf("TIMECODE"));
    }

    /** 0 if it is no time. */
    private static double seconds(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            double fraction = clock.group(4) != null
                    ? Double.parseDouble(clock.group(4))
                    : clock.group(5) != null
                            ? Double.parseDouble(clock.group(5)) / Double.parseDouble(clock.group(6))
                            : 0;
            return 3600 * Integer.parseInt(clock.group(1))
                    + 60 * Integer.parseInt(clock.group(2))
                    + Integer.parseInt(clock.group(3))
                    + fraction;
        }
        try {
            Duration duration = text.startsWith("P") ? Duration.parse(text) : Duration.ZERO;
            return duration.toSeconds() + duration.toNanosPart() / 1e9;
        } catch (DateTimeParseException noTime) {
            return 0;
        }
    }
}
