package solder.io.match;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import solder.catalog.Scope;
import solder.catalog.Trigger;
import solder.compile.SwitchableSchedule;
import solder.graph.CompileTarget;
import solder.run.Button;
import solder.run.Events;
import solder.run.Knob;
import solder.run.Schedule;

/** A patch that is compiled once, and then played again and again with other values. For one thread. */
final class Player {
    private final Schedule schedule;
    private final List<Knob> knobs;
    private final List<Button> buttons;
    private final Events events = new Events();
    private final float[][] in;
    private final float[][] out;

    /** @param dials named after controls of the patch */
    Player(Scope patch, List<Dial> dials, CompileTarget target) {
        Map<String, Double> initial = new LinkedHashMap<>();
        dials.forEach(dial -> initial.put(dial.name(), dial.valueAt(0.5)));
        SwitchableSchedule compiled = SwitchableSchedule.of(patch, target, initial, false);
        schedule = compiled.compiled().schedule();
        knobs = compiled.controls();
        buttons = Trigger.idsIn(patch.patch()).stream()
                .flatMap(id -> Stream.ofNullable(compiled.compiled().button(id)))
                .toList();
        in = new float[target.inputChannels()][Schedule.BLOCK_FRAMES];
        out = new float[schedule.outputChannels()][Schedule.BLOCK_FRAMES];
    }

    /** As a render does: from rest, with each trigger fired once, and without its latency. */
    float[][] play(double[] values, float[][] input, int frames) {
        schedule.reset(events);
        for (int i = 0; i < values.length; i++) {
            events.glide(0, knobs.get(i), values[i]);
        }
        events.deliverTo(schedule);
        events.locate(0, 0, input[0].length);
        buttons.forEach(button -> events.fire(0, button, 1));
        float[][] sound = new float[out.length][frames];
        int latency = schedule.latencyFrames();
        for (int done = 0; done < frames + latency; ) {
            for (int channel = 0; channel < in.length; channel++) {
                float[] source = input[channel % input.length];
                int have = Math.max(0, Math.min(Schedule.BLOCK_FRAMES, source.length - done));
                System.arraycopy(source, Math.min(done, source.length), in[channel], 0, have);
                Arrays.fill(in[channel], have, Schedule.BLOCK_FRAMES, 0);
            }
            int count = schedule.process(in, out, 0, Math.min(Schedule.BLOCK_FRAMES, frames + latency - done), events);
            int skipped = Math.max(0, Math.min(count, latency - done));
            for (int channel = 0; channel < out.length && skipped < count; channel++) {
                System.arraycopy(out[channel], skipped, sound[channel], done + skipped - latency, count - skipped);
            }
            done += count;
        }
        return sound;
    }
}
