package solder.editor.palette;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.editor.edit.Chaining;
import solder.editor.edit.NodeEdits;
import solder.editor.layout.PatchLayout;
import solder.engine.Engine;
import solder.format.BundledPatches;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.patch.NodeSpec;
import solder.patch.Position;

class PaletteEntryTest {
    private static final int FRAMES = 96_000;

    /** The best match for a word, added between an input and an output. */
    private static NodeEdits.Added typed(String word) {
        PatchLayout chain = new PatchLayout(PatchFiles.parse(
                        "{nodes: {in: {type: 'input'}, out: {type: 'output'}}, wires: [{from: 'in.out', to: 'out.in'}], layout: {in: [0, 0], out: [600, 0]}}",
                        "chain",
                        Path.of(""))
                .scope());
        NodeEdits.Added added =
                FuzzySearch.search(PaletteEntry.all(), word).get(0).addTo(chain, Path.of(""), new Position(200, 0));
        return new NodeEdits.Added(Chaining.after(chain.of(added.patch()), added.id(), "in"), added.ids());
    }

    private static NodeSpec nodeFor(String word) {
        NodeEdits.Added added = typed(word);
        return added.patch().node(added.id());
    }

    private static float[] played(String word, float[] sound) {
        float[][] heard = new float[1][sound.length];
        new Engine(
                        BundledPatches.scopeOf(typed(word).patch()),
                        new CompileTarget(48_000, 1, 1, false, CompileTarget.SoundLoader.NONE))
                .process(new float[][] {sound}, heard, 0, sound.length);
        return heard[0];
    }

    @Test
    void aNewBiquadHasTheStableForm() {
        assertThat(nodeFor("biquad").set()).containsEntry("form", "stable");
    }

    @ParameterizedTest
    @CsvSource({
        "highpass,highpass",
        "high-pass,highpass",
        "high pass,highpass",
        "highp,highpass",
        "hpf,highpass",
        "notch,bandreject",
        "eq,peak",
        "peak,peak",
        "shelf,lowshelf",
        "expander,expander"
    })
    void aWordBringsItsMode(String word, String mode) {
        assertThat(nodeFor(word).set()).containsEntry("mode", mode);
    }

    @Test
    void everyOptionIsFoundByItsWordAndChosenWithItsType() {
        List<PaletteEntry> all = PaletteEntry.all();
        assertThat(NodePresets.byOption()).hasSizeGreaterThan(60).allSatisfy(entry -> {
            assertThat(FuzzySearch.search(all, entry.name())).contains(entry);
            NodeSpec node = requireNonNull(FuzzySearch.search(all, entry.group() + " " + entry.name())
                    .get(0)
                    .node());
            assertThat(node.type()).isEqualTo(entry.group());
            assertThat(node.set()).containsValue(entry.name());
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eq",
                "distort",
                "fuzz",
                "saturate",
                "clip",
                "delay",
                "echo",
                "reverb",
                "pitch",
                "octave",
                "formant",
                "stretch",
                "wah",
                "highpass",
                "lowshelf",
                "highshelf",
                "parametric",
                "manual",
                "fold",
                "limiter",
                "brickwall",
                "compressor",
                "expander",
                "noise gate",
                "crush",
                "freeze",
                "grains",
                "vocoder"
            })
    void whatIsAddedIsHeardAtOnce(String word) {
        float[] sound = new float[FRAMES];
        IntStream.range(0, FRAMES)
                .forEach(i -> sound[i] = (float) (0.5 * Math.exp(-(i % 24_000) / 6000.0) * (i % 200 / 100.0 - 1)));
        float[] heard = played(word, sound);
        double dry =
                IntStream.range(0, FRAMES).mapToDouble(i -> sound[i] * sound[i]).sum();
        assertThat(IntStream.range(0, FRAMES)
                                .mapToDouble(i -> heard[i] * heard[i])
                                .sum()
                        / dry)
                .as("power")
                .isBetween(0.003, 30.0);
        assertThat(IntStream.range(0, FRAMES)
                                .mapToDouble(i -> Math.pow(heard[i] - sound[i], 2))
                                .sum()
                        / dry)
                .as("change")
                .isGreaterThan(0.005);
    }

    @Test
    void aDelayKeepsTheDrySoundAndRepeats() {
        float[] click = new float[FRAMES];
        click[0] = 1;
        float[] heard = played("delay", click);
        assertThat(new double[] {heard[0], heard[12_000], heard[24_000]})
                .containsExactly(new double[] {0.65, 0.35, 0.14}, within(0.01));
    }

    @Test
    void stretchMakesABurstFourTimesAsLong() {
        float[] burst = new float[3 * FRAMES];
        IntStream.range(12_000, 36_000).forEach(i -> burst[i] = (float) Math.sin(i * 0.1));
        float[] heard = played("stretch", burst);
        IntSummaryStatistics loud = IntStream.range(0, 5 * 48_000)
                .filter(i -> Math.abs(heard[i]) > 0.2)
                .summaryStatistics();
        assertThat((loud.getMax() - loud.getMin()) / 48_000.0).isCloseTo(2, within(0.4));
    }
}
