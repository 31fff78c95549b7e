package solder.editor.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import solder.catalog.Assignments;
import solder.editor.document.Document;
import solder.editor.document.TabDocument;
import solder.editor.layout.PatchLayout;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.remote.RemoteControl;
import solder.patch.Patch;

/** Makes patches for tests, and listens to them. */
public final class Patches {
    private Patches() {}

    public static Patch parse(String text) {
        return PatchFiles.parse(text, "test", Path.of("")).patch();
    }

    static PatchLayout layout(Patch patch) {
        return new PatchLayout(BundledPatches.scopeOf(patch));
    }

    static Document opened(Patch patch, String... path) {
        TabDocument document = new TabDocument();
        document.open(patch, new Document.Origin("test", null, Path.of(""), false), true);
        Arrays.stream(path).forEach(id -> assertThat(document.enter(id)).isTrue());
        return document;
    }

    static float[][] sound(Patch patch) {
        Engine engine = new Engine(
                BundledPatches.scopeOf(patch), new CompileTarget(48_000, 2, 2, false, CompileTarget.SoundLoader.NONE));
        Random random = new Random(1);
        float[][] buffer = new float[2][3000];
        IntStream.range(0, 6000).forEach(i -> buffer[i % 2][i / 2] = random.nextFloat(-0.5f, 0.5f));
        engine.process(buffer, buffer, 0, 3000);
        return buffer;
    }

    /** The sound as it stands, under each preset, and with each mapped controller turned. */
    static Map<String, float[][]> sounds(Patch patch) {
        Map<String, float[][]> sounds = new LinkedHashMap<>(Map.of("as it stands", sound(patch)));
        patch.presets()
                .keySet()
                .forEach(name ->
                        sounds.put("preset " + name, sound(Assignments.recall(BundledPatches.scopeOf(patch), name))));
        patch.midi()
                .values()
                .forEach(number ->
                        sounds.put("controller " + number, sound(RemoteControl.midi(patch, 0xb0, number, 90))));
        return sounds;
    }

    /** Wires to one input are added in the order of their ids, so the last bits may differ. */
    static void assertSounds(Patch patch, Map<String, float[][]> wanted, Object story) {
        Map<String, float[][]> heard = sounds(patch);
        assertThat(heard.keySet()).as("%s", story).containsAll(wanted.keySet());
        wanted.forEach((name, sound) -> assertThat(IntStream.range(0, 6000)
                        .mapToDouble(i -> Math.abs(sound[i % 2][i / 2] - heard.get(name)[i % 2][i / 2]))
                        .max()
                        .orElseThrow())
                .as("%s, after %s", name, story)
                .isLessThan(1e-5));
    }
}
