package solder.dsp.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solder.node.BlockMemory;
import solder.node.SampledSound;

class ConvolverTest {
    private static final int BLOCK = BlockMemory.BLOCK_FRAMES;

    /** The large partitions take turns in fours, and here each turn lasts eight blocks. */
    @ParameterizedTest
    @ValueSource(ints = {3, 11, 19, 27})
    void blocksThatAreSkippedLeaveItAsSilenceWould(int pauseBlocks) {
        double[] heard = afterPause(pauseBlocks, false);

        assertThat(Arrays.stream(heard).map(Math::abs).max().orElseThrow()).isGreaterThan(1);
        assertThat(afterPause(pauseBlocks, true)).isEqualTo(heard);
    }

    private static double[] afterPause(int pauseBlocks, boolean skips) {
        Random random = new Random(1);
        float[] response = new float[30_000];
        IntStream.range(0, response.length).forEach(i -> response[i] = random.nextFloat() - 0.5f);
        Convolver convolver = new Convolver(
                new ImpulseResponse(new SampledSound(new float[][] {response}, 48_000), 0, 48_000), false, 0);
        convolver.prepare();
        for (int block = 0; block < pauseBlocks; block++) {
            if (skips) {
                convolver.skip(BLOCK);
            } else {
                convolver.at(0, BLOCK);
            }
        }
        double[] heard = new double[200 * BLOCK];
        for (int at = 0; at < heard.length; at += BLOCK) {
            Arrays.setAll(convolver.in[0], i -> random.nextDouble() - 0.5);
            convolver.at(0, BLOCK);
            System.arraycopy(convolver.out[0], 0, heard, at, BLOCK);
        }
        return heard;
    }
}
