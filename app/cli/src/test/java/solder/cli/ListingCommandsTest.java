package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import solder.catalog.Catalog;
import solder.cli.plot.ResponsePlot;
import solder.format.BundledPatches;

class ListingCommandsTest extends CommandRig {
    @Test
    void everyCommandHasHelpWithExamplesAndIsCompleted() {
        String completion = succeeds("completion").out();
        for (String command : Main.commandNames()) {
            assertThat(succeeds(command, "--help").out()).contains("Examples:", "solder " + command);
            assertThat(completion).contains("_picocli_solder_" + command);
        }
        assertThat(completion).contains("adaptive-notch", "--schedule");
    }

    @Test
    void checkPrintsTheScheduleAndGoesOnPastABadPatch() throws IOException {
        Outcome outcome = solder("check", effect("biquad", "q: 900"), "phaser", "--schedule");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("biquad.solder, line 1", "0.01 to 100");
        assertThat(outcome.out()).contains("phaser: ok", "feedback loop").doesNotContain("biquad.solder: ok");
    }

    @Test
    void theScheduleShowsThatDelaysInNoLoopTakeAWholeBlock() {
        assertThat(succeeds("check", "chorus", "--schedule").out()).containsPattern("whole block +3  voices");
    }

    @Test
    void aProfileSharesAllTheTimeAmongTheNodesThatWork() {
        List<String> rows = succeeds("check", "pedalboard", "--profile")
                .out()
                .lines()
                .skip(2)
                .toList();
        assertThat(rows)
                .anyMatch(row -> row.endsWith("hall (reverb)"))
                .noneMatch(row -> row.contains("note1") || row.contains("/"));
        assertThat(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.substring(0, 5)))
                        .sum())
                .isBetween(99.0, 101.0);
    }

    @Test
    void nodesAndPatchesAreListedAndDescribed() {
        assertThat(succeeds("nodes").out().lines()).hasSameSizeAs(Catalog.types());
        assertThat(succeeds("nodes", "Biquad").out()).contains("0.01 to 100", "lowshelf");
        assertThat(succeeds("patches").out()).contains(BundledPatches.names());
    }

    @Test
    void theResponseIsWrittenAsNumbersOrAsAPictureWithTextKeptAsText() throws Exception {
        for (String row :
                succeeds("response", "first-order").out().lines().skip(1).toList()) {
            double[] cells = Arrays.stream(row.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(cells[1]).isCloseTo(20 * Math.log10(Math.cos(Math.PI * cells[0] / 48_000)), within(1e-3));
            assertThat(cells[2]).isCloseTo(-180 * cells[0] / 48_000, within(1e-2));
        }
        succeeds(
                "response",
                text("p.solder", THROUGH.replace("{nodes", "{name: '<b>&', nodes")),
                "-o",
                file("plot.svg"));
        assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(file("plot.svg").toFile())
                        .getElementsByTagName("text")
                        .item(0)
                        .getTextContent())
                .isEqualTo("<b>&");
        assertThat(succeeds("response", "waveshaper", "-o", file("plot.png")).err())
                .contains("not linear");
        assertThat(javax.imageio.ImageIO.read(file("plot.png").toFile()).getWidth())
                .isEqualTo(ResponsePlot.WIDTH);
    }
}
