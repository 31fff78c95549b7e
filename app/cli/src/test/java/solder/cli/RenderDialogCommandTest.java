package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.editor.delivery.RenderRequest;
import solder.format.PatchFiles;
import solder.graph.CompileTarget;
import solder.io.file.pcm.Depth;
import solder.io.remote.MidiFile;
import solder.io.render.Asset;
import solder.io.render.BatchPlan;
import solder.io.render.BatchRender;
import solder.io.render.Delivery;
import solder.io.render.Normalization;
import solder.io.render.RenderOptions;
import solder.io.render.Variations;

/** The command that the Render dialog shows must write what the dialog writes. */
class RenderDialogCommandTest extends CommandRig implements BatchRender.Listener {
    private RenderRequest request(String output, int takes) throws IOException {
        Delivery delivery = new Delivery(0.01, Map.of(), Normalization.parse("-3 dBTP"), true);
        RenderOptions options = new RenderOptions(
                0.1,
                0.05,
                32_000,
                Depth.INT16,
                RenderOptions.DEFAULT_BLOCK_FRAMES,
                null,
                MidiFile.NONE,
                null,
                false,
                false,
                delivery,
                CompileTarget.Take.PLAIN);
        Variations variations = takes == 0
                ? Variations.NONE
                : new Variations(takes, List.of(Variations.Spread.parse("rate=1 Hz..4")), -5);
        return new RenderRequest(
                PatchFiles.open("phaser"),
                List.of(tone("it's $a.wav", 9000)),
                file(output),
                "flac",
                null,
                options,
                variations);
    }

    @ParameterizedTest
    @CsvSource({"one.flac,0,one.flac", "takes,3,takes/it's $a_02.flac"})
    void bothWriteTheSameBytes(String output, int takes, String written) throws IOException, InterruptedException {
        RenderRequest request = request(output, takes);
        new BatchRender(request.patch(), CompileTarget.SoundLoader.NONE, request.options(), request.variations(), this)
                .run(request.plan().jobs());
        byte[] fromDialog = Files.readAllBytes(file(written));
        Files.delete(file(written));
        succeeds(request.arguments("phaser").toArray());
        assertThat(file(written)).hasBinaryContent(fromDialog);
    }

    @ParameterizedTest
    @CsvSource({"true,", "false,Infinity", "false,-30"})
    void bothWriteTheSameNamedAndTaggedAssets(boolean loops, Double trimBelowDb)
            throws IOException, InterruptedException {
        Asset asset = new Asset(
                loops,
                2,
                trimBelowDb,
                3,
                List.of("wav", "flac"),
                Map.of("TITLE", "It's {rate} Hz, take {take}"),
                Map.of(),
                "");
        RenderOptions options = new RenderOptions(
                null,
                0,
                null,
                null,
                RenderOptions.DEFAULT_BLOCK_FRAMES,
                null,
                MidiFile.NONE,
                null,
                false,
                false,
                new Delivery(0, Map.of(), null, !loops).with(asset),
                CompileTarget.Take.PLAIN);
        RenderRequest request = new RenderRequest(
                PatchFiles.open("phaser"),
                List.of(tone("a.wav", 9000)),
                file("out"),
                "wav",
                "{input}/{rate}_{take}",
                options,
                new Variations(
                        2,
                        List.of(Variations.Spread.parse("depth=10..90")),
                        7,
                        List.of(Variations.Each.parse("rate=1 Hz, 3"))));
        new BatchRender(request.patch(), CompileTarget.SoundLoader.NONE, options, request.variations(), this)
                .run(request.plan().jobs());
        Files.move(file("out"), file("dialog"));
        succeeds(request.arguments("phaser").toArray());
        for (String name : List.of("a/1_01.wav", "a/3_02.wav", "a/3_01.flac")) {
            assertThat(file("out/" + name)).hasSameBinaryContentAs(file("dialog/" + name));
        }
    }

    @ParameterizedTest
    @CsvSource({"0", "3"})
    void oneTakesCommandWritesThatFileAlone(int takes) throws IOException, InterruptedException {
        RenderRequest plain = request("out", 0);
        tone("b.wav", 9000);
        Files.createDirectories(file("in/deep"));
        Files.move(file("b.wav"), file("in/deep/b.wav"));
        RenderRequest request = new RenderRequest(
                        plain.patch(),
                        List.of(file("in")),
                        file("out"),
                        "wav",
                        "{rate}/{depth}_{take}",
                        plain.options(),
                        new Variations(
                                takes,
                                List.of(),
                                0,
                                List.of(Variations.Each.parse("rate=1,2"), Variations.Each.parse("depth=20,40,60"))))
                .withSeed(9);
        List<BatchPlan.Job> jobs = request.plan().jobs();
        BatchPlan.Job job = jobs.get(jobs.size() - 5);
        new BatchRender(request.patch(), CompileTarget.SoundLoader.NONE, request.options(), request.variations(), this)
                .run(List.of(job));
        byte[] fromDialog = Files.readAllBytes(job.output());
        Files.delete(job.output());
        succeeds(request.argumentsFor(job, "phaser").toArray());
        assertThat(job.output()).hasBinaryContent(fromDialog);
        try (Stream<Path> written = Files.walk(file("out"))) {
            assertThat(written.filter(Files::isRegularFile)).hasSize(1);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aShellReadsTheCommandBackWordForWord() throws IOException {
        RenderRequest request = request("a `b` \\ \"c\"", 2);
        Process shell = new ProcessBuilder(
                        "sh", "-c", request.command("phaser").replaceFirst("solder", "printf '%s\\\\n'"))
                .start();
        assertThat(new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .containsExactlyElementsOf(request.arguments("phaser"));
    }

    @Override
    public void rendered(BatchPlan.Job job, Variations.Take take, List<String> warnings) {}

    @Override
    public void failed(BatchPlan.Job job, Exception failure) {
        throw new AssertionError(failure);
    }

    @Override
    public void progress(double share) {}
}
