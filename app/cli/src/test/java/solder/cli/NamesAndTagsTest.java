package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.AudioFiles;
import solder.io.file.metadata.AudioMetadata;
import solder.io.file.pcm.AudioReader;

class NamesAndTagsTest extends CommandRig {
    private static AudioMetadata metadata(Path file) throws IOException {
        try (AudioReader reader = AudioFiles.open(file)) {
            return reader.metadata();
        }
    }

    @Test
    void eachValueGetsItsFilesInEveryFormat() throws IOException {
        Path input = tone("a.wav", 441);
        succeeds(
                "render",
                effect("gain", ""),
                input,
                "-o",
                file("out"),
                "--each",
                "it.gain=-6,0 dB",
                "--variations",
                2,
                "--format",
                "wav,flac",
                "--name",
                "{it.gain}/{input}-{take}");
        assertThat(file("out/-6").toFile().list())
                .containsExactlyInAnyOrder("a-01.wav", "a-02.wav", "a-01.flac", "a-02.flac");
        assertThat(read(file("out/-6/a-02.flac"))[0][11]).isCloseTo(0.2506f, within(1e-3f));
        assertThat(read(file("out/0/a-01.wav"))[0][11]).isCloseTo(0.5f, within(1e-3f));
        succeeds(
                "render",
                "impact",
                "--seconds",
                0.01,
                "-o",
                file("plain"),
                "--each",
                "preset=Punch,Trailer",
                "--each",
                "space=1,2");
        assertThat(file("plain").toFile().list())
                .containsExactlyInAnyOrder(
                        "impact_Punch_1.wav", "impact_Punch_2.wav", "impact_Trailer_1.wav", "impact_Trailer_2.wav");
    }

    @ParameterizedTest
    @CsvSource({
        "same,Two files",
        "../{take},leads out",
        "/{take},leads out",
        "a:{take},Windows refuses",
        "{take}.,Windows refuses",
        "{take}/nul,device",
        "{tkae},take"
    })
    void anUnfitNameStopsEverything(String template, String words) {
        Outcome outcome =
                solder("render", "wind", "--seconds", 0.01, "-o", file("out"), "--variations", 2, "--name", template);
        assertThat(outcome.status()).isOne();
        assertThat(outcome.err()).contains(words);
        assertThat(file("out")).doesNotExist();
    }

    @Test
    void tagsStayTextInEveryPlace() throws Exception {
        String text = "Tür <&> \"$1\" ]]>";
        Path once = file("once.wav");
        succeeds(
                "render",
                "tremolo",
                tone("a.wav", 441),
                "-o",
                once,
                "--tag",
                "description=old",
                "--tag",
                "category=DOORS");
        succeeds("render", "tremolo", once, "-o", file("twice.wav"), "--tag", "description=" + text + " {input}");
        AudioMetadata tagged = metadata(file("twice.wav"));
        assertThat(tagged.tags().values("DESCRIPTION")).containsExactly(text + " once");
        assertThat(tagged.tags().values("COMMENT")).containsExactly(text + " once");
        assertThat(StandardCharsets.UTF_8.decode(tagged.body("bext")).toString())
                .startsWith(text + " once\0");
        org.w3c.dom.Document xml = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(tagged.body("iXML").array()));
        assertThat(xml.getElementsByTagName("DESCRIPTION").getLength()).isOne();
        assertThat(xml.getElementsByTagName("DESCRIPTION").item(0).getTextContent())
                .isEqualTo(text + " once");
        assertThat(xml.getElementsByTagName("category").item(0).getTextContent())
                .isEqualTo("DOORS");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7})
    void aTakesTagMakesItAgain(int seed) throws IOException {
        succeeds(
                "render",
                "footsteps",
                "-o",
                file("out"),
                "--variations",
                4,
                "--vary",
                "weight=10..90",
                "--seed",
                seed,
                "--bits",
                "32f");
        Path third = file("out/footsteps_03.wav");
        String recipe = metadata(third).tags().values("SOLDER_TAKE").get(0);
        float[] again = render((Object[]) ("footsteps " + recipe).split(" "));
        assertThat(again).isEqualTo(read(third)[0]).isNotEqualTo(read(file("out/footsteps_02.wav"))[0]);
    }

    @Test
    void channelsFoldByTheFilesOwnLayout() throws IOException {
        for (String layout : List.of("5.1", "ambix")) {
            succeeds(
                    "render",
                    effect("surround", "layout: '" + layout + "', azimuth: -110"),
                    tone("a.wav", 441),
                    "-o",
                    file("wide.wav"));
            assertThat(metadata(file("wide.wav")).layout().mask()).isEqualTo(layout.equals("5.1") ? 0x3F : 0);
            render(text("through.solder", THROUGH), file("wide.wav"), "--channels", "stereo");
            float[][] folded = read(file("rendered.wav"));
            double side = Math.sin(Math.toRadians(110));
            assertThat(new double[] {folded[0][11], folded[1][11]})
                    .containsExactly(
                            layout.equals("5.1")
                                    ? new double[] {0, Math.sqrt(0.125)}
                                    : new double[] {(1 - side) / 4, (1 + side) / 4},
                            within(1e-3));
        }
    }
}
