package solder.io.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriftBufferTest {
    private static final int RATE_HZ = 48_000;
    private static final double ANGLE = 2 * Math.PI * 1000 / RATE_HZ;

    private final DriftBuffer buffer = new DriftBuffer(1, RATE_HZ, 1024);
    private final Random random = new Random(1);
    private long captured;

    /** Delivers a tone in bursts of 512 frames, each up to 5 ms late. */
    private void captureUntil(double frame) {
        float[][] burst = new float[1][512];
        while (captured + 512 + random.nextInt(240) <= frame) {
            IntStream.range(0, 512).forEach(i -> burst[0][i] = (float) Math.sin(ANGLE * (double) (captured + i)));
            buffer.write(burst, 512);
            captured += 512;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.001, 0.999})
    void withDriftingClocksTheLagStaysBoundedAndTheToneUnbroken(double captureSpeed) {
        float[][] block = new float[1][256];
        double[] previous = new double[2];
        double largestStep = 0;
        int longestLag = 0;
        // Left alone, this drift would add or use up 120 ms.
        for (long played = 0; played < 120L * RATE_HZ; played += 256) {
            captureUntil((double) played * captureSpeed);
            buffer.read(block, 256);
            for (float sample : block[0]) {
                largestStep = played < 4096
                        ? 0
                        : Math.max(largestStep, Math.abs(sample - 2 * Math.cos(ANGLE) * previous[0] + previous[1]));
                previous[1] = previous[0];
                previous[0] = sample;
            }
            longestLag = Math.max(longestLag, buffer.lagFrames());
        }
        assertThat(largestStep).isLessThan(5e-4);
        assertThat(longestLag).isBetween(1024, 2900);
        assertThat(Math.hypot(block[0][0], block[0][12])).isCloseTo(1, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 30})
    void whatPilesUpDuringAStallIsSkipped(double stallSeconds) {
        float[][] block = new float[1][256];
        for (long played = 0; played < 3 * RATE_HZ; played += 256) {
            captureUntil((double) played + (played < RATE_HZ ? 0 : stallSeconds * RATE_HZ));
            buffer.read(block, 256);
        }
        assertThat(buffer.lagFrames()).isLessThan(2900);
    }
}
