package solder.export.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class JdkMethodsTest {
    @Test
    void aMismatchIsFoundWhereTheJdkFindsIt() {
        for (int length = 0; length < 50; length++) {
            for (int place = 0; place <= length + 1; place++) {
                double[] a = new double[60];
                double[] b = new double[60];
                b[3 + place] = -0.0;
                assertThat(JdkMethods.mismatch(a, 1, 1 + length, b, 3, 3 + length))
                        .isEqualTo(Arrays.mismatch(a, 1, 1 + length, b, 3, 3 + length));
            }
        }
    }
}
