package solder.io.device;

import java.util.Locale;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** Playback or capture. */
public enum Direction {
    OUTPUT(SourceDataLine.class),
    INPUT(TargetDataLine.class);

    final Class<? extends DataLine> lineClass;

    Direction(Class<? extends DataLine> lineClass) {
        this.lineClass = lineClass;
    }

    String noun() {
        return name().toLowerCase(Locale.ROOT) + " device";
    }
}
