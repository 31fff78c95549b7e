package solder.io.play;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;
import solder.catalog.Assignments;
import solder.catalog.Scope;
import solder.engine.Engine;
import solder.engine.KnobTurns;
import solder.format.BundledPatches;
import solder.graph.KnobKey;
import solder.io.device.DeviceBlock;
import solder.io.remote.RemoteControl;
import solder.node.Input;
import solder.patch.Patch;
import solder.run.Events;
import solder.run.Knob;

/**
 * What a host's parameters and MIDI controllers move. A knob is moved on the audio thread, on its frame. Every move is also
 * kept for the patch's owner, who makes an edit of it: that shows it, and is the only way for a choice.
 */
final class Automation {
    private static final int CONTROLLERS = 128;

    /** The slots, and then the controllers. */
    private static final int SOURCES = DeviceBlock.SLOTS + CONTROLLERS;

    private static final long NO_MOVE = Double.doubleToRawLongBits(Double.NaN);

    /** @param mayOutgrow whether some of its values need longer delays than the engine has */
    private record Lane(
            Input input, @Nullable KnobKey key, @Nullable Knob knob, boolean mayOutgrow) {}

    private final AtomicLongArray positions = new AtomicLongArray(SOURCES);
    private final AtomicInteger lastMidi = new AtomicInteger();
    private final AtomicBoolean hasMoves = new AtomicBoolean();

    /** By source. */
    private volatile Lane[][] lanes = new Lane[SOURCES][0];

    /** The audio thread's: the option that each source last chose. */
    private final double[] options = new double[SOURCES];

    Automation() {
        IntStream.range(0, SOURCES).forEach(source -> positions.set(source, NO_MOVE));
    }

    /** What one source moves in this patch. A name may have outlived its node. */
    private static List<Assignments.NamedInput> targets(Scope scope, Bank bank, int source) {
        Stream<String> names = source < DeviceBlock.SLOTS
                ? bank.ids().stream().skip(source).limit(1)
                : scope.patch().midi().entrySet().stream()
                        .filter(learnt -> learnt.getValue() == source - DeviceBlock.SLOTS)
                        .map(Map.Entry::getKey);
        return names.flatMap(name -> Stream.ofNullable(RemoteControl.turnable(scope, name)))
                .toList();
    }

    /** After each compilation. */
    void bind(Engine engine, Scope scope, Bank bank) {
        lanes = IntStream.range(0, SOURCES)
                .mapToObj(source -> targets(scope, bank, source).stream()
                        .map(target -> lane(engine, KnobTurns.keyOf(scope, target.port()), target.input()))
                        .toArray(Lane[]::new))
                .toArray(Lane[][]::new);
    }

    private static Lane lane(Engine engine, @Nullable KnobKey key, Input input) {
        Knob knob = key == null ? null : engine.knob(key);
        return new Lane(
                input,
                key,
                knob,
                key != null
                        && knob != null
                        && !(engine.hasRoomFor(key, input.travel().low())
                                && engine.hasRoomFor(key, input.travel().high())));
    }

    /** For the audio thread: keeps the block's moves. Returns whether a bounce must wait for one of them to be compiled. */
    boolean note(Engine engine, DeviceBlock block) {
        boolean waits = false;
        for (int i = 0; i < block.moveCount; i++) {
            waits |= note(engine, block, block.moveSlots[i], block.movePositions[i]);
        }
        for (int i = 0; i < block.midiCount; i++) {
            int message = block.midiMessages[i];
            if (isController(message)) {
                waits |= note(engine, block, sourceOf(message), positionOf(message));
            }
            if (isController(message) || ((message >> 16 & 0xf0) == ShortMessage.NOTE_ON && (message & 0x7f) > 0)) {
                lastMidi.set(message);
            }
        }
        return waits;
    }

    private boolean note(Engine engine, DeviceBlock block, int source, double position) {
        Lane[] moved = lanes[source];
        if (moved.length > 0) {
            positions.set(source, Double.doubleToRawLongBits(position));
            hasMoves.set(true);
        }
        boolean waits = false;
        for (int i = 0; block.isBounce && i < moved.length; i++) {
            Lane lane = moved[i];
            double value = RemoteControl.valueAt(lane.input, position);
            if (lane.input.kind() == Input.Kind.CHOICE) {
                waits |= block.resets || value + 1 != options[source];
                options[source] = value + 1;
            } else if (lane.key != null) {
                waits |= lane.knob == null
                        ? engine.network().steering().contains(lane.key)
                        : lane.mayOutgrow && !engine.hasRoomFor(lane.key, value);
            }
        }
        return waits;
    }

    /** For the audio thread: moves the knobs. */
    void play(Events events, DeviceBlock block) {
        for (int i = 0; i < block.moveCount; i++) {
            move(events, 0, block.moveSlots[i], block.movePositions[i], block.moveLengthsFrames[i]);
        }
        for (int i = 0; i < block.midiCount; i++) {
            int message = block.midiMessages[i];
            if (isController(message)) {
                move(events, block.midiFrames[i], sourceOf(message), positionOf(message), 0);
            }
        }
    }

    private void move(Events events, int frame, int source, double position, int lengthFrames) {
        for (Lane lane : lanes[source]) {
            double value = RemoteControl.valueAt(lane.input, position);
            if (lane.knob != null && lengthFrames == 0) {
                events.glide(frame, lane.knob, value);
            } else if (lane.knob != null) {
                events.ramp(
                        frame,
                        lane.knob,
                        value,
                        lengthFrames,
                        lane.input.travel().exponential());
            }
        }
    }

    private static boolean isController(int message) {
        return (message >> 16 & 0xf0) == ShortMessage.CONTROL_CHANGE;
    }

    private static int sourceOf(int message) {
        return DeviceBlock.SLOTS + (message >> 8 & 0x7f);
    }

    private static double positionOf(int message) {
        return (message & 0x7f) / 127.0;
    }

    boolean hasMoves() {
        return hasMoves.get();
    }

    /** The patch with all that has moved since this was last asked. {@code onSlot} is told of each slot that has. */
    Patch moved(Engine engine, Patch patch, Bank bank, IntConsumer onSlot) {
        Patch turned = patch;
        if (!hasMoves.getAndSet(false)) {
            return turned;
        }
        Scope scope = BundledPatches.scopeOf(patch);
        for (int source = 0; source < SOURCES; source++) {
            double position = Double.longBitsToDouble(positions.getAndSet(source, NO_MOVE));
            if (Double.isNaN(position)) {
                continue;
            }
            for (Assignments.NamedInput target : targets(scope, bank, source)) {
                double value = RemoteControl.valueAt(target.input(), position);
                Patch next = RemoteControl.turn(turned, target, value);
                KnobKey key = KnobTurns.keyOf(scope, target.port());
                if (key != null
                        && !next.equals(turned)
                        && Arrays.stream(lanes[source]).anyMatch(lane -> lane.knob != null && key.equals(lane.key))) {
                    engine.expect(key, value);
                }
                turned = next;
            }
            if (source < DeviceBlock.SLOTS) {
                onSlot.accept(source);
            }
        }
        return turned;
    }

    /** The last note or controller since this was last asked, as a block has it, or 0. */
    int takeLastMidi() {
        return lastMidi.getAndSet(0);
    }
}
