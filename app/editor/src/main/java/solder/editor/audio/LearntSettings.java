package solder.editor.audio;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import solder.editor.document.Document;
import solder.format.BundledPatches;
import solder.node.NodeType;
import solder.patch.NodeSpec;
import solder.patch.Patch;
import solder.patch.Port;
import solder.text.Hints;

/** Moves what playing nodes have learnt, such as a noise profile, into the document. For the window's thread. */
public final class LearntSettings {
    private static final long LOOK_NANOS = 400_000_000;

    /** Learning that goes on is kept this often, for the recovery copy. */
    private static final int MOST_LOOKS_UNKEPT = 8;

    private final Document document;
    private final Transport transport;
    private final Consumer<String> onStatus;
    /** Held past its end, until what it learnt has been kept. */
    private @Nullable PlaybackSession watched;

    private @Nullable PlaybackSession disowned;
    private Object learner;
    private Map<Port, String> seen = Map.of();
    private Map<Port, String> kept = Map.of();
    private int looksUnkept;
    private long lookedNanos = System.nanoTime();

    public LearntSettings(Document document, Transport transport, Consumer<String> onStatus) {
        this.document = document;
        this.transport = transport;
        this.onStatus = onStatus;
        learner = document.identity();
    }

    /** Call after each change of the document, once the transport has it. What one patch learnt must not pass to another. */
    public void followDocument() {
        if (learner != document.identity()) {
            learner = document.identity();
            // A run may have begun to learn before the window has been told of it.
            PlaybackSession playing = transport.session();
            watched = watched == null && playing != disowned ? playing : watched;
            // A node that has just been given its profile back reports nothing for a moment, though it still learns.
            if (!learnt().isEmpty() || !seen.isEmpty()) {
                seen = Map.of();
                disowned = watched;
                watched = null;
                transport.restart();
            }
        }
    }

    /** Call often, and on each change in the transport. It keeps what has stopped changing, and all of a run that ended. */
    public void follow() {
        PlaybackSession playing = transport.session();
        if (playing != watched) {
            keep();
            seen = Map.of();
            watched = playing == disowned ? null : playing;
            disowned = playing == disowned ? disowned : null;
        }
        if (System.nanoTime() - lookedNanos >= LOOK_NANOS) {
            lookedNanos = System.nanoTime();
            Map<Port, String> now = learnt();
            if (now.equals(seen) || ++looksUnkept >= MOST_LOOKS_UNKEPT) {
                looksUnkept = 0;
                keep(now);
            }
            seen = now;
        }
    }

    private Map<Port, String> learnt() {
        return watched == null ? Map.of() : watched.engine.learnt();
    }

    /** Keeps all that has been learnt so far, for whatever saves, renders or leaves the patch. */
    public void keep() {
        Map<Port, String> now = learnt();
        seen = now.isEmpty() ? seen : now;
        keep(now);
    }

    private void keep(Map<Port, String> learnt) {
        // The engine goes on reporting it until the edit arrives there, and an undo in that time must hold.
        if (learnt.isEmpty() || learnt.equals(kept)) {
            return;
        }
        kept = learnt;
        Patch root = document.root();
        for (Map.Entry<Port, String> setting : learnt.entrySet()) {
            Port port = setting.getKey();
            NodeSpec node = root.nodes().get(port.node());
            NodeType type = node == null ? null : BundledPatches.scopeOf(root).lenientTypeOf(node);
            if (type != null && type.input(port.name()) != null) {
                root = root.with(port, setting.getValue());
                onStatus.accept("What " + Hints.quote(port.node()) + " has learnt is now part of the patch.");
            }
        }
        document.editRoot(this, root);
    }
}
