package solder.editor.audio;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.Switches.Switch;
import solder.editor.document.Document;
import solder.editor.edit.KnobTake;
import solder.editor.edit.NodeEdits;
import solder.editor.layout.NodeBox;
import solder.editor.layout.PatchLayout;
import solder.io.source.BufferSource;
import solder.node.Input;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Port;
import solder.text.InputValues;

/**
 * Records every knob that turns, by whatever means, against the source. A take starts with the first turn and ends
 * one lap later, or sooner if it is stopped. For the window's thread.
 */
public final class KnobRecorder {
    private final Document document;
    private final Transport transport;
    private final Consumer<String> onStatus;
    private final Map<Port, KnobTake> takes = new LinkedHashMap<>();
    private @Nullable BufferSource source;
    private Object patchIdentity = new Object();
    private List<String> path = List.of();
    private Patch seen = Patch.EMPTY;
    private int firstFrame;
    private int lastFrame;
    private int loops;

    public KnobRecorder(Document document, Transport transport, Consumer<String> onStatus) {
        this.document = document;
        this.transport = transport;
        this.onStatus = onStatus;
        document.onChange(this::noteTurns);
    }

    public boolean isArmed() {
        return source != null;
    }

    /** Whether a knob has turned since it was armed. */
    public boolean isRecording() {
        return !takes.isEmpty();
    }

    public void toggle() {
        if (isArmed()) {
            finish();
            return;
        }
        BufferSource buffer = transport.source().buffer();
        if (buffer == null || buffer.frames() == 0) {
            throw new PatchException(
                    "Knobs are recorded against a sound with a length. Choose a file or a demo as the source.");
        }
        source = buffer;
        patchIdentity = document.identity();
        path = document.path();
        seen = document.patch();
        transport.play();
        onStatus.accept("Turn any knobs. Recording starts with the first turn, and lasts one lap of the source.");
    }

    /** Call often while playing: it ends the take when its time has come. */
    public void follow() {
        BufferSource buffer = source;
        if (buffer == null) {
            return;
        }
        boolean sourceEnded = !transport.is(Switch.LOOP) && buffer.position() >= buffer.frames();
        if (!transport.isPlaying()
                || transport.source().buffer() != buffer
                || !isAtSamePatch()
                || (!takes.isEmpty() && (!advance(buffer) || sourceEnded))) {
            finish();
        } else if (!takes.isEmpty()) {
            int framesLeft = (loops == 0 ? buffer.frames() : 0) + firstFrame - lastFrame;
            onStatus.accept("Recording knobs: " + (framesLeft / transport.sampleRateHz() + 1) + " s of the lap left.");
        }
    }

    /** Returns false once the lap is over. */
    private boolean advance(BufferSource buffer) {
        int frame = buffer.position();
        loops += frame < lastFrame ? 1 : 0;
        lastFrame = frame;
        return loops == 0 || (loops == 1 && frame < firstFrame);
    }

    private boolean isAtSamePatch() {
        return document.identity() == patchIdentity && document.path().equals(path);
    }

    private void noteTurns() {
        BufferSource buffer = source;
        if (buffer == null || !isAtSamePatch()) {
            return;
        }
        if (takes.isEmpty()) {
            firstFrame = buffer.position();
            lastFrame = firstFrame;
            loops = 0;
        }
        if (advance(buffer)) {
            for (NodeBox box : document.layout().boxes()) {
                NodeSpec was = seen.nodes().get(box.id());
                if (was != null && was.type().equals(box.spec().type()) && !was.equals(box.spec())) {
                    noteTurns(box, was, (double) lastFrame / buffer.frames());
                }
            }
        }
        seen = document.patch();
    }

    private void noteTurns(NodeBox box, NodeSpec was, double time) {
        for (Input input : box.type().inputs()) {
            if (input.isSignal()) {
                double before = InputValues.held(input, was.set().get(input.name()));
                double now = InputValues.held(input, box.spec().set().get(input.name()));
                if (now != before) {
                    takes.computeIfAbsent(box.port(input), port -> new KnobTake(before))
                            .add(time, now, loops > 0);
                }
            }
        }
    }

    /** Turns the takes into curves, as one undo step. */
    public void finish() {
        BufferSource buffer = source;
        if (buffer == null) {
            return;
        }
        source = null;
        boolean turned = !takes.isEmpty();
        PatchLayout layout = document.layout();
        List<String> curves = new ArrayList<>();
        for (Map.Entry<Port, KnobTake> take : takes.entrySet()) {
            Port knob = take.getKey();
            if (isAtSamePatch()
                    && layout.input(knob) != null
                    && layout.wiresTo(knob).isEmpty()) {
                NodeEdits.Added added =
                        take.getValue().addTo(layout, knob, (double) buffer.frames() / transport.sampleRateHz());
                layout = layout.of(added.patch());
                curves.add(added.id());
            }
        }
        takes.clear();
        if (curves.isEmpty()) {
            onStatus.accept(
                    turned
                            ? "The take was dropped, since its knobs are no longer here to be wired."
                            : "No knob was turned, so nothing was recorded.");
        } else {
            document.add(new NodeEdits.Added(layout.patch(), curves));
            onStatus.accept(
                    "Recorded " + String.join(", ", curves) + ". Redraw it on the canvas, or undo to try again.");
        }
    }
}
