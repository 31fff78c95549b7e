package solder.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelayLineTest {
    /** A cubic is read exactly by four points, so the answer is known without a line. */
    private static double cubic(double frame) {
        double t = frame / 4000 - 1;
        return 0.1 + t * t * t - 0.5 * t;
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 480, 0",
        "1000, 480.25, 0",
        "1000, 500, 0.01",
        "1000, 60, 0.3",
        "1000, 500, 3",
        "100000, 500, 0.01"
    })
    void aSweptTapGivesTheSoundAtThatTime(int longestFrames, double centreFrames, double steepness) {
        DelayLine line = new DelayLine(longestFrames);
        double[] sound = new double[BlockMemory.BLOCK_FRAMES];
        double[] delays = new double[sound.length];
        double[] heard = new double[sound.length];
        for (int block = 0; block < 30; block++) {
            int first = block * sound.length;
            Arrays.setAll(sound, i -> cubic(first + i));
            Arrays.setAll(delays, i -> centreFrames + 50 * Math.sin(steepness * (first + i) / 50));
            for (int at = 0, end; at < sound.length; at = end) {
                end = line.interpolated(delays, steepness == 0, heard, at, sound.length);
                line.write(sound, at, end);
            }
            for (int i = 0; block > 2 && i < sound.length; i++) {
                assertThat(heard[i]).isCloseTo(cubic(first + i - delays[i]), within(1e-7));
            }
        }
    }
}
