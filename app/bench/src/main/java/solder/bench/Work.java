package solder.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.graph.Sound;
import solder.io.source.Demo;
import solder.node.SampledSound;
import solder.patch.Patch;

/** The pieces of work that every program does. The peers' sources name them in lower case. */
public enum Work {
    PHASER("`phaser`, quad, stereo"),
    FOLLOWER("`envelope-follower`, stereo"),
    LIMITER("`biquad-limiter`, stereo"),
    BIQUADS("eight fixed biquads, stereo"),
    VOICES("64 × oscillator → swept biquad → gain"),
    CHORUS("`chorus`"),
    HALL("`hall`, and Faust's `zita_rev1`"),
    MODAL("`modal`, and Faust's `modeFilter`: 64 modes, stereo"),
    REVERB("`reverb`"),
    WAVESHAPER("`waveshaper`");

    static final int RATE_HZ = 48_000;
    static final int BLOCK_FRAMES = 128;

    final String title;

    Work(String title) {
        this.title = title;
    }

    boolean hasFaustPeer() {
        return this != REVERB && this != WAVESHAPER;
    }

    /** Whether Faust's version computes the same, and is not just what its user would reach for. */
    boolean hasSameDesignInFaust() {
        return hasAllPeers() || this == CHORUS;
    }

    /** Whether Pure Data and Csound have a version of it too. */
    boolean hasAllPeers() {
        return List.of(PHASER, FOLLOWER, LIMITER, BIQUADS, VOICES).contains(this);
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Patch patch() {
        return switch (this) {
            case PHASER -> Graph.bundled("phaser", "phase", "quad", "depth", "100");
            case FOLLOWER -> Graph.bundled("envelope-follower");
            case LIMITER -> Graph.bundled("biquad-limiter", "drive", "18", "frequency", "600", "q", "6");
            case BIQUADS -> Graph.eightBiquads();
            case VOICES -> Graph.voices();
            case MODAL -> Graph.modes(64);
            case CHORUS, HALL, REVERB, WAVESHAPER -> Graph.bundled(id());
        };
    }

    LoadedPatch loaded(Path folder) {
        return new LoadedPatch(patch(), id(), folder, Map.of(), false, List.of());
    }

    /** 4.8 seconds of stereo drums: a whole number of blocks. */
    static float[][] input() {
        return Demo.DRUMS.synthesize(RATE_HZ);
    }

    /** Every file is the input's left channel. */
    static Engine engine(Patch patch) {
        return new Engine(
                BundledPatches.scopeOf(patch),
                new CompileTarget(
                        RATE_HZ,
                        2,
                        0,
                        false,
                        path -> new Sound(path, rate -> new SampledSound(new float[][] {input()[0]}, RATE_HZ))));
    }

    /** Solder's output for the input, once through. */
    float[][] output() {
        Engine engine = engine(patch());
        float[][] in = input();
        float[][] out = new float[engine.outputChannels()][in[0].length];
        engine.process(in, out, 0, in[0].length);
        return out;
    }
}
