package solder.io.render;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import solder.catalog.Trigger;
import solder.node.SettingException;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.run.Timeline;
import solder.text.Hints;
import solder.text.Quantities;

/**
 * What happens to a patch from outside while it runs.
 *
 * @param fires in order of time; with none, a render fires each trigger once, at the start
 */
public record Cues(List<Fire> fires, double bpm) {
    public static final Cues USUAL = new Cues(List.of(), Timeline.DEFAULT_BPM);

    public record Fire(String trigger, double seconds) {}

    public Cues {
        fires = fires.stream().sorted(Comparator.comparingDouble(Fire::seconds)).toList();
    }

    /** Reads {@code NAME@S,S...}, or {@code NAME} for the start, or throws a {@link SettingException}. */
    public static List<Fire> parse(String typed) {
        int at = typed.lastIndexOf('@');
        String name = (at < 0 ? typed : typed.substring(0, at)).strip();
        List<Fire> fires = Arrays.stream((at < 0 ? "0" : typed.substring(at + 1)).split(",", -1))
                .map(time -> new Fire(name, Quantities.parse(time, "s")))
                .toList();
        if (name.isEmpty() || fires.stream().anyMatch(fire -> fire.seconds < 0 || fire.seconds > 86_400)) {
            throw new SettingException(Hints.quote(typed)
                    + " is not a trigger and its times, from 0 to a day. Write it like step@0,0.5,1.");
        }
        return fires;
    }

    /** Throws a {@link PatchException} if one names no trigger of the patch. */
    public List<Fire> firesFor(Patch patch, boolean onceIfNone) {
        fires.forEach(fire -> Trigger.check(patch, fire.trigger));
        return fires.isEmpty() && onceIfNone
                ? Trigger.idsIn(patch).stream().map(id -> new Fire(id, 0)).toList()
                : fires;
    }
}
