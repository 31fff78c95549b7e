package solder.editor.match;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import solder.editor.audio.PatchInputs;
import solder.editor.audio.Transport;
import solder.editor.document.Document;
import solder.editor.shell.DocumentPlayback;
import solder.io.match.Listened;
import solder.io.source.BufferSource;
import solder.patch.Patch;
import solder.thread.DaemonThreads;

/**
 * The reference, and what is heard in place of the patch: the reference, or a candidate. Both go through the transport's
 * cue, which nothing records. For the window's thread.
 */
final class Comparing implements AutoCloseable {
    private static final Object REFERENCE = new Object();

    private final Document document;
    private final DocumentPlayback playback;
    private final Transport transport;
    private final Runnable changed;
    private final Consumer<String> failed;
    private final ExecutorService reader = DaemonThreads.latestOnly("solder-reference");
    private final ExecutorService player = DaemonThreads.latestOnly("solder-rehearsal");
    private final ExecutorService candidatePlayer = DaemonThreads.latestOnly("solder-candidate");
    private @Nullable Path file;
    private @Nullable Measured reference;
    private @Nullable Object reading;
    private @Nullable Rehearsal rehearsed;
    private @Nullable Measured patch;
    private boolean isRehearsing;
    private @Nullable Measured candidate;
    /** What the user last asked to hear: {@link #REFERENCE}, a candidate's patch, or with null the patch. */
    private @Nullable Object wanted;

    private @Nullable BufferSource cued;
    /** A cue that may still sound while the next is made. */
    private @Nullable BufferSource left;

    private boolean cueHasBegun;
    private boolean referenceWasLast;

    Comparing(Document document, DocumentPlayback playback, Runnable changed, Consumer<String> failed) {
        this.document = document;
        this.playback = playback;
        this.changed = changed;
        this.failed = failed;
        transport = playback.transport();
    }

    /** If it cannot be read, or is silent, the reference stays as it was. */
    void load(Path next, Runnable loaded) {
        Object request = new Object();
        reading = request;
        int rateHz = transport.sampleRateHz();
        reader.execute(Background.job(
                () -> Measured.of(
                        Listened.read(next, rateHz, Measured.MOST_SECONDS).sound(), rateHz),
                read -> {
                    if (reading == request) {
                        clear();
                        file = next;
                        reference = read;
                        loaded.run();
                    }
                },
                why -> {
                    if (reading == request) {
                        reading = null;
                        if (reference != null && reference.sampleRateHz() != rateHz) {
                            clear();
                        }
                        failed.accept(why);
                    }
                }));
    }

    void clear() {
        hearPatch();
        reading = null;
        file = null;
        reference = null;
        referenceWasLast = false;
    }

    /** Call on each frame. */
    void follow() {
        if (cued != null && transport.isAuditioning(cued)) {
            cueHasBegun = true;
        } else if (cued != null && (cueHasBegun || !transport.isPlaying())) {
            hearPatch();
        }
        if (file == null || reference == null) {
            return;
        }
        if (reference.sampleRateHz() != transport.sampleRateHz()) {
            hearPatch();
            if (reading == null) {
                load(file, changed);
            }
            return;
        }
        Rehearsal now = Rehearsal.of(document.root(), playback);
        if (!isRehearsing && (rehearsed == null || !now.soundsLike(rehearsed))) {
            rehearsed = now;
            isRehearsing = true;
            // A patch that cannot play has a banner already.
            player.execute(Background.job(now::play, this::rehearsed, why -> rehearsed(null)));
        }
        Measured next = wanted == REFERENCE ? reference : candidate;
        if (wanted != null && next != null && cued == null && !isRehearsing) {
            cue(next);
        }
    }

    private void rehearsed(@Nullable Measured played) {
        patch = played;
        isRehearsing = false;
        changed.run();
    }

    /** A sound that is not fired repeats, and comes in where the source is, as a processed copy of it would be. */
    private void cue(Measured sound) {
        boolean loops = loops();
        BufferSource next = sound.asLoudAs(patch == null ? sound : patch, loops);
        BufferSource source = transport.source().buffer();
        if (loops && transport.isPlaying() && source != null && source.position() < sound.frames()) {
            next.startAt(source.position());
        }
        cued = next;
        cueHasBegun = false;
        transport.audition(next);
    }

    /** Goes between the reference and the patch. A patch that is fired takes turns with it, however short either is. */
    void toggle() {
        boolean isFired = !loops();
        if (isFired ? referenceWasLast : wanted == REFERENCE) {
            hearPatch();
            referenceWasLast = false;
            if (isFired) {
                playback.fireAll();
            } else {
                transport.play();
            }
        } else {
            want(REFERENCE);
            referenceWasLast = true;
        }
    }

    void hear(Patch other) {
        want(other);
        candidatePlayer.execute(Background.job(
                Rehearsal.of(other, playback)::play,
                played -> {
                    if (hears(other)) {
                        candidate = played;
                        changed.run();
                    }
                },
                why -> {
                    hearPatch();
                    failed.accept(why);
                }));
    }

    /** What is being heard goes on until the next is ready. */
    private void want(Object next) {
        if (cued != null) {
            left = cued;
        }
        wanted = next;
        cued = null;
        candidate = null;
        changed.run();
    }

    void hearPatch() {
        Stream.of(cued, left).filter(Objects::nonNull).forEach(transport::endAudition);
        if (wanted != null) {
            changed.run();
        }
        wanted = null;
        cued = null;
        left = null;
        candidate = null;
    }

    /** Beside a patch that is fired, a sound is played once. */
    boolean loops() {
        return !PatchInputs.isFired(document.root());
    }

    boolean isRehearsing() {
        return isRehearsing;
    }

    boolean hearsReference() {
        return wanted == REFERENCE;
    }

    @SuppressWarnings("ReferenceEquality") // Each candidate is its own object.
    boolean hears(Patch other) {
        return wanted == other;
    }

    @Nullable
    Path file() {
        return file;
    }

    @Nullable
    Measured reference() {
        return reference;
    }

    /** Null until it has been measured, and if it cannot play. */
    @Nullable
    Measured patch() {
        return patch;
    }

    @Nullable
    Measured candidate() {
        return candidate;
    }

    @Override
    public void close() {
        reader.shutdownNow();
        player.shutdownNow();
        candidatePlayer.shutdownNow();
    }
}
