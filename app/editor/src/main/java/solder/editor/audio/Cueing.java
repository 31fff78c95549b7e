package solder.editor.audio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.io.play.SoloTap;
import solder.io.source.BufferSource;
import solder.io.source.Source;
import solder.patch.Port;
import solder.run.Probe;

/** What is heard in place of the mix: a file being auditioned, or else a soloed output. For the transport's thread. */
final class Cueing {
    private @Nullable Port soloed;
    private @Nullable SoloTap tap;
    private @Nullable Source file;

    void solo(@Nullable Port output) {
        soloed = output;
    }

    /** Null ends it. */
    void audition(@Nullable Source sound) {
        file = sound;
    }

    @Nullable
    Source auditioned() {
        return file;
    }

    boolean hasAuditionEnded() {
        return file instanceof BufferSource sound && sound.position() >= sound.frames();
    }

    /** Call often, since an edit may give the soloed output other channels. */
    void applyTo(PlaybackSession playing) {
        List<Probe> probes = soloed == null ? null : playing.engine.nodeStates().probes(soloed);
        if (tap != null && (probes == null || !tap.listensTo(probes))) {
            tap.close();
            tap = null;
        }
        if (tap == null && probes != null) {
            tap = new SoloTap(probes, playing.mixer.sampleRateHz());
        }
        playing.mixer.setCue(file != null ? file : tap);
    }
}
