package solder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.io.file.AudioFiles;
import solder.io.file.metadata.WavMarkers;
import solder.io.file.pcm.AudioReader;
import solder.io.file.pcm.Depth;

class SliceTest extends CommandRig {
    private static double hit(int frame, int start, double level) {
        return frame < start ? 0 : level * Math.exp((start - frame) / 2000.0) * Math.cos((frame - start) / 7.0);
    }

    private Path take(double noise, int second) throws IOException {
        Random random = new Random(1);
        return sound(
                "take.wav",
                48_000,
                144_000,
                Depth.FLOAT32,
                i -> noise * random.nextGaussian() + hit(i, 20_000, 0.8) + hit(i, second, 0.3) + hit(i, 100_000, 0.05));
    }

    private long[] starts(String subfolder) throws IOException {
        List<Long> starts = new ArrayList<>();
        for (String name : new TreeSet<>(List.of(file(subfolder).toFile().list()))) {
            try (AudioReader reader = AudioFiles.open(file(subfolder).resolve(name))) {
                starts.add(WavMarkers.timeReference(reader.metadata()));
            }
        }
        return starts.stream().mapToLong(start -> start).toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3})
    void eachHitKeepsItsAttackItsDecayAndItsTime(double noise) throws IOException {
        float[] whole = read(take(noise, 60_000))[0];
        succeeds("slice", file("take.wav"), "-o", file("hits"));
        long[] starts = starts("hits");
        assertThat(starts).hasSize(3);
        for (int i = 0; i < 3; i++) {
            int attack = 20_000 + 40_000 * i;
            assertThat(attack - starts[i]).isBetween(48L, 960L);
            int lead = (int) (attack - starts[i]);
            assertThat(Arrays.copyOfRange(read(file("hits/take_0" + (i + 1) + ".wav"))[0], lead, lead + 5500))
                    .isEqualTo(Arrays.copyOfRange(whole, attack, attack + 5500));
        }
    }

    @Test
    void onlyAttacksPartHitsThatOverlap() throws IOException {
        succeeds("slice", take(1e-3, 28_000), "-o", file("silences"));
        assertThat(starts("silences")).hasSize(2);
        succeeds("slice", file("take.wav"), "-o", file("attacks"), "--at", "attacks");
        assertThat(starts("attacks")).hasSize(3);
        assertThat(28_000 - starts("attacks")[1]).isBetween(48L, 480L);
    }

    @Test
    void trimmingFindsTheNoiseFloorOrSaysThatItCutNothing() throws IOException {
        Path through = text("through.solder", THROUGH);
        assertThat(succeeds("render", through, take(1e-3, 60_000), "--trim", "-o", file("a.wav"))
                        .err())
                .contains("nothing is trimmed");
        assertThat(render(through, file("take.wav"), "--trim-below", "auto").length)
                .isBetween(85_500, 92_000);
        assertThat(render(through, file("take.wav"), "--trim-below", "-20").length)
                .isBetween(42_000, 43_000);
    }

    @Test
    void steadyNoiseIsNoSlice() throws IOException {
        Random random = new Random(1);
        Outcome outcome = solder(
                "slice",
                sound("hiss.wav", 48_000, 48_000, Depth.INT16, i -> 0.1 * random.nextGaussian()),
                "-o",
                file("none"));
        assertThat(outcome.status()).isOne();
        assertThat(outcome.err()).contains("nothing to slice");
        assertThat(file("none")).doesNotExist();
    }
}
