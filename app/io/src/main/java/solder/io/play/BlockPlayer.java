package solder.io.play;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.sound.midi.ShortMessage;
import solder.engine.Engine;
import solder.io.device.CallbackDevice;
import solder.io.device.DeviceBlock;
import solder.io.source.Source;
import solder.run.Events;
import solder.text.Quantities;

/** An engine and its mixer, for one format of a {@link CallbackDevice}. */
public final class BlockPlayer {
    /** Of a patch's input nodes, so many can hear the sidechain. */
    public static final int MOST_SIDECHAINS = 8;

    private static final int ALL_NOTES_OFF = 123;
    private static final int SUSTAIN_PEDAL = 64;
    private static final int MIDI_CHANNELS = 16;

    /** How long a bounce waits for an edit. The plug-in waits longer. */
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    final CallbackDevice.Format format;
    final Automation automation = new Automation();
    private final Engine engine;
    private final OutputMixer mixer;
    private final BlockSource input;
    private final BlockSource sidechain;
    private final float[][] out;
    private final Load load;
    private final BooleanSupplier hasCaughtUp;
    private final CallbackDevice device;
    private final AtomicBoolean isToReset = new AtomicBoolean();
    private volatile long framesLeft = Long.MAX_VALUE;

    /** @param hasCaughtUp whether the engine has every edit, and every move of the host's */
    BlockPlayer(Engine engine, CallbackDevice device, CallbackDevice.Format format, BooleanSupplier hasCaughtUp) {
        this.engine = engine;
        this.format = format;
        this.hasCaughtUp = hasCaughtUp;
        this.device = device;
        input = new BlockSource(0, format.inputs(), 1);
        sidechain = new BlockSource(format.inputs(), format.sidechains(), MOST_SIDECHAINS);
        mixer = new OutputMixer(engine, input, List.of(sidechain), false, false, device.ceiling());
        out = new float[format.outputs()][];
        load = new Load(format.sampleRateHz());
        endDemo();
    }

    public Engine engine() {
        return engine;
    }

    /** Its source is at first the device's {@link #input}. */
    public OutputMixer mixer() {
        return mixer;
    }

    public Source input() {
        return input;
    }

    /** The rate, channels and buffer, in words. */
    public String describe() {
        return Quantities.brief(format.sampleRateHz(), "Hz") + ", " + Quantities.counted(format.outputs(), "channel")
                + ", " + device.bufferFrames() + " frames";
    }
    /** The share of real time that goes to processing. */
    public double load() {
        return load.share();
    }

    /** Forgets all sound at the next block. From any thread. */
    public void reset() {
        isToReset.set(true);
    }

    /** Before it plays: it falls silent after so many frames. */
    public void limitTo(long frames) {
        framesLeft = frames;
    }

    public long framesLeft() {
        return framesLeft;
    }

    /** For the device's thread. */
    void play(DeviceBlock block) {
        long began = System.nanoTime();
        // An idle host would never finish the fade of an edit, and later edits wait for that.
        boolean resets = block.resets
                || (!block.isBounce && isToReset.getAndSet(false))
                || (block.frames == 0 && !engine.isSettled());
        // Once before a bounce's wait, so that edits can be compiled, and once after, to skip their fades.
        if (resets) {
            engine.reset();
        }
        if (automation.note(engine, block) || (block.isBounce && block.resets)) {
            awaitEdits(resets);
        }
        if (resets) {
            engine.reset();
            endDemo();
        }
        sendEvents(block);
        block.latencyFrames = engine.network().latencyFrames();
        if (block.frames == 0) {
            engine.events().deliverTo(engine.schedule());
        } else {
            render(block);
            load.add(began, block.frames);
        }
    }

    /** While a fade is under way no edit is compiled, so that ends the wait too, unless the fade can be skipped. */
    private void awaitEdits(boolean skipsFades) {
        for (long began = System.nanoTime();
                !hasCaughtUp.getAsBoolean() && System.nanoTime() - began < PATIENCE_NANOS; ) {
            if (skipsFades) {
                engine.reset();
            } else if (!engine.isSettled()) {
                return;
            }
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** A patch may play a demo until it hears MIDI. On a track it waits for notes. */
    private void endDemo() {
        if (device.isTrack()) {
            engine.events().midi(0, ShortMessage.CONTROL_CHANGE, ALL_NOTES_OFF, 0);
        }
    }

    private void sendEvents(DeviceBlock block) {
        Events events = engine.events();
        for (int channel = 0; block.followsGap && channel < MIDI_CHANNELS; channel++) {
            events.midi(0, ShortMessage.CONTROL_CHANGE | channel, SUSTAIN_PEDAL, 0);
            events.midi(0, ShortMessage.CONTROL_CHANGE | channel, ALL_NOTES_OFF, 0);
        }
        if (block.bpm > 0) {
            events.tempo(0, block.bpm, block.beat, block.isRolling);
        }
        automation.play(events, block);
        for (int i = 0; i < block.midiCount; i++) {
            int message = block.midiMessages[i];
            events.midi(block.midiFrames[i], message >> 16, message >> 8, message);
        }
    }

    private void render(DeviceBlock block) {
        input.block = block;
        sidechain.block = block;
        System.arraycopy(block.out, 0, out, 0, out.length);
        long left = framesLeft;
        int frames = (int) Math.min(block.frames, left);
        if (block.isBounce) {
            mixer.bounce(out, frames);
        } else if (frames > 0) {
            mixer.render(out, frames);
        }
        for (float[] channel : out) {
            Arrays.fill(channel, frames, block.frames, 0);
        }
        framesLeft = left - frames;
    }
}
