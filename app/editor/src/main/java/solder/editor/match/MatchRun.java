package solder.editor.match;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import solder.editor.audio.PatchInputs;
import solder.editor.audio.SourceChoice;
import solder.editor.document.Document;
import solder.editor.shell.DocumentPlayback;
import solder.format.LoadedPatch;
import solder.graph.CompileTarget;
import solder.io.file.AudioWriter;
import solder.io.file.error.AudioFileException;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.Depth;
import solder.io.match.Budget;
import solder.io.match.Match;
import solder.io.render.BatchPlan;
import solder.io.source.Demo;
import solder.patch.Patch;
import solder.patch.PatchException;

/** One search, for the patch of one tab. Make it and take from it on the window's thread, and search on another. */
final class MatchRun {
    private static final double KNOB_SECONDS = 20;
    private static final double CHAIN_SECONDS = 60;

    final Budget budget;
    private final Object tab;
    /** The controls that are turned; none if a chain is built. */
    private final List<String> free;

    private final Background.Work<Match> search;

    private MatchRun(Document document, List<String> free, Budget budget, Background.Work<Match> search) {
        tab = document.identity();
        this.free = free;
        this.budget = budget;
        this.search = search;
    }

    /** Throws if the patch listens to live input. */
    static MatchRun ofKnobs(Document document, DocumentPlayback playback, Path target, List<String> free, long seed) {
        Document.Origin origin = document.origin();
        LoadedPatch patch =
                new LoadedPatch(document.root(), origin.name(), origin.folder(), Map.of(), false, List.of());
        CompileTarget played = playback.target();
        SourceChoice source = playback.transport().source().choice();
        boolean listens = PatchInputs.hearsSource(patch.patch());
        if (listens && source.isLive()) {
            throw new PatchException(
                    "A search cannot repeat live input. Choose a file or a demo as the source, in the top bar.");
        }
        Budget budget = Budget.ofSeconds(KNOB_SECONDS);
        Demo demo = listens ? source.demo() : null;
        return new MatchRun(document, free, budget, () -> {
            if (demo == null) {
                return Match.knobs(patch, played.sounds(), listens ? source.file() : null, target, free, seed, budget);
            }
            // The search reads files, and the demo that plays may not be the patch's own.
            Path dry = Files.createTempFile("solder-demo", ".wav");
            try {
                write(demo, played.sampleRateHz(), dry);
                return Match.knobs(patch, played.sounds(), dry, target, free, seed, budget);
            } finally {
                Files.deleteIfExists(dry);
            }
        });
    }

    private static void write(Demo demo, int sampleRateHz, Path file) throws AudioFileException {
        float[][] sound = demo.synthesize(sampleRateHz);
        try (AudioWriter writer =
                AudioWriter.create(file, sampleRateHz, sound.length, Depth.FLOAT32, false, AudioMetadata.NONE)) {
            writer.write(sound, 0, sound[0].length);
            writer.commit();
        }
    }

    /** Throws if the source is no file. */
    static MatchRun ofChain(Document document, DocumentPlayback playback, Path target, long seed) {
        Path dry = playback.transport().source().choice().file();
        if (dry == null) {
            throw new PatchException(
                    "A chain is built for a dry sound, and the source is no file. Drop the dry sound on the top bar.");
        }
        Budget budget = Budget.ofSeconds(CHAIN_SECONDS);
        return new MatchRun(document, List.of(), budget, () -> named(Match.chain(dry, target, seed, budget), target));
    }

    private static Match named(Match match, Path target) {
        String name = "Like " + BatchPlan.stemOf(String.valueOf(target.getFileName()));
        return new Match(
                match.beforeDb(),
                match.candidates().stream()
                        .map(found -> new Match.Candidate(
                                found.patch().edit(draft -> draft.about.put("name", name)), found.distanceDb()))
                        .toList(),
                match.remarks());
    }

    Match search() throws IOException {
        return search.run();
    }

    boolean buildsChain() {
        return free.isEmpty();
    }

    /** A chain fits any tab, and settings only their own. */
    boolean fits(Document document) {
        return buildsChain() || tab == document.identity();
    }

    /** One undo step. Throws if the patch no longer has the controls. */
    void take(Patch found, Document document) {
        Patch root = document.root();
        if (!buildsChain()) {
            document.editRoot(null, Turnable.turnedLike(root, found, free));
            return;
        }
        while (!document.path().isEmpty()) {
            document.leave();
        }
        document.select(List.of());
        document.editRoot(null, found);
    }
}
