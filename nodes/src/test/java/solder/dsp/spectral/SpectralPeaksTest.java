package solder.dsp.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectralPeaksTest {
    /** The heights are those of bins 1 to 7. A plateau's top is its last bin, and a valley begins the next peak. */
    @ParameterizedTest
    @CsvSource({
        "1 3 2 1 4 4 2, 2 6, 1 4 8",
        "5 2 3 1 2 3 4, 1 3 7, 1 2 4 8",
        "0 0 0 0 0 0 0, 7, 1 8",
        "2 1 2 1 2 1 0, 1 3 5 7, 1 2 4 7 8"
    })
    void eachPeakHasTheBinsThatSlopeUpToIt(String heights, String tops, String starts) {
        double[] spectrum = new double[16];
        for (int bin = 1; bin < 8; bin++) {
            spectrum[2 * bin + bin % 2] = numbers(heights)[bin - 1];
        }
        SpectralPeaks peaks = new SpectralPeaks(new ShortTimeTransform(16, 16, 0));

        peaks.find(new double[][] {spectrum});

        assertThat(Arrays.copyOf(peaks.tops, peaks.count)).containsExactly(numbers(tops));
        assertThat(Arrays.copyOf(peaks.starts, peaks.count + 1)).containsExactly(numbers(starts));
    }

    private static int[] numbers(String words) {
        return Arrays.stream(words.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    }
}
