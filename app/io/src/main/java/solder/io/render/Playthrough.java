package solder.io.render;

import java.util.List;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.io.remote.MidiFile;
import solder.io.remote.RemoteControl;
import solder.patch.Patch;

/** Runs an engine through a render's time, with each MIDI event and trigger on its exact sample. */
final class Playthrough {
    final Engine engine;
    final List<Cues.Fire> fires;
    final float[][] in;
    final float[][] out;

    /** Frames since the start, or since the last rewind. */
    long position;

    private final RenderInput source;
    private final RenderOptions options;
    private final @Nullable LfeBypass lfe;
    private Patch patch;
    private int nextEvent;
    private int nextFire;

    Playthrough(Patch patch, Engine engine, RenderInput source, RenderOptions options, @Nullable LfeBypass lfe) {
        this.patch = patch;
        this.engine = engine;
        this.source = source;
        this.options = options;
        this.lfe = lfe;
        in = source.allChannels();
        out = new float[engine.outputChannels()][RenderInput.CHUNK_FRAMES];
        Cues cues = options.delivery().cues();
        fires = cues.firesFor(patch, options.midi() == MidiFile.NONE);
        engine.events().tempo(0, cues.bpm(), options.delivery().startSeconds() * cues.bpm() / 60, true);
        if (options.midi() != MidiFile.NONE) {
            // "All notes off", so that a patch does not play its demo while it waits for the first note.
            engine.midi(ShortMessage.CONTROL_CHANGE, 123, 0);
        }
    }

    /** Another, from the start, with an engine of its own. */
    Playthrough rehearsal() {
        return new Playthrough(patch, engine.copy(), source, options, null);
    }

    boolean isPlayed() {
        return !fires.isEmpty() || options.midi() != MidiFile.NONE;
    }

    /** The cues start again, and the sound carries on. */
    void rewind() {
        position = 0;
        nextEvent = 0;
        nextFire = 0;
    }

    /** From {@link #in} to {@link #out}. */
    void process(int count) {
        if (lfe != null) {
            lfe.takeFrom(in, count);
        }
        for (int done = 0; done < count; ) {
            long unbroken = Math.min(Math.min(sendDueEvents(), fireDue()), source.locate(engine, position));
            int frames = (int) Math.min(Math.min(options.blockFrames(), count - done), unbroken);
            engine.process(in, out, done, frames);
            done += frames;
            position += frames;
        }
        if (lfe != null) {
            lfe.returnTo(out, count);
        }
    }

    /** Returns the frames until the next. Those before the start are passed over. */
    private long fireDue() {
        for (; nextFire < fires.size(); nextFire++) {
            Cues.Fire fire = fires.get(nextFire);
            long wait = Math.round(fire.seconds() * source.sampleRateHz)
                    - position
                    - (options.delivery().cues().fires().isEmpty() ? 0 : source.startFrame);
            if (wait > 0) {
                return wait;
            }
            if (wait == 0) {
                engine.fireAt(0, fire.trigger(), 1);
            }
        }
        return Long.MAX_VALUE;
    }

    /** Returns the frames until the next event. */
    private long sendDueEvents() {
        List<MidiFile.Event> events = options.midi().events();
        for (; nextEvent < events.size(); nextEvent++) {
            MidiFile.Event event = events.get(nextEvent);
            long wait = Math.round(event.seconds() * source.sampleRateHz) - source.startFrame - position;
            if (wait > 0) {
                return wait;
            }
            engine.midi(event.status(), event.data1(), event.data2());
            Patch turned = RemoteControl.midi(patch, event.status(), event.data1(), event.data2());
            if (turned != patch) {
                patch = turned;
                engine.update(BundledPatches.scopeOf(turned));
            }
        }
        return Long.MAX_VALUE;
    }
}
