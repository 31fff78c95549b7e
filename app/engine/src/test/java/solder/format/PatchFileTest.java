package solder.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.engine.Engine;
import solder.patch.Limits;
import solder.patch.Patch;
import solder.patch.PatchException;
import solder.patch.Position;
import solder.patch.Problem;
import solder.testing.RandomPatches;
import solder.testing.Rig;
import solder.testing.Signals;
import solder.text.Quantities;

class PatchFileTest {
    private static final String CLEAN = """
            {
              "format": 1,
              "name": "Café",
              "nodes": {
                "in": {"type": "input"},
                "eq": {"type": "biquad", "set": {"mode": "peak", "frequency": 2300, "gain": -6}},
                "out": {"type": "output"}
              },
              "wires": [
                {"from": "in.out", "to": "eq.in"},
                {"from": "eq.out", "to": "out.in"}
              ]
            }
            """;

    @TempDir
    Path folder;

    private LoadedPatch open(byte[] bytes) throws IOException {
        return PatchFiles.open(Files.write(folder.resolve("p.solder"), bytes));
    }

    private Engine compile(String text) throws IOException {
        LoadedPatch loaded = open(text.getBytes(StandardCharsets.UTF_8));
        return loaded.located(() -> Rig.engine(loaded.patch(), 48_000, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void anyEncodingAndLineEndingReadsAlike(String charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\ufeff" : "") + CLEAN.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
        assertThat(PatchWriter.write(open(bytes).patch())).isEqualTo(CLEAN);
    }

    @Test
    void looseTypingReadsLikeACleanFile() throws IOException {
        String typed = CLEAN.replace("\"biquad\"", "\"BiQuad\" /* it's an EQ */")
                .replace("\"peak\"", "'PEAK'")
                .replace("2300", "\"2.3 kHz\"")
                .replace("-6}", "\"−6\u00a0dB\",}")
                .replace("\"frequency\"", "Frequency")
                .replace("eq.in\"},", "eq.In\"},\u00a0// on");
        LoadedPatch loaded = open(typed.getBytes(StandardCharsets.UTF_8));
        assertThat(PatchWriter.write(loaded.patch())).isEqualTo(CLEAN);
        assertThat(loaded.hasComments()).isTrue();
        assertThat(open(CLEAN.replace("Café", "a // b # c").getBytes(StandardCharsets.UTF_8))
                        .hasComments())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "biquad"          | "biqaud"             | line 6  | Did you mean "biquad"
            "biquad"          | "notch"              | line 6  | Did you mean "biquad"
            "gain"            | "gian"               | line 6  | Did you mean "gain"
            "peak"            | "peek"               | line 6  | Did you mean "peak"
            2300              | "2,300"              | line 6  | Did you mean 2300 or 2.300
            2300              | "5 ms"               | line 6  | not a value in Hz
            2300              | 1e999                | line 6  | too large
            "eq.in"           | "eq.inn"             | line 10 | Did you mean "in"
            "eq.out"          | "eqq.out"            | line 11 | Did you mean "eq"
            "eq.out"          | "eq"                 | line 11 | Did you mean "eq.out"
            "in.out"          | "eq.out"             | line 6  | Add "feedback": true
            "eq.in"}          | "eq.in", "range": [0, 1], "curve": "exp"} | line 10 | cannot touch or cross 0
            "out": {          | "eq": {              | line 7  | duplicate node id "eq", first used on line 6
            "format": 1       | "format": 3          | line 2  | Update Solder
            "Café",           | "Café"               | line 4  | Add the comma
            """)
    void aMistakeGetsItsFileLineAndMend(String good, String bad, String line, String mend) {
        assertThatThrownBy(() -> compile(CLEAN.replace(good, bad)))
                .isInstanceOf(PatchException.class)
                .hasMessageContainingAll("p.solder, " + line, mend);
    }

    @Test
    void aValueOutOfRangeIsHeldWithAWarning() throws IOException {
        assertThat(compile(CLEAN.replace("\"gain\": -6", "\"q\": 500"))
                        .network()
                        .warnings())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("\"eq\"", "500", "0.01 to 100");
        assertThatThrownBy(() -> Rig.effect("phaser", "depth", "120")).hasMessageContainingAll("depth", "0 to 100 %");
        assertThatThrownBy(() -> Rig.effect("phaser", "rat", "1"))
                .hasMessageContainingAll("Did you mean \"rate\"", "intensity");
    }

    @Test
    void whatIsUnknownSurvivesALoadAndSave() throws IOException {
        String future = CLEAN.replace("\"biquad\"", "\"granular\"")
                .replace("-6}}", "-6}, \"colour\": [1, null, {\"a\": 12345678901234567891}]}")
                .replace("\"out.in\"}", "\"out.in\", \"bend\": true}")
                .replace("  ]\n", "  ],\n  \"tags\": [\"x\"]\n");
        assertThat(PatchWriter.write(
                        open(future.getBytes(StandardCharsets.UTF_8)).patch()))
                .isEqualTo(future);
        assertThatThrownBy(() -> compile(future)).hasMessageContainingAll("\"eq\"", "\"granular\"");
    }

    @Test
    void randomPatchesRoundTripUnderAnyLocale() throws IOException {
        Locale before = Locale.getDefault();
        try {
            for (int seed = 0; seed < 60; seed++) {
                Locale.setDefault(
                        Locale.forLanguageTag(List.of("de", "tr", "ar-EG").get(seed % 3)));
                Random random = new Random(seed);
                int codePoints = seed % 2 == 0 ? 0x100 : 0x10000;
                Patch patch = RandomPatches.of(seed, 10).edit(draft -> {
                    draft.about.put(
                            "description",
                            new String(random.ints(20, 0, codePoints).toArray(), 0, 20));
                    draft.nodes
                            .keySet()
                            .forEach(id -> draft.layout.put(
                                    id,
                                    new Position(
                                            random.nextGaussian() * 1e3, Math.scalb(1.0, random.nextInt(-90, 90)))));
                    draft.subpatches.put("inner", BundledPatches.find("first-order"));
                    draft.midi.put("a.b", 7);
                });
                Path file = folder.resolve("saved.solder");
                PatchFiles.save(patch, file);
                assertThat(PatchFiles.open(file).patch()).isEqualTo(patch);
                assertThat(PatchWriter.write(PatchFiles.open(file).patch())).isEqualTo(Files.readString(file));
            }
        } finally {
            Locale.setDefault(before);
        }
        assertThat(folder.toFile().list()).containsExactly("saved.solder");
    }

    @Test
    void movingANodeChangesOneLine() {
        Patch patch = BundledPatches.find("phaser");
        List<String> moved =
                new ArrayList<>(PatchWriter.write(patch.edit(draft -> draft.layout.put("lfo", new Position(1, 2))))
                        .lines()
                        .toList());
        moved.removeAll(PatchWriter.write(patch).lines().toList());
        assertThat(moved).containsExactly("    \"lfo\": [1, 2],");
    }

    @Test
    void mutatedPatchesPlayOrAreRefusedInPlainWords() throws IOException {
        Random random = new Random(1);
        String[] tokens = {
            "null", "[]", "{}", "-1", "1e300", "0", "\"\"", "true", "\"in\"", "[[1]]", "\"phaser\"", "\"a.b\"", "\",\""
        };
        Pattern token = Pattern.compile("\"[^\"]*\"|-?[\\d.]+");
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String text = PatchWriter.write(BundledPatches.find(
                    BundledPatches.names().get(trial % BundledPatches.names().size())));
            List<MatchResult> found = token.matcher(text).results().toList();
            MatchResult victim = found.get(random.nextInt(found.size()));
            String replacement = random.nextBoolean()
                    ? tokens[random.nextInt(tokens.length)]
                    : found.get(random.nextInt(found.size())).group();
            byte[] bytes = (text.substring(0, victim.start()) + replacement + text.substring(victim.end()))
                    .getBytes(StandardCharsets.UTF_8);
            if (trial % 4 == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                Rig.run(
                        open(trial % 20 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes)
                                .patch(),
                        48_000,
                        Signals.noise(16, 1));
            } catch (PatchException failure) {
                assertThat(failure.getMessage()).doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 1400);
    }

    @Test
    void absurdFilesAreRefused() {
        assertThatThrownBy(() -> compile("[".repeat(100_000))).hasMessageContaining("nested deeper");
        assertThatThrownBy(() -> open(new byte[Limits.FILE_BYTES + 1])).hasMessageContaining("over the limit");
        assertThatThrownBy(() -> compile("")).hasMessageContaining("empty");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.3k|Hz|2300",
                "-6 dB|dB|-6",
                "A4|Hz|440",
                "a3|Hz|220",
                "Bb-1|Hz|14.567617547",
                "0,5|''|0.5",
                "0,125|''|0.125",
                "1.5 s|ms|1500",
                "50%|''|0.5",
                "50 %|%|50",
                "-20dB|''|0.1"
            })
    void valuesTakeUnits(String typed, String unit, double wanted) {
        assertThat(Quantities.parse(typed, unit)).isCloseTo(wanted, within(1e-9));
    }
}
